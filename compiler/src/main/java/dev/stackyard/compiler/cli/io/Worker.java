package dev.stackyard.compiler.cli.io;

import dev.stackyard.compiler.driver.DeepStack;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.runtime.EvaluationException;
import dev.stackyard.runtime.format.Formats;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Runs work on a thread with a stack for the deepest nesting, and watches over it meanwhile. */
public final class Worker {
  private static final long TICK_MILLIS = 50;

  /** How long work that does not poll, such as compiling or reading, gets to stop. */
  private static final long GRACE_NANOS = 1_000_000_000;

  private Worker() {}

  /**
   * Returns the work's result or throws its failure.
   *
   * @param seconds when to stop the work, or infinity
   * @param tick run now and then while waiting
   */
  public static <T> T run(Callable<T> work, double seconds, Runnable tick) {
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(null, task, "stackyard", DeepStack.STACK_BYTES);
    thread.setDaemon(true);
    long start = System.nanoTime();
    thread.start();
    boolean late = false;
    try {
      while (true) {
        try {
          return task.get(TICK_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
          double overdue = (double) (System.nanoTime() - start) - seconds * 1e9;
          late = overdue > 0;
          if (overdue > GRACE_NANOS) {
            throw new Failure(timedOut(seconds));
          } else if (late) {
            thread.interrupt();
          } else {
            tick.run();
          }
        }
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw late ? asTimeout(e.getCause(), seconds) : unchecked(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Failure("interrupted");
    } finally {
      thread.interrupt();
    }
  }

  /** Rewords the failure of work that was stopped for taking too long. */
  public static RuntimeException asTimeout(@Nullable Throwable failure, double seconds) {
    if (failure instanceof EvaluationException at) {
      return new EvaluationException(
          at.code(), timedOut(seconds), at.source(), at.line(), at.column(), at.length());
    }
    return new Failure(timedOut(seconds));
  }

  private static String timedOut(double seconds) {
    return "timed out: stopped at the --timeout limit of " + Formats.full(seconds) + " s";
  }

  private static RuntimeException unchecked(@Nullable Throwable failure) {
    if (failure instanceof IOException io) {
      return new UncheckedIOException(io);
    }
    return failure instanceof RuntimeException runtime
        ? runtime
        : new IllegalStateException(failure);
  }
}
