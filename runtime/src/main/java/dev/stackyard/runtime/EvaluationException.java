package dev.stackyard.runtime;

/** An error that compiled code met while it ran, with its place in the source. */
public final class EvaluationException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The error's name or number. */
  private final String code;

  /** The message without the position. */
  private final String reason;

  /** The name of the source. */
  private final String source;

  /** The line, from 1. */
  private final int line;

  /** The column, from 1. */
  private final int column;

  /** The number of characters at fault. */
  private final int length;

  /**
   * Describes an error.
   *
   * @param code the error's name or number
   * @param reason what went wrong
   * @param source the name of the source
   * @param line the line, from 1
   * @param column the column, from 1
   * @param length the number of characters at fault
   */
  public EvaluationException(
      String code, String reason, String source, int line, int column, int length) {
    super(source + ":" + line + ":" + column + ": " + reason);
    this.code = code;
    this.reason = reason;
    this.source = source;
    this.line = line;
    this.column = column;
    this.length = length;
  }

  /** {@return the error's name or number, such as {@code STK UNFL} or {@code 1756}} */
  public String code() {
    return code;
  }

  /** {@return the message without its position} */
  public String reason() {
    return reason;
  }

  /** {@return the name of the source, usually a file's} */
  public String source() {
    return source;
  }

  /** {@return the line, from 1} */
  public int line() {
    return line;
  }

  /** {@return the column, from 1} */
  public int column() {
    return column;
  }

  /** {@return the number of characters at fault} */
  public int length() {
    return length;
  }
}
