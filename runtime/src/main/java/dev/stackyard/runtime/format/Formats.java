package dev.stackyard.runtime.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** The calculators' ways to show a number. Each rounds the exact value to nearest, ties to even. */
public final class Formats {
  private Formats() {}

  /** Just enough digits to identify the double. */
  public static String full(double value) {
    char[] buffer = new char[ShortestDecimal.MAX_LENGTH];
    return new String(buffer, 0, ShortestDecimal.write(value, '.', buffer, 0));
  }

  /**
   * At most the given number of decimals and no trailing zeros; scientific only where that fails.
   */
  public static String smart(double value, int decimals) {
    if (value == 0 || !Double.isFinite(value)) {
      return full(value);
    }
    double size = Math.abs(value);
    if (size >= 1e-4 && size < 1e15) {
      BigDecimal rounded = toDecimals(value, decimals);
      if (rounded.signum() != 0 && Math.abs(rounded.doubleValue()) < 1e15) {
        return withoutTrailingZeros(rounded.toPlainString());
      }
    }
    return shortScientific(toDigits(value, decimals + 1));
  }

  /** Always with an exponent and exactly the given number of decimals: {@code 4.400000e+01}. */
  public static String scientific(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return full(value);
    }
    BigDecimal rounded = toDigits(value, decimals + 1);
    return mantissa(rounded, decimals) + "e" + signed(exponent(rounded));
  }

  /** Twelve significant digits and no trailing zeros. */
  public static String twelveDigits(double value) {
    if (value == 0 || !Double.isFinite(value)) {
      return full(value);
    }
    BigDecimal rounded = toDigits(value, 12);
    int exponent = exponent(rounded);
    return exponent >= 12 || exponent < -4
        ? shortScientific(rounded)
        : withoutTrailingZeros(rounded.toPlainString());
  }

  /** A signed seven-digit fraction and an exponent: {@code +0.3000000E+01}. */
  public static String fraction(double value) {
    if (!Double.isFinite(value)) {
      return full(value);
    }
    BigDecimal rounded = toDigits(Math.abs(value), 7);
    int exponent = value == 0 ? 0 : exponent(rounded) + 1;
    String digits = rounded.scaleByPowerOfTen(-exponent).setScale(7).toPlainString();
    return (value < 0 ? "-" : "+") + digits + "E" + signed(exponent);
  }

  /** Six digits and a point, as a teletype showed them: {@code .500000}, {@code 123456.}. */
  public static String sixDigits(double value) {
    double size = Math.abs(value);
    if (!Double.isFinite(value)) {
      return full(value);
    } else if (size < 0x1p-40) {
      return "0";
    } else if (size > 0x1p40) {
      return "TOO BIG";
    }
    String sign = value < 0 ? "-" : "";
    BigDecimal rounded = size < 1 ? toDecimals(size, 6) : toDigits(size, 6);
    int exponent = exponent(rounded);
    if (rounded.signum() == 0 || exponent > 5) {
      rounded = toDigits(size, 6);
      return sign + mantissa(rounded, 5) + " E" + exponent(rounded);
    } else if (exponent < 0) {
      return sign + rounded.toPlainString().substring(1);
    }
    return sign + rounded.setScale(5 - exponent).toPlainString() + (exponent == 5 ? "." : "");
  }

  private static BigDecimal toDecimals(double value, int decimals) {
    return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN);
  }

  private static BigDecimal toDigits(double value, int digits) {
    return new BigDecimal(value, new MathContext(digits, RoundingMode.HALF_EVEN));
  }

  private static int exponent(BigDecimal number) {
    return number.precision() - number.scale() - 1;
  }

  private static String mantissa(BigDecimal rounded, int decimals) {
    return rounded.scaleByPowerOfTen(-exponent(rounded)).setScale(decimals).toPlainString();
  }

  private static String shortScientific(BigDecimal rounded) {
    return withoutTrailingZeros(mantissa(rounded, rounded.precision()))
        + "e"
        + signed(exponent(rounded));
  }

  private static String signed(int exponent) {
    int size = Math.abs(exponent);
    return (exponent < 0 ? "-" : "+") + (size < 10 ? "0" : "") + size;
  }

  private static String withoutTrailingZeros(String decimal) {
    if (decimal.indexOf('.') < 0) {
      return decimal;
    }
    int end = decimal.length();
    while (decimal.charAt(end - 1) == '0') {
      end--;
    }
    return decimal.substring(0, decimal.charAt(end - 1) == '.' ? end - 1 : end);
  }
}
