package dev.stackyard.compiler.cli.table;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.stack.Block.InputUse;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.runtime.EvaluationException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Streams rows through formulas. One thread reads and evaluates while another formats and writes.
 */
public final class Table {
  private static final long PROGRESS_NANOS = 500_000_000;

  private final List<NamedFormula> formulas;
  private final RowSource source;
  private final Binding binding;
  private final Evaluator evaluator;

  /** Where the rows go. */
  public enum Destination {
    TERMINAL,
    PIPE,
    FILE
  }

  private Table(
      List<NamedFormula> formulas,
      RowSource source,
      Map<String, Double> constants,
      TableOptions options,
      Problems problems) {
    this.formulas = formulas;
    this.source = source;
    this.binding = new Binding(formulas, source.headers(), constants, options.columns(), problems);
    this.evaluator = new Evaluator(formulas, binding);
    problems.throwIfErrors();
  }

  public static Table ofRanges(
      List<NamedFormula> formulas,
      List<String> ranges,
      Map<String, Double> constants,
      TableOptions options,
      Problems problems) {
    return new Table(formulas, new Grid(ranges), constants, options, problems);
  }

  /** The size is in bytes, or 0 if it is not known. */
  public static Table ofText(
      List<NamedFormula> formulas,
      String name,
      InputStream in,
      long size,
      Map<String, Double> constants,
      TableOptions options,
      Problems problems)
      throws IOException {
    List<String> wanted =
        formulas.stream()
            .flatMap(formula -> formula.inputs().stream().map(InputUse::name))
            .filter(input -> !constants.containsKey(input))
            .map(input -> options.columns().getOrDefault(input, input))
            .distinct()
            .toList();
    return new Table(
        formulas, new CsvSource(name, in, size, wanted, options), constants, options, problems);
  }

  /**
   * Writes every row, or those before the first that fails. {@code progress} hears of long runs.
   */
  public void write(Writer out, Destination destination, Consumer<String> progress)
      throws IOException {
    Style style =
        source.start(
            binding.columns, destination == Destination.TERMINAL, destination == Destination.FILE);
    Chars text = new Chars();
    // Without its mark, a spreadsheet would take the file for a legacy encoding.
    text.append(destination == Destination.FILE && source.hasByteOrderMark() ? "\uFEFF" : "");
    text.append(source.heading(style));
    formulas.forEach(formula -> text.append(style.separator() + style.cell(formula.header())));
    text.append(style.lineEnd());

    Aligner aligner = new Aligner();
    Consumer<RowBlock> writer =
        block -> {
          block.format(evaluator.firstResult(), style, text);
          try {
            if (destination == Destination.TERMINAL) {
              out.write(aligner.align(new String(text.array, 0, text.length)));
            } else {
              out.write(text.array, 0, text.length);
            }
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          text.length = 0;
        };
    ExecutorService writing = Executors.newSingleThreadExecutor();
    try {
      pump(block -> CompletableFuture.runAsync(() -> writer.accept(block), writing), progress);
    } finally {
      writing.shutdownNow();
    }
  }

  /** Two blocks take turns: one is filled while the other is written. */
  private void pump(Function<RowBlock, CompletableFuture<Void>> writer, Consumer<String> progress)
      throws IOException {
    List<RowBlock> blocks = List.of(evaluator.newBlock(), evaluator.newBlock());
    CompletableFuture<Void> written = CompletableFuture.completedFuture(null);
    RuntimeException failure = null;
    long reportedAt = System.nanoTime();
    long rows = 0;
    boolean more = true;
    for (int turn = 0; more && failure == null; turn ^= 1) {
      RowBlock block = blocks.get(turn);
      block.clear();
      try {
        more = source.fill(block);
      } catch (Failure e) {
        failure = e;
      }
      Evaluator.RowError error = evaluator.evaluate(block);
      failure =
          error != null
              ? withRow(error)
              : Thread.currentThread().isInterrupted() ? new Failure("interrupted") : failure;
      await(written);
      written = writer.apply(block);
      rows += block.rows;
      if (System.nanoTime() - reportedAt > PROGRESS_NANOS) {
        reportedAt = System.nanoTime();
        double share = source.progress();
        progress.accept(
            String.format(Locale.ROOT, "%,d rows", rows)
                + (share >= 0 ? ", " + (int) (100 * share) + "%" : ""));
      }
    }
    await(written);
    if (failure != null) {
      throw failure;
    }
  }

  private EvaluationException withRow(Evaluator.RowError failed) {
    EvaluationException e = failed.error;
    String reason = e.reason() + " (at " + source.position(failed.lineNumber) + ")";
    return new EvaluationException(e.code(), reason, e.source(), e.line(), e.column(), e.length());
  }

  private static void await(CompletableFuture<Void> writing) throws IOException {
    try {
      writing.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof UncheckedIOException io) {
        throw requireNonNull(io.getCause());
      }
      throw e;
    }
  }
}
