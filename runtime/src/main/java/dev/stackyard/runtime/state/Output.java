package dev.stackyard.runtime.state;

import java.io.Flushable;
import java.io.IOException;
import java.io.UncheckedIOException;

/** A stream of whole lines, and of items that share a line until it is ended. */
public final class Output {
  private Appendable target;
  private boolean lineIsOpen;
  private boolean lineHasItem;

  Output(Appendable target) {
    this.target = target;
  }

  /** Whether a write failed only because the reader has gone, as {@code head} does. */
  public static boolean isClosedPipe(Exception failure) {
    String message = String.valueOf(failure.getMessage());
    return message.contains("pipe") || message.contains("Pipe");
  }

  public void redirect(Appendable newTarget) {
    target = newTarget;
  }

  public void line(String text) {
    endOpenLine();
    write(text + "\n");
  }

  public void item(String text) {
    write(lineHasItem ? " " + text : text);
    lineIsOpen = true;
    lineHasItem = true;
  }

  public void space() {
    write(" ");
    lineIsOpen = true;
  }

  public void endLine() {
    lineIsOpen = false;
    lineHasItem = false;
    write("\n");
  }

  public void endOpenLine() {
    if (lineIsOpen) {
      endLine();
    }
  }

  public void flush() {
    try {
      if (target instanceof Flushable flushable) {
        flushable.flush();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void write(String text) {
    try {
      target.append(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
