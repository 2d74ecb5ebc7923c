package dev.stackyard.compiler.cli.bench;

import java.io.IOException;
import java.io.OutputStream;

/** Ends a JVM when its parent dies, however that happens. The parent holds its standard input. */
final class Lifeline {
  private Lifeline() {}

  static void watch(Runnable cleanUp) {
    Thread watcher =
        new Thread(
            () -> {
              try {
                System.in.transferTo(OutputStream.nullOutputStream());
              } catch (IOException e) {
                // A broken pipe means the same as a closed one.
              }
              ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
              cleanUp.run();
              Runtime.getRuntime().halt(1);
            },
            "stackyard-lifeline");
    watcher.setDaemon(true);
    watcher.start();
  }
}
