package dev.stackyard.compiler.cli.lsp;

import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.editor.Analysis;
import dev.stackyard.compiler.source.Source;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/**
 * The texts that are open in the editor, each with its latest analysis. Only the protocol's one
 * thread changes them.
 */
final class Documents {
  private final Map<String, Document> open = new ConcurrentHashMap<>();
  private final Map<String, Job<Analysis>> analyses = new ConcurrentHashMap<>();
  private final Map<String, Job<Boolean>> exampleRuns = new HashMap<>();
  private final Analysis.Setting setting;
  private final Consumer<PublishDiagnosticsParams> client;

  /** Examples can be slow, so they never hold up an answer. */
  private final ExecutorService analyser = worker();

  private final ExecutorService tester = worker();

  private record Document(
      String uri, @Nullable Path file, Language language, int version, String text) {}

  Documents(Analysis.Setting given, Consumer<PublishDiagnosticsParams> client) {
    this.setting =
        new Analysis.Setting(given.rules(), given.inputs(), given.libraries(), this::read);
    this.client = client;
  }

  private static ExecutorService worker() {
    return Executors.newSingleThreadExecutor(Server::daemon);
  }

  void open(TextDocumentItem item) {
    Language language =
        Language.ofFile(item.getUri())
            .or(
                () ->
                    Stream.of(Language.values())
                        .filter(each -> each.toString().equals(item.getLanguageId()))
                        .findFirst())
            .orElse(Language.TALC);
    update(
        new Document(
            item.getUri(),
            Positions.fileOf(item.getUri()),
            language,
            item.getVersion(),
            item.getText()));
  }

  void change(String uri, int version, String text) {
    Document old = open.get(uri);
    if (old != null) {
      update(new Document(uri, old.file, old.language, version, text));
    }
  }

  private void update(Document document) {
    open.put(document.uri, document);
    analyse(document);
    refreshUsersOf(document);
  }

  void close(String uri) {
    Document closed = open.remove(uri);
    if (closed != null) {
      cancel(uri);
      analyses.remove(uri);
      client.accept(new PublishDiagnosticsParams(uri, List.of()));
      refreshUsersOf(closed);
    }
  }

  /** Also reads the files that it imports afresh. */
  void save(String uri) {
    Document document = open.get(uri);
    if (document != null) {
      analyse(document);
      CompletableFuture<Analysis> analysis = analysisOf(uri);
      exampleRuns.put(
          uri,
          Job.start(
              tester,
              () -> {
                Analysis done = analysis.join();
                return publish(
                    document,
                    Diagnostics.of(
                        Stream.concat(done.problems().stream(), done.failingExamples().stream())
                            .toList(),
                        done,
                        this));
              }));
    }
  }

  /** Takes a file that has changed on the disk, or in the editor. */
  void refreshUsersOf(Path file) {
    for (Document other : open.values()) {
      CompletableFuture<Analysis> last = analysisOf(other.uri);
      boolean mayUse =
          !last.isDone()
              || last.isCompletedExceptionally()
              || last.join().uses(file)
              || setting.libraries().contains(file);
      if (mayUse && !file.equals(other.file)) {
        analyse(other);
      }
    }
  }

  private void refreshUsersOf(Document changed) {
    if (changed.file != null) {
      refreshUsersOf(changed.file);
    }
  }

  boolean isOpen(Path file) {
    return find(file).isPresent();
  }

  private void analyse(Document document) {
    cancel(document.uri);
    Job<Analysis> job =
        Job.start(
            analyser,
            () -> {
              try {
                String name = document.file == null ? "untitled" : document.file.toString();
                Analysis analysis =
                    Analysis.of(
                        document.language, new Source(name, document.text), document.file, setting);
                publish(document, Diagnostics.of(analysis.problems(), analysis, this));
                return analysis;
              } catch (RuntimeException | VirtualMachineError e) {
                publish(document, List.of(Diagnostics.ofWholeText(e)));
                throw e;
              }
            });
    analyses.put(document.uri, job);
  }

  /** It waits for a publication under way, so that an older one never follows a newer one. */
  private synchronized void cancel(String uri) {
    Stream.of(analyses.get(uri), exampleRuns.remove(uri))
        .filter(Objects::nonNull)
        .forEach(Job::cancel);
  }

  private synchronized boolean publish(Document document, List<Diagnostic> diagnostics) {
    boolean isCurrent = !Thread.currentThread().isInterrupted();
    if (isCurrent) {
      client.accept(new PublishDiagnosticsParams(document.uri, diagnostics, document.version));
    }
    return isCurrent;
  }

  CompletableFuture<Analysis> analysisOf(String uri) {
    Job<Analysis> job = analyses.get(uri);
    return job != null
        ? job.result()
        : CompletableFuture.failedFuture(
            new ResponseErrorException(
                new ResponseError(ResponseErrorCode.InvalidParams, uri + " is not open", null)));
  }

  /** For a talc file that need not be open. */
  Analysis analyse(Source source, Path file) {
    return Analysis.of(Language.TALC, source, file, setting);
  }

  Source read(String name, Path file) {
    return find(Analysis.realPath(file))
        .map(document -> new Source(name, document.text))
        .orElseGet(() -> Source.read(name, file));
  }

  Stream<Path> files() {
    return open.values().stream().map(Document::file).filter(Objects::nonNull);
  }

  /** An open file has the address that the editor gave it. Empty for a source in a jar. */
  Optional<String> uriOf(Source source, Analysis analysis) {
    return analysis.fileOf(source).map(this::uriOf);
  }

  String uriOf(Path file) {
    return find(Analysis.realPath(file))
        .map(Document::uri)
        .orElseGet(() -> Analysis.realPath(file).toUri().toString());
  }

  private Optional<Document> find(Path file) {
    return open.values().stream().filter(document -> file.equals(document.file)).findFirst();
  }

  void stop() {
    analyser.shutdownNow();
    tester.shutdownNow();
  }
}
