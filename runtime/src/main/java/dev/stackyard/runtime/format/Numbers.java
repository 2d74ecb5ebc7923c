package dev.stackyard.runtime.format;

/** Reads the numbers that people give on a command line or at a prompt. */
public final class Numbers {
  private Numbers() {}

  /**
   * Reads a decimal, or the words that {@link Formats#full} prints for values that are not finite.
   *
   * @throws NumberFormatException with a message for the user
   */
  public static double parse(String text) {
    String plain = text.strip().replace('−', '-').replace('–', '-');
    if (plain.equals("nan")) {
      return Double.NaN;
    } else if (plain.equals("inf") || plain.equals("-inf")) {
      return plain.equals("inf") ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    } else if (!isDecimal(plain)) {
      String advice = isDecimal(plain.replace(',', '.')) ? "; use a decimal point" : "";
      throw new NumberFormatException("'" + text + "' is not a number" + advice);
    }
    double value = Double.parseDouble(plain);
    if (Double.isInfinite(value)) {
      throw new NumberFormatException("'" + text + "' is too large a number");
    }
    return value;
  }

  /** Whether the text is an optional sign, digits with at most one point, and maybe an exponent. */
  public static boolean isDecimal(String text) {
    int start = afterSign(text, 0);
    int point = afterDigits(text, start);
    int end = text.startsWith(".", point) ? afterDigits(text, point + 1) : point;
    if (point == start && end <= point + 1) {
      return false;
    } else if (text.startsWith("e", end) || text.startsWith("E", end)) {
      int exponent = afterSign(text, end + 1);
      return exponent < text.length() && afterDigits(text, exponent) == text.length();
    }
    return end == text.length();
  }

  private static int afterSign(String text, int at) {
    return text.startsWith("-", at) || text.startsWith("+", at) ? at + 1 : at;
  }

  private static int afterDigits(String text, int at) {
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
