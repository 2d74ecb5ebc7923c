package dev.stackyard.compiler.source;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** An error in the user's files or data that has no place in a source text. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String position;

  public Failure(String message) {
    this("", message);
  }

  /** Takes a position such as {@code in.csv:3:2}. */
  public Failure(String position, String message) {
    super(message);
    this.position = position;
  }

  /** Empty if there is none. */
  public String position() {
    return position;
  }

  /** Describes a failed read or write in plain words. */
  public static Failure of(String attempt, IOException cause) {
    String reason = cause.getMessage();
    if (cause instanceof NoSuchFileException) {
      reason = "no such file or folder";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (cause instanceof FileSystemException system && system.getReason() != null) {
      reason = system.getReason();
    }
    Failure failure = new Failure(attempt + ": " + reason);
    failure.initCause(cause);
    return failure;
  }
}
