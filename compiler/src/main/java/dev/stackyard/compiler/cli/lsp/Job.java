package dev.stackyard.compiler.cli.lsp;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** Work that can be stopped, by interrupting it. Stopped work leaves its result open. */
record Job(Future<?> task, AtomicBoolean isStopped) {
  static <T> Job start(ExecutorService workers, Supplier<T> work, CompletableFuture<T> result) {
    AtomicBoolean isStopped = new AtomicBoolean();
    return new Job(
        workers.submit(
            () -> {
              try {
                T value = work.get();
                return !isStopped.get() && result.complete(value);
              } catch (RuntimeException | VirtualMachineError e) {
                return !isStopped.get() && result.completeExceptionally(e);
              }
            }),
        isStopped);
  }

  void stop() {
    isStopped.set(true);
    task.cancel(true);
  }
}
