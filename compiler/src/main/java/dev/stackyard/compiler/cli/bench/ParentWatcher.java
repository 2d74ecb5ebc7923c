package dev.stackyard.compiler.cli.bench;

import java.io.IOException;
import java.io.OutputStream;

/**
 * Ends this JVM when its parent dies. The parent holds this JVM's standard input, which then
 * closes.
 */
final class ParentWatcher {
  private ParentWatcher() {}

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
