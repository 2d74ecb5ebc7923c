package dev.stackyard.compiler.cli.lsp;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/** Work that a later edit can cancel, by interrupting it. */
record Job<T>(CompletableFuture<T> result, Future<?> task) {
  static <T> Job<T> start(ExecutorService worker, Supplier<T> work) {
    CompletableFuture<T> result = new CompletableFuture<>();
    return new Job<>(
        result,
        worker.submit(
            () -> {
              try {
                result.complete(work.get());
              } catch (RuntimeException | VirtualMachineError e) {
                result.completeExceptionally(e);
              }
            }));
  }

  /** Whoever waits for the result learns that it would be out of date. */
  void cancel() {
    result.completeExceptionally(
        new ResponseErrorException(
            new ResponseError(ResponseErrorCode.ContentModified, "the text has changed", null)));
    task.cancel(true);
  }
}
