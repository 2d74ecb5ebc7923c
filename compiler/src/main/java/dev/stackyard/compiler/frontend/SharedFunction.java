package dev.stackyard.compiler.frontend;

import dev.stackyard.compiler.ir.Operation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The built-in functions of all dialects. A dialect's own word of the same name shadows them. */
public enum SharedFunction {
  ABS(Operation.ABS, "absolute value"),
  SQRT(Operation.SQRT, "square root"),
  CBRT(Operation.CBRT, "cube root"),
  EXP(Operation.EXP, "e to the power x"),
  EXPM1(Operation.EXPM1, "exp(x) - 1, accurate near 0"),
  LN(Operation.LN, "natural logarithm"),
  LOG10(Operation.LOG10, "logarithm to base 10"),
  LOG2(Operation.LOG2, "logarithm to base 2"),
  LOG1P(Operation.LOG1P, "ln(1 + x), accurate near 0"),
  SIN(Operation.SIN, "sine"),
  COS(Operation.COS, "cosine"),
  TAN(Operation.TAN, "tangent"),
  ASIN(Operation.ASIN, "arcsine"),
  ACOS(Operation.ACOS, "arccosine"),
  ATAN(Operation.ATAN, "arctangent"),
  SINH(Operation.SINH, "hyperbolic sine"),
  COSH(Operation.COSH, "hyperbolic cosine"),
  TANH(Operation.TANH, "hyperbolic tangent"),
  FLOOR(Operation.FLOOR, "round down"),
  CEIL(Operation.CEIL, "round up"),
  ROUND(Operation.ROUND, "round to nearest, halves away from zero"),
  SIGN(Operation.SIGN, "-1, 0 or 1"),
  FACT(Operation.FACTORIAL, "factorial of a whole number from 0"),
  PI(null, "3.14159..."),
  POW(Operation.POW, "of x and y: x to the power y"),
  ATAN2(Operation.ATAN2, "of y and x: the angle of the point (x, y)"),
  MIN(Operation.MIN, "the smaller of two"),
  MAX(Operation.MAX, "the larger of two"),
  HYPOT(Operation.HYPOT, "of x and y: the square root of x*x + y*y"),
  MOD(Operation.MOD, "of x and y: the remainder of x/y, with the sign of x");

  private static final Map<String, SharedFunction> BY_NAME = new HashMap<>();

  static {
    for (SharedFunction function : values()) {
      BY_NAME.put(Names.key(function.name()), function);
    }
  }

  private final @Nullable Operation operation;
  private final String description;

  SharedFunction(@Nullable Operation operation, String description) {
    this.operation = operation;
    this.description = description;
  }

  /** Finds a function, unless the rules are vintage. */
  public static @Nullable SharedFunction find(String name, Rules rules) {
    return rules.vintage() ? null : BY_NAME.get(Names.key(name));
  }

  /** Returns a dialect's own words, followed by the shared functions that they leave visible. */
  public static List<Help> after(List<Help> own, Rules rules) {
    List<Help> all = new ArrayList<>(own);
    List<String> taken = Help.allSpellings(own).stream().map(Names::key).toList();
    for (SharedFunction function : values()) {
      String name = Names.key(function.name());
      if (!rules.vintage() && !taken.contains(name)) {
        all.add(Help.of(name, function.description).under("Shared functions"));
      }
    }
    return all;
  }

  /** Returns null for the one constant, pi. */
  public @Nullable Operation operation() {
    return operation;
  }
}
