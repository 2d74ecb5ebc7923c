package dev.stackyard.compiler.examples;

/** Says why an example fails. */
final class Failed extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Failed(String message) {
    super(message, null, false, false);
  }
}
