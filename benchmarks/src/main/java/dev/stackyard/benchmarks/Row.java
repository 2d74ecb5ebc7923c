package dev.stackyard.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * One line of the report: our time as a share of another's.
 *
 * @param type the benchmark class, of which {@code ours} and {@code theirs} are methods
 * @param target NaN for a row that only explains another
 * @param parameter the one value of its parameter to report, or empty for the mean of all
 */
record Row(
    String work,
    String against,
    String type,
    String ours,
    String theirs,
    String parameter,
    double target) {
  private static final String JAVA = "hand-written Java";
  private static final String US = "stackyard";
  private static final String PRINTER = "a jar that only prints";

  private static final List<Row> WORKLOADS =
      List.of(
          of("savage", "Java on `Math`", "Savage", US, "java", 0.85),
          of("savage", "Janino", "Savage", US, "janino", 1),
          of("savage", "exp4j", "Savage", US, "exp4j", 1),
          of("savage", "parsii", "Savage", US, "parsii", 1),
          of("nested loops, n = 1,000", JAVA, "NestedLoops", US, "java", 1.05),
          of("`integ`, 10,000 intervals", JAVA, "Integral", US, "java", 1.05),
          of("`solve`, 100 times", JAVA, "Roots", US, "java", 1.05),
          of("`FIB(30)`", JAVA, "Recursion", "fibonacci", "fibonacciJava", 1.3),
          of("`SERIES`, 10,000 terms", JAVA, "Recursion", "series", "seriesJava", 1.05),
          of(
              "gradient of 20 parameters",
              "our one evaluation",
              "Gradients",
              "gradient",
              "value",
              4),
          of(
              "gradient of 20 parameters",
              "Hipparchus's `Gradient`",
              "Gradients",
              "gradient",
              "hipparchus",
              0.1),
          of(
              "implied volatility by `SOLVE`",
              "Hipparchus's Brent solver",
              "ImpliedVolatility",
              US,
              "hipparchus",
              0.8),
          of("`*C` through a jar", JAVA, "ComplexProduct", US, "java", 1.05),
          of("push 1,000 values, then sum them", "a `double[]`", "GrowingStack", US, "java", 1.5),
          of("20 formulas, geometric mean", "Janino", "Formulas", US, "janino", 0.8),
          of("20 formulas, geometric mean", "exp4j", "Formulas", US, "exp4j", 0.2),
          of("`1.1*x^2 + 2.2*y^3 + 3.3*x^4`", "Janino", "Polynomial", US, "janino", 0.17),
          of(
              "transcendental, 4,096 rows",
              "a scalar loop",
              "Columns",
              "transcendental",
              "transcendentalJava",
              0.2),
          of("arithmetic, 4,096 rows", "a Java loop", "Columns", "arithmetic", "arithmeticJava", 1),
          of(
              "transcendental, 10 million rows, two threads",
              "our one thread",
              "ParallelColumns",
              US,
              "oneThread",
              0.6),
          of("compile a short formula, call it once", "Janino", "Compiling", US, "janino", 0.07),
          of("only load an empty class", "Janino", "Compiling", "emptyClass", "janino", Double.NaN),
          of("compile 100,000 words", "our 10,000 words", "Scaling", "large", "small", 12),
          of("a loop body of 5,000 words", "our body of 100", "LongBody", US, "shortBody", 1.5),
          of("`java -jar`, whole process", PRINTER, "Startup", "jar", "java", 1.5),
          of("`./stackyard run`, whole process", PRINTER, "Startup", "launcher", "java", 6),
          of("`table`, 5 million rows, 128 MiB heap", "`mawk`", "Tables", US, "mawk", 0.7),
          of(
              "`table`, 50 million rows, the same heap",
              "our 5 million",
              "Tables",
              "tenfold",
              US,
              10));

  static final List<Row> ALL =
      Stream.concat(WORKLOADS.stream(), Stream.of(Functions.Kernel.values()).map(Row::of)).toList();

  private static Row of(
      String work, String against, String type, String ours, String theirs, double target) {
    return new Row(work, against, type, ours, theirs, "", target);
  }

  private static Row of(Functions.Kernel kernel) {
    String work = kernel.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    return new Row(work, kernel.rival(), "Functions", US, "java", kernel.name(), 1);
  }
}
