package dev.stackyard.compiler.cli.io;

/** A command line that cannot be right, whatever the files hold. It exits with status 2. */
public final class UsageError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UsageError(String message) {
    super(message);
  }
}
