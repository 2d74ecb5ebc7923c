package dev.stackyard.compiler;

import dev.stackyard.runtime.EvaluationException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes short talc formulas in x that try to cost much time or memory, to compile or to run. */
final class CostlySources {
  private static final List<String> HEADS =
      List.of(
          "",
          "",
          "R(n) = n < 1 ? 1 : R(n - 1) + R(n - 1)\n",
          "SPIN(n) { WHILE n > 0 { n += 1 }; n }\nCONST C = SPIN(1)\n",
          "CONST T = RANGE(1, 400000)^2\nCONST U = T + 1\nCONST V = U + T\n");
  private static final List<String> CORES =
      List.of(
          "x",
          "SIN(x*EXP(x))/LN(x + 2)",
          "x % 1e-300",
          "SUM(ZEROS(x*x))",
          "MEDIAN(SIN(RANGE(1, x)))",
          "LEN(ZEROS(x, 3))",
          "GCD(x, 1e22) + ROUND(x, 300)",
          "FAN(x)",
          "DEEP(900, x)");
  private static final List<String> WRAPPERS =
      List.of(
          "SERIES(# + @, @, 1, x)",
          "PRODUCT(#, @, 1, 7)",
          "DERIVATIVE((#)*SIN(x), x)",
          "INTEGRAL(SIN(1/@)*(#), @, 0, x)",
          "SOLVE(@^2 + 1 + 0*(#), @, 1)",
          "IF(x > 3, #, 1)",
          "SUM(RANGE(1, x)*(#))");

  private CostlySources() {}

  static String of(long seed) {
    Random random = new Random(seed);
    String formula = pick(CORES, random);
    String wrapper = pick(WRAPPERS, random);
    for (int depth = random.nextInt(4) == 0 ? random.nextInt(200) : random.nextInt(6);
        depth > 0;
        depth--) {
      wrapper = random.nextInt(3) == 0 ? pick(WRAPPERS, random) : wrapper;
      formula = wrapper.replace("@", "t" + depth).replace("#", formula);
    }
    String head = pick(HEADS, random);
    return head
        + (formula.contains("FAN") ? fan() : "")
        + "DEEP(n, x) { a = RANGE(1, x); n < 1 ? 0 : DEEP(n - 1, x) + SUM(a) }\n"
        + formula
        + (head.startsWith("R") ? " + R(x)" : "");
  }

  /** Each definition calls the one before twice. */
  private static String fan() {
    return "F0(x) = SIN(x)\n"
        + IntStream.range(1, 50)
            .mapToObj(i -> "F" + i + "(x) = F" + (i - 1) + "(x + 1)*F" + (i - 1) + "(x*2)\n")
            .collect(Collectors.joining())
        + "FAN(x) = F49(x)\n";
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  /**
   * Prints how each of some sources ends under the preset. Any other ending, such as a full heap,
   * ends the process.
   */
  public static void main(String[] arguments) {
    Stackyard talc =
        Stackyard.of(Dialect.TALC).withLimits(Limits.untrusted()).withWarningHandler(warning -> {});
    for (long seed = 0; seed < Long.parseLong(arguments[0]); seed++) {
      try {
        talc.formula(of(seed), "x").eval(90_000);
        System.out.println("ended");
      } catch (CompileException e) {
        System.out.println("refused " + e.diagnostics().get(0).message());
      } catch (EvaluationException e) {
        System.out.println(e.code());
      }
    }
  }
}
