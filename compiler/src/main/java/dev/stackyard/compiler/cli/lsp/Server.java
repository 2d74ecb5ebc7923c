package dev.stackyard.compiler.cli.lsp;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.driver.DeepStack;
import dev.stackyard.compiler.editor.Analysis;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.SaveOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.SignatureHelpOptions;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** The language server: its life, and what it offers. */
public final class Server implements LanguageServer {
  private final List<Path> roots = new CopyOnWriteArrayList<>();
  private final Documents documents;
  private final TextDocuments texts;
  private volatile @Nullable LanguageClient client;
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile boolean isShutDown;

  private Server(Analysis.Setting setting) {
    documents =
        new Documents(
            setting, diagnostics -> requireNonNull(client).publishDiagnostics(diagnostics));
    texts = new TextDocuments(documents, new Navigation(documents, roots));
  }

  /** Serves until the client exits or the input ends. Returns the exit status. */
  public static int serve(InputStream in, OutputStream out, Analysis.Setting setting) {
    Server server = new Server(setting);
    ExecutorService threads = Executors.newCachedThreadPool(Server::daemon);
    Launcher<LanguageClient> launcher =
        new LSPLauncher.Builder<LanguageClient>()
            .setLocalService(server)
            .setRemoteInterface(LanguageClient.class)
            .setInput(in)
            .setOutput(out)
            .setExecutorService(threads)
            .setExceptionHandler(Server::errorFor)
            .create();
    server.client = launcher.getRemoteProxy();
    Future<?> listening = launcher.startListening();
    Future<?> watching =
        threads.submit(
            () -> {
              try {
                return listening.get();
              } finally {
                server.ended.countDown();
              }
            });
    try {
      server.ended.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      watching.cancel(true);
      threads.shutdown();
      server.documents.stop();
    }
    return server.isShutDown ? 0 : 1;
  }

  /** LSP4J's default for a request that is not offered throws. */
  private static ResponseError errorFor(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
            .anyMatch(UnsupportedOperationException.class::isInstance)
        ? new ResponseError(
            ResponseErrorCode.MethodNotFound, "this server does not offer that", null)
        : RemoteEndpoint.DEFAULT_EXCEPTION_HANDLER.apply(failure);
  }

  /** Its stack is enough for the deepest tree. */
  static Thread daemon(Runnable work) {
    Thread thread = new Thread(null, work, "stackyard-lsp", DeepStack.STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  @Override
  @SuppressWarnings("deprecation") // Older clients send only the root.
  public CompletableFuture<InitializeResult> initialize(InitializeParams request) {
    Stream<String> folders =
        request.getWorkspaceFolders() != null
            ? request.getWorkspaceFolders().stream().map(WorkspaceFolder::getUri)
            : Stream.ofNullable(request.getRootUri());
    folders.map(Positions::fileOf).filter(Objects::nonNull).forEach(roots::add);

    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Full);
    sync.setSave(new SaveOptions(false));
    ServerCapabilities offers = new ServerCapabilities();
    offers.setTextDocumentSync(sync);
    offers.setHoverProvider(true);
    offers.setDefinitionProvider(true);
    offers.setReferencesProvider(true);
    offers.setDocumentSymbolProvider(true);
    offers.setCodeActionProvider(true);
    offers.setCompletionProvider(new CompletionOptions());
    offers.setSignatureHelpProvider(new SignatureHelpOptions(List.of("(", ",")));
    return CompletableFuture.completedFuture(
        new InitializeResult(offers, new ServerInfo("stackyard")));
  }

  @Override
  public CompletableFuture<Object> shutdown() {
    isShutDown = true;
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void exit() {
    ended.countDown();
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return texts;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return new WorkspaceService() {
      /** What is open counts as the editor has it. */
      @Override
      public void didChangeWatchedFiles(DidChangeWatchedFilesParams event) {
        event.getChanges().stream()
            .map(change -> Positions.fileOf(change.getUri()))
            .filter(file -> file != null && !documents.isOpen(file))
            .forEach(documents::refreshUsersOf);
      }

      @Override
      public void didChangeConfiguration(DidChangeConfigurationParams event) {
        // Its settings are the options of its command.
      }
    };
  }

  @Override
  public void setTrace(SetTraceParams setting) {
    // It has no trace, and the default would throw.
  }
}
