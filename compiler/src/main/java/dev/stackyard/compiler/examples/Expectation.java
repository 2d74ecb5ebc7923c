package dev.stackyard.compiler.examples;

import static java.util.stream.Collectors.joining;

import dev.stackyard.compiler.ir.Table;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.runtime.format.Formats;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compares results with what an example has written. */
final class Expectation {
  /** How close a result must come to a constant expression, as a share of it. */
  private static final double RELATIVE = 1e-12;

  private final Function<String, Table> constants;

  /** Takes a way to compute a constant expression. */
  Expectation(Function<String, Table> constants) {
    this.constants = constants;
  }

  /** A text, and the tolerance that holds for it if it has one. */
  private record Written(String text, @Nullable Double tolerance) {}

  static boolean isNumber(String text) {
    return text.matches("(?i)[+-]?((\\d++\\.?\\d*+|\\.\\d++)(e[+-]?\\d{1,3})?|inf)|nan");
  }

  boolean holds(String expected, List<Table> results) {
    Written whole = read(expected, null);
    String several = Brackets.inside('(', whole.text);
    return several != null
        ? allAgree(Brackets.splitAtCommas(several), whole.tolerance, results)
        : allAgree(Brackets.splitAtCommas(expected), null, results);
  }

  private boolean allAgree(List<String> items, @Nullable Double tolerance, List<Table> values) {
    return items.size() == values.size()
        && IntStream.range(0, items.size())
            .allMatch(i -> agrees(read(items.get(i), tolerance), values.get(i)));
  }

  private Written read(String text, @Nullable Double outer) {
    int sign =
        Brackets.outside(text)
            .filter(i -> i > 0 && (text.startsWith("+-", i) || text.startsWith("±", i)))
            .max()
            .orElse(-1);
    if (sign < 0 || Brackets.splitAtCommas(text).size() > 1) {
      return new Written(text, outer);
    }
    String written = text.substring(sign + (text.charAt(sign) == '+' ? 2 : 1)).strip();
    Table tolerance = constants.apply(written);
    if (tolerance.type().isList()
        || !Double.isFinite(tolerance.elements()[0])
        || tolerance.elements()[0] < 0) {
      throw new Failed(
          "the tolerance " + Span.quote(written) + " must be a finite number, and not negative");
    }
    return new Written(text.substring(0, sign).strip(), tolerance.elements()[0]);
  }

  private boolean agrees(Written written, Table actual) {
    String elements = Brackets.inside('{', written.text);
    if (elements != null) {
      return actual.type().isList()
          && allAgree(Brackets.splitAtCommas(elements), written.tolerance, itemsOf(actual));
    }
    Table expected = constants.apply(written.text);
    return expected.type() == actual.type()
        && expected.length() == actual.length()
        && expected.columns() == actual.columns()
        && IntStream.range(0, actual.elements().length)
            .allMatch(i -> isClose(actual.elements()[i], expected.elements()[i], written));
  }

  /**
   * A plain number counts to its last digit. Decimals keep a difference that equals its bound
   * within it.
   */
  private static boolean isClose(double actual, double expected, Written written) {
    if (!Double.isFinite(expected) || !Double.isFinite(actual) || actual == expected) {
      return actual == expected || (Double.isNaN(actual) && Double.isNaN(expected));
    }
    boolean isPlain = isNumber(written.text);
    BigDecimal value = isPlain ? new BigDecimal(written.text) : BigDecimal.valueOf(expected);
    BigDecimal bound =
        written.tolerance != null
            ? BigDecimal.valueOf(written.tolerance)
            : isPlain
                ? value.ulp().multiply(BigDecimal.valueOf(0.5))
                : BigDecimal.valueOf(RELATIVE * Math.abs(expected));
    return BigDecimal.valueOf(actual).subtract(value).abs().compareTo(bound) <= 0;
  }

  private static List<Table> itemsOf(Table list) {
    return IntStream.range(0, list.length())
        .mapToObj(
            i -> list.type() == ValueType.MATRIX ? list.row(i) : Table.number(list.elements()[i]))
        .toList();
  }

  /** Puts parentheses round several results. */
  static String show(List<Table> results) {
    String all = results.stream().map(Expectation::show).collect(joining(", "));
    return results.size() == 1 ? all : "(" + all + ")";
  }

  private static String show(Table value) {
    return value.type().isList()
        ? itemsOf(value).stream().map(Expectation::show).collect(joining(", ", "{", "}"))
        : Formats.full(value.elements()[0]);
  }

  /** Adds the value of an expression, which a reader could not see. */
  String describe(String expected) {
    String text = read(expected, null).text;
    boolean isPlain =
        text.isEmpty()
            || isNumber(text)
            || "({".indexOf(text.charAt(0)) >= 0
            || Brackets.splitAtCommas(text).size() > 1;
    return isPlain ? expected : expected + ", which is " + show(constants.apply(text));
  }
}
