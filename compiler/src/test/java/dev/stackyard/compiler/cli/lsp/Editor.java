package dev.stackyard.compiler.cli.lsp;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.compiler.cli.Main;
import dev.stackyard.compiler.cli.io.Environment;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;

/** A client that talks to the command through pipes. In its texts, {@code ‸} marks the cursor. */
final class Editor implements LanguageClient {
  final TextDocumentService texts;
  final LanguageServer server;
  private final Path folder;
  private final FutureTask<Integer> status;
  private final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
  private final Map<String, Integer> versions = new HashMap<>();
  private final List<Pipe> pipes = List.of(Pipe.open(), Pipe.open());

  TextDocumentIdentifier document;
  Position cursor;

  Editor(Path folder) throws Exception {
    this.folder = folder;
    Environment environment =
        new Environment(
            Channels.newInputStream(pipes.get(0).source()),
            Channels.newOutputStream(pipes.get(1).sink()),
            OutputStream.nullOutputStream(),
            folder,
            Set.of(),
            Map.of());
    status = new FutureTask<>(() -> Main.run(environment, "lsp"));
    Server.daemon(status).start();
    Launcher<LanguageServer> launcher =
        LSPLauncher.createClientLauncher(
            this,
            Channels.newInputStream(pipes.get(1).source()),
            Channels.newOutputStream(pipes.get(0).sink()),
            Executors.newSingleThreadExecutor(Server::daemon),
            consumer -> consumer);
    var unused = launcher.startListening();
    server = launcher.getRemoteProxy();
    texts = server.getTextDocumentService();
    InitializeParams start = new InitializeParams();
    start.setCapabilities(new ClientCapabilities());
    start.setWorkspaceFolders(List.of(new WorkspaceFolder(folder.toUri().toString(), "root")));
    assertThat(await(server.initialize(start)).getCapabilities().getHoverProvider().getLeft())
        .isTrue();
  }

  /** The limit only keeps a broken server from hanging the build. */
  static <T> T await(Future<T> answer) throws Exception {
    return answer.get(2, TimeUnit.MINUTES);
  }

  String uri(String name) {
    return folder.resolve(name).toUri().toString();
  }

  /** Opens or changes a file, which becomes the current one. */
  Editor type(String name, String marked) {
    String before = marked.substring(0, Math.max(0, marked.indexOf('‸')));
    cursor =
        new Position(
            (int) before.chars().filter(c -> c == '\n').count(),
            before.length() - before.lastIndexOf('\n') - 1);
    document = new TextDocumentIdentifier(uri(name));
    String text = marked.replace("‸", "");
    int version = versions.merge(uri(name), 1, Integer::sum);
    if (version == 1) {
      texts.didOpen(
          new DidOpenTextDocumentParams(new TextDocumentItem(uri(name), "", version, text)));
    } else {
      texts.didChange(
          new DidChangeTextDocumentParams(
              new VersionedTextDocumentIdentifier(uri(name), version),
              List.of(new TextDocumentContentChangeEvent(text))));
    }
    return this;
  }

  /** Waits for the next ones of a file's latest version. */
  List<Diagnostic> diagnostics(String name) throws InterruptedException {
    while (true) {
      PublishDiagnosticsParams next = requireNonNull(published.poll(2, TimeUnit.MINUTES));
      if (next.getUri().equals(uri(name))
          && (next.getVersion() == null || next.getVersion().equals(versions.get(uri(name))))) {
        return next.getDiagnostics();
      }
    }
  }

  static String show(Range range) {
    return range.getStart().getLine()
        + ":"
        + range.getStart().getCharacter()
        + "-"
        + range.getEnd().getLine()
        + ":"
        + range.getEnd().getCharacter();
  }

  int quit() throws Exception {
    await(server.shutdown());
    server.exit();
    int result = await(status);
    for (Pipe pipe : pipes) {
      pipe.sink().close();
    }
    return result;
  }

  @Override
  public void publishDiagnostics(PublishDiagnosticsParams diagnostics) {
    published.add(diagnostics);
  }

  @Override
  public void telemetryEvent(Object event) {}

  @Override
  public void showMessage(MessageParams message) {}

  @Override
  public void logMessage(MessageParams message) {}

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
    throw new UnsupportedOperationException();
  }
}
