package dev.stackyard.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What the report shows, in order. */
final class Rows {
  private static final String US = "stackyard";
  private static final String JAVA = "hand-written Java";
  private static final String LOOP = "a Java loop";
  private static final String ERFC = "a Java loop with Commons Numbers' `Erfc`";
  private static final String PRINTER = "a jar that only prints";
  private static final String HOT = "20 hot formulas, each at its own call site";
  private static final double NO_TARGET = Double.NaN;

  private static final List<Row> WORKLOADS =
      List.of(
          Row.of("savage", "Java on `Math`", "Savage", US, "java", 0.85),
          Row.of(
              "savage",
              "the fastest of Janino, exp4j and parsii",
              "Savage",
              US,
              "janino|exp4j|parsii",
              1),
          Row.of("nested loops, n = 1,000", JAVA, "NestedLoops", US, "java", 1.05),
          Row.of("`integ`, 10,000 intervals", JAVA, "Integral", US, "java", 1.05),
          Row.of("`solve`, 100 times", JAVA, "Roots", US, "java", 1.05),
          Row.of("`FIB(30)`", JAVA, "Recursion", "fibonacci", "fibonacciJava", 1.3),
          series("Σ1/k²", Series.Work.SQUARES),
          series("Σ(k + p)/(k³ + 1)", Series.Work.RATIONAL),
          series("a series of 3 terms inside another", Series.Work.SHORT),
          fastLoop("nested loops", Series.Work.NESTED, 0.25),
          fastLoop("Σ1/k²", Series.Work.SQUARES, 0.35),
          fastLoop("Σsin(kx)/k", Series.Work.SINES, 0.3),
          fastLoop("`integ`, 10,000 intervals", Series.Work.INTEGRAL, 0.4),
          Row.of(
              "gradient of 20 parameters",
              "our one evaluation",
              "Gradients",
              "gradient",
              "value",
              4),
          Row.of(
              "gradient of 20 parameters",
              "Hipparchus's `Gradient`",
              "Gradients",
              "gradient",
              "hipparchus",
              0.1),
          Row.of(
              "implied volatility by `SOLVE`",
              "Hipparchus's Brent solver",
              "ImpliedVolatility",
              US,
              "hipparchus",
              0.8),
          Row.of(
              "Horner's rule by `FOR`, 16 coefficients",
              JAVA,
              "ListLoops",
              "horner",
              "hornerByHand",
              1.05),
          Row.of("a dot product of 4,096", JAVA, "ListLoops", "dot", "dotByHand", 1.1),
          Row.of(
              "`INTERP` in a constant table of 1,000, for 256 keys",
              JAVA,
              "ListLoops",
              "interpolate",
              "interpolateByHand",
              1.1),
          Row.of(
              "the same for 65,536 keys",
              JAVA,
              "ListLoops",
              "interpolateMany",
              "interpolateManyByHand",
              1.1),
          Row.of(
              "`INTERP` in 1,000 points that are passed in",
              "hand-written Java that checks their order",
              "ListLoops",
              "interpolateArguments",
              "interpolateCheckedByHand",
              1.1),
          Row.of(
              "a dot product of 4,096, fast math", JAVA, "ListLoops", "dotFast", "dotByHand", 0.6),
          Row.of(
              "a sum of `EXP` over 4,096, fast math",
              JAVA,
              "ListLoops",
              "sumOfExpFast",
              "sumOfExpByHand",
              0.35),
          algorithm("a binomial tree of 500 steps", "binomial", 1.1),
          algorithm("a tridiagonal solve of 1,000", "tridiagonal", 1.1),
          Row.of(
              "a sieve to 100,000",
              "Java on a `boolean[]`",
              "Algorithms",
              "sieve",
              "sieveOfBooleans",
              1.1),
          Row.of("the same", "Java on a `double[]`", "Algorithms", "sieve", "sieveByHand", 1.1),
          algorithm("Gauss-Jordan on 20 by 20", "gaussJordan", 1.1),
          algorithm("500 steps of RK4 on three equations", "rungeKutta", 1.1),
          algorithm("`a*xs + ys` into `out`, 4,096 elements", "axpy", 1.05),
          port("Perlin's improved noise", "Java on `int`", "noise", 1.5),
          port("the date of Easter", "Java on `int`", "easter", 1.3),
          port("Luhn's check", "Java on `long`", "luhn", 1.3),
          port("CRC-32 of 1,024 bytes, bit by bit", "Java on `int`", "crc", 1.3),
          port("Bessel's J by Miller's recurrence", JAVA, "bessel", 1.1),
          port("a line fit as five sums over 100 points", "Java in two passes", "lineFit", 1.1),
          port(
              "the second derivative of 34 terms of IAPWS-IF97",
              "Java's closed form on `pow`",
              "curvature",
              1.1),
          Row.of(
              "Black-Scholes from a jar, fast math", ERFC, "Options", "calls", "callsByHand", 0.3),
          Row.of(
              "Black-Scholes on columns, fast math",
              ERFC,
              "Options",
              "callsOnColumns",
              "callsByHand",
              0.3),
          Row.of("`*C`, compiled in the build", JAVA, "ComplexProduct", US, "java", 1.05),
          Row.of(
              "push 1,000 values, then sum them", "a `double[]`", "GrowingStack", US, "java", 1.5),
          Row.of(HOT + ", geometric mean", "Janino", "Formulas", US, "janino", 0.8),
          Row.of(HOT + ", the worst", "Janino", "Formulas", US, "janino", 1.1)
              .by(Row.Summary.WORST_PARAMETER),
          Row.of(HOT + ", geometric mean", "exp4j", "Formulas", US, "exp4j", 0.2),
          Row.of(
              "the same in the exp4j dialect", "exp4j", "Formulas", "exp4jDialect", "exp4j", 0.1),
          Row.of(
              "20 hot formulas at one call site", "Janino", "SharedCallSite", US, "janino", 0.95),
          Row.of(
              "`1.1*x^2 + 2.2*y^3 + 3.3*x^4`",
              "Janino, calling `pow`",
              "Polynomial",
              US,
              "janino",
              0.17),
          Row.of(
              "`1.1*x^2 + 2.2*y^3 + 3.3*x^4`",
              "Java that multiplies",
              "Polynomial",
              US,
              "java",
              NO_TARGET),
          limited("a straight-line formula", Limited.Work.STRAIGHT_LINE, 1),
          limited("a series of 1,000 terms", Limited.Work.SERIES, 1.05),
          limited("a `WHILE` loop", Limited.Work.WHILE_LOOP, 1.05),
          Row.of("a hot `Formula`", "our `implement`", "Polynomial", US, "implemented", NO_TARGET),
          newFormula("1 call", US, 1, 2),
          newFormula("100 calls", US, 100, 1),
          newFormula("1,000 calls", US, 1_000, 1),
          newFormula("100,000 calls", US, 100_000, 0.3),
          newFormula("`evalColumns` on 1,000 rows", "columns", 1_000, 0.4),
          columns("`TANH + ASIN + ATAN2`", "exact", Columns.Work.INVERSES, 0.5),
          columns("`TANH + ASIN + ATAN2`, fast math", "fast", Columns.Work.INVERSES, 0.2),
          columns("`SIN*EXP + LN`", "exact", Columns.Work.SIN_EXP_LN, NO_TARGET),
          columns("`SIN*EXP + LN`, fast math", "fast", Columns.Work.SIN_EXP_LN, 0.2),
          columns("`EXP*COS + LN + FLOOR`, fast math", "fast", Columns.Work.WITH_FLOOR, 0.22),
          columns("16 sine terms, fast math", "fast", Columns.Work.SINES, 0.15),
          Row.of(
                  "columns of `x^y + y`, fast math",
                  "our exact columns",
                  "Columns",
                  "fast",
                  "exact",
                  0.6)
              .at(Columns.Work.POWER),
          Row.of(
                  "columns of `TAN + ATAN`, fast math",
                  "our exact columns",
                  "Columns",
                  "fast",
                  "exact",
                  0.5)
              .at(Columns.Work.TANGENTS),
          Row.of(
                  "columns of arithmetic, our slowest fork",
                  "the fastest fork of two Java loops",
                  "ArithmeticColumns",
                  US,
                  "java|tunedJava",
                  1.3)
              .by(Row.Summary.SLOWEST_AGAINST_FASTEST_FORK),
          Row.of(
              "10 million rows on two threads",
              "our one thread",
              "ParallelColumns",
              US,
              "oneThread",
              0.6),
          Row.of(
              "the editor's diagnostics for 2,000 lines",
              "compiling them",
              "EditorDiagnostics",
              "diagnose",
              "compile",
              NO_TARGET),
          Row.of("compile 100,000 words", "our 10,000 words", "Scaling", "large", "small", 12),
          Row.of("a loop body of 5,000 words", "our body of 100", "LongBody", US, "shortBody", 1.5),
          Row.of("`java -jar`, whole process", PRINTER, "Startup", "jar", "java", 1.5),
          Row.of("`./stackyard run`, whole process", PRINTER, "Startup", "launcher", "java", 6),
          Row.of("`table`, 5 million rows, piped", "`mawk`", "Tables", US, "mawk", 0.7),
          Row.of(
              "`table`, 50 million rows, the same heap",
              "our 5 million",
              "Tables",
              "tenfold",
              US,
              10),
          Row.of(
              "`table`, 5 million rows, file to file",
              "DuckDB's `COPY`, query time only",
              "TableFiles",
              US,
              "duckDb",
              0.75));

