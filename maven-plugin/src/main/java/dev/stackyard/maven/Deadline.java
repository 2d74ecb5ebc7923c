package dev.stackyard.maven;

import dev.stackyard.compiler.driver.DeepStack;
import java.util.Timer;
import java.util.TimerTask;

/** Interrupts the work on one source if it takes too long. The work then fails where it stands. */
final class Deadline {
  private final int seconds;
  private volatile boolean hasPassed;

  /** Takes 0 for no limit. */
  Deadline(int seconds) {
    this.seconds = seconds;
  }

  /** The work runs on a thread of its own, so Maven's is never interrupted. */
  void run(Runnable work) {
    hasPassed = false;
    DeepStack.runIf(
        true,
        () -> {
          Thread worker = Thread.currentThread();
          Timer timer = new Timer("stackyard-timeout", true);
          if (seconds > 0) {
            timer.schedule(
                new TimerTask() {
                  @Override
                  public void run() {
                    hasPassed = true;
                    worker.interrupt();
                  }
                },
                1_000L * seconds);
          }
          try {
            work.run();
            return work;
          } finally {
            timer.cancel();
          }
        });
  }

  /**
   * Returns what to add to the errors of the latest work, which is nothing unless it ran out of
   * time.
   */
  String explanation() {
    return hasPassed
        ? "it did not end within the timeout of "
            + seconds
            + " second(s); set <timeout> to allow more"
        : "";
  }
}
