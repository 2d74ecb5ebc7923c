package dev.stackyard.compiler.cli.table;

import java.util.Currency;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A cell split into its number and the unit that a spreadsheet has put around it, as in {@code
 * ($1,200.50)}, {@code 1.200,50 €} or {@code 7%}.
 *
 * @param number its sign and digits, still with the file's marks
 * @param unit a currency, a percent sign, or empty
 */
record Amount(String number, String unit) {
  static final String PERCENT = "%";

  private static final String UNIT =
      "(%|[A-Z]{0,3}\\p{Sc}|[A-Z]{3}|[kK]r\\.?|zł|Kč|Ft|lei|Fr\\.|Rs\\.?|Rp|R|руб\\.|лв\\.|円|元)";

  /** A sign, a unit, a sign, the digits or an accountant's dash for zero, a sign and a unit. */
  private static final Pattern FORM =
      Pattern.compile(
          "([-+(]?) *"
              + UNIT
              + "? *([-+(]?) *([.,]?[0-9](?:[0-9.,'’ ]*[0-9])?(?:[eE][-+]?[0-9]{1,3})?|-)([-)]?) *"
              + UNIT
              + "? *(\\)?)");

  private static final Set<String> SIGNS = Set.of("", "+", "-", "()");
  private static final int LONGEST = 400;

  /** Takes a tidy cell. One of any other form is returned whole, with no unit. */
  static Amount of(String cell) {
    Matcher parts = FORM.matcher(cell);
    if (cell.length() > LONGEST
        || !parts.matches()
        || (parts.group(2) != null && parts.group(6) != null)) {
      return new Amount(cell, "");
    }
    String unit = Objects.toString(parts.group(2), Objects.toString(parts.group(6), ""));
    String sign = parts.group(1) + parts.group(3) + parts.group(5) + parts.group(7);
    boolean isDash = parts.group(4).equals("-");
    boolean isMoney = !unit.isEmpty() && !unit.equals(PERCENT);
    if (!SIGNS.contains(sign)
        || !isKnown(unit)
        || (unit.isEmpty() && !sign.equals("()"))
        || (isDash && !isMoney)) {
      return new Amount(cell, "");
    }
    return new Amount(
        isDash ? "0" : (sign.equals("-") || sign.equals("()") ? "-" : "") + parts.group(4), unit);
  }

  boolean isMoney() {
    return !unit.isEmpty() && !unit.equals(PERCENT);
  }

  /** Whether the currency is one that is all but always written with a decimal point. */
  boolean suggestsPoint() {
    return unit.matches("(US)?\\$|[£¥₹]|USD|GBP");
  }

  private static boolean isKnown(String unit) {
    return !unit.matches("[A-Z]{3}") || Codes.ALL.contains(unit);
  }

  /** Loaded only for a file that needs them. */
  private static final class Codes {
    static final Set<String> ALL =
        Currency.getAvailableCurrencies().stream()
            .map(Currency::getCurrencyCode)
            .collect(Collectors.toSet());
  }
}