  static final List<Row> ALL =
      Stream.concat(WORKLOADS.stream(), Stream.of(Functions.Kernel.values()).map(Rows::function))
          .toList();

  private Rows() {}

  private static Row algorithm(String work, String method, double target) {
    return Row.of(work, JAVA, "Algorithms", method, method + "ByHand", target);
  }

  private static Row port(String work, String against, String method, double target) {
    return Row.of(work, against, "PortedAlgorithms", method, method + "ByHand", target);
  }

  private static Row limited(String work, Limited.Work formula, double target) {
    return Row.of(work + " under limits", "ours without", "Limited", "limited", "free", target)
        .at(formula);
  }

  private static Row newFormula(String use, String ours, int calls, double target) {
    return Row.of(
            "a flood of new formulas, " + use,
            "the faster of exp4j and parsii",
            "NewFormulas",
            ours,
            "exp4j|parsii",
            target)
        .at(calls);
  }

  private static Row columns(String formula, String ours, Columns.Work work, double target) {
    return Row.of("columns of " + formula, LOOP, "Columns", ours, "java", target).at(work);
  }

  private static Row function(Functions.Kernel kernel) {
    String work = kernel.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    return Row.of(work, kernel.rival(), "Functions", US, "java", 1).at(kernel);
  }

  private static Row series(String work, Series.Work loop) {
    return Row.of(work + ", our slowest fork", JAVA, "Series", "exact", "java", 1.05)
        .at(loop)
        .by(Row.Summary.SLOWEST_FORK);
  }

  private static Row fastLoop(String work, Series.Work loop, double target) {
    return Row.of(work + ", fast math", JAVA, "Series", "fast", "java", target).at(loop);
  }
}
