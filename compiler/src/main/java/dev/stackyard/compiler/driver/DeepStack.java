package dev.stackyard.compiler.driver;

import dev.stackyard.compiler.source.Work;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/**
 * Runs the compiler on a thread with a large stack, since it recurses as deeply as the source
 * nests.
 */
public final class DeepStack {
  /** A text of this many characters, or code of this many instructions, is safe on any stack. */
  public static final int SHALLOW_SIZE = 200;

  public static final long STACK_BYTES = 256L << 20;

  private DeepStack() {}

  /**
   * Does the work on a thread of its own if that is needed. An interrupt is passed on to that
   * thread, which has ended by the time this returns.
   */
  public static <T> T runIf(boolean needed, Supplier<T> work) {
    if (!needed || Thread.currentThread() instanceof DeepThread) {
      return work.get();
    }
    FutureTask<T> task = new FutureTask<>(Work.handOver(work)::get);
    boolean wasInterrupted = false;
    Thread thread = new DeepThread(task);
    thread.start();
    try {
      while (true) {
        try {
          thread.join();
          return task.get();
        } catch (InterruptedException e) {
          wasInterrupted = true;
          thread.interrupt();
        }
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      if (wasInterrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static final class DeepThread extends Thread {
    DeepThread(Runnable task) {
      super(null, task, "stackyard-compiler", STACK_BYTES);
    }
  }
}
