package dev.stackyard.compiler.cli.lsp;

import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.driver.Libraries;
import dev.stackyard.compiler.editor.Analysis;
import dev.stackyard.compiler.source.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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
  private final Map<String, CompletableFuture<Analysis>> analyses = new HashMap<>();
  private final Map<String, List<Job>> jobs = new HashMap<>();

  /** The texts whose examples are shown, which they are from a save to the next edit. */
  private final Set<String> tested = new HashSet<>();

  private final Analysis.Setting setting;
  private final Consumer<PublishDiagnosticsParams> client;

  private final ExecutorService workers = Executors.newCachedThreadPool(Server::daemon);

  private record Document(
      String uri, @Nullable Path file, Language language, int version, String text) {}

  Documents(Analysis.Setting given, Consumer<PublishDiagnosticsParams> client) {
    this.setting =
        new Analysis.Setting(given.rules(), given.inputs(), given.libraries(), this::read);
    this.client = client;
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
    outdate(document.uri);
    open.put(document.uri, document);
    analyse(document);
    refreshUsersOf(document);
  }

  /** Whoever waits for an answer about the old text learns that it would be out of date. */
  private void outdate(String uri) {
    stopJobs(uri);
    tested.remove(uri);
    CompletableFuture<Analysis> pending = analyses.remove(uri);
    if (pending != null) {
      pending.completeExceptionally(
          new ResponseErrorException(
              new ResponseError(ResponseErrorCode.ContentModified, "the text has changed", null)));
    }
  }

  void close(String uri) {
    Document closed = open.remove(uri);
    if (closed != null) {
      outdate(uri);
      client.accept(new PublishDiagnosticsParams(uri, List.of()));
      refreshUsersOf(closed);
    }
  }

  /** Runs its examples, and those of the open texts that use it. */
  void save(String uri) {
    Document saved = open.get(uri);
    if (saved != null) {
      for (Document document :
          Stream.concat(
                  Stream.of(saved), saved.file == null ? Stream.of() : usersOf(saved.file).stream())
              .toList()) {
        tested.add(document.uri);
        analyse(document);
      }
    }
  }

  /** Takes a file that has changed on the disk, or in the editor. */
  void refreshUsersOf(Path file) {
    usersOf(file).forEach(this::analyse);
  }

  /** One that is still being analysed may turn out to be one. */
  private List<Document> usersOf(Path file) {
    return open.values().stream()
        .filter(other -> !file.equals(other.file))
        .filter(
            other -> {
              CompletableFuture<Analysis> last = analysisOf(other.uri);
              return !last.isDone() || last.isCompletedExceptionally() || last.join().uses(file);
            })
        .toList();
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
    stopJobs(document.uri);
    // The text is the same, so whoever waits can have the new analysis.
    CompletableFuture<Analysis> analysis =
        analyses.compute(
            document.uri,
            (uri, last) -> last == null || last.isDone() ? new CompletableFuture<>() : last);
    List<Job> started =
        new ArrayList<>(List.of(Job.start(workers, () -> diagnose(document), analysis)));
    if (tested.contains(document.uri)) {
      started.add(
          Job.start(workers, () -> test(document, analysis.join()), new CompletableFuture<>()));
    }
    jobs.put(document.uri, started);
  }

  private Analysis diagnose(Document document) {
    try {
      // A heading at the very end is known as one only by its line end.
      Source source =
          new Source(
              document.file == null ? "untitled" : document.file.toString(), document.text + "\n");
      Analysis analysis = Analysis.of(document.language, source, document.file, setting);
      publish(document, Diagnostics.of(analysis.problems(), analysis, this));
      return analysis;
    } catch (RuntimeException | VirtualMachineError e) {
      publish(document, List.of(Diagnostics.ofWholeText(e)));
      throw e;
    }
  }

  private boolean test(Document document, Analysis analysis) {
    return publish(
        document,
        Diagnostics.of(
            Stream.concat(analysis.problems().stream(), analysis.failingExamples().stream())
                .toList(),
            analysis,
            this));
  }

  /** It waits for a publication under way, so that an older one never follows a newer one. */
  private synchronized void stopJobs(String uri) {
    Stream.ofNullable(jobs.remove(uri)).flatMap(List::stream).forEach(Job::stop);
  }

  private synchronized boolean publish(Document document, List<Diagnostic> diagnostics) {
    boolean isCurrent = !Thread.currentThread().isInterrupted();
    if (isCurrent) {
      client.accept(new PublishDiagnosticsParams(document.uri, diagnostics, document.version));
    }
    return isCurrent;
  }

  CompletableFuture<Analysis> analysisOf(String uri) {
    CompletableFuture<Analysis> analysis = analyses.get(uri);
    return analysis != null
        ? analysis
        : CompletableFuture.failedFuture(
            new ResponseErrorException(
                new ResponseError(ResponseErrorCode.InvalidParams, uri + " is not open", null)));
  }

  /** For a talc file that need not be open. */
  Analysis analyse(Source source, Path file) {
    return Analysis.of(Language.TALC, source, file, setting);
  }

  Source read(String name, Path file) {
    return find(Libraries.realPath(file))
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
    return find(Libraries.realPath(file))
        .map(Document::uri)
        .orElseGet(() -> Libraries.realPath(file).toUri().toString());
  }

  private Optional<Document> find(Path file) {
    return open.values().stream().filter(document -> file.equals(document.file)).findFirst();
  }

  void stop() {
    workers.shutdownNow();
  }
}
