package dev.stackyard.compiler.driver;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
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

  /** Does the work on a thread of its own if that is needed, and waits even if interrupted. */
  public static <T> T runIf(boolean needed, Supplier<T> work) {
    if (!needed || Thread.currentThread() instanceof DeepThread) {
      return work.get();
    }
    try {
      return CompletableFuture.supplyAsync(work, task -> new DeepThread(task).start()).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private static final class DeepThread extends Thread {
    DeepThread(Runnable task) {
      super(null, task, "stackyard-compiler", STACK_BYTES);
    }
  }
}
