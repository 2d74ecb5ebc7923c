package dev.stackyard.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.compiler.formula.InterpretedFormula;
import dev.stackyard.compiler.testing.Shell;
import dev.stackyard.runtime.Formula;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A row has the same bits by every route, and in both tiers. */
class OneAnswerTest {
  private static final int ROWS = 600;
  private static final Stackyard TALC = Stackyard.of(Dialect.TALC);
  private static final List<String> UNARY =
      List.of(
          "sin cos tan asin acos atan sinh cosh tanh exp expm1 ln log1p log10 log2 cbrt sqrt abs floor ceil round erf gamma - 10^ 2^"
              .split(" ", 0));
  private static final List<String> BINARY =
      List.of(
          "%s + %s;%s - %s;%s*%s;%s/%s;%s^%s;atan2(%s, %s);hypot(%s, %s);min(%s, %s);mod(%s, %s);IF(x < y, %s, %s)"
              .split(";", 0));
  private static final double[] SPECIAL = {
    0, -0.0, 1, -1, -5, 709.8, 1e200, Double.MIN_VALUE, Double.NaN, Double.POSITIVE_INFINITY
  };

  private final double[] xs = column(0);
  private final double[] ys = column(1);

  private static double[] column(int which) {
    double[] values = new SplittableRandom(which).doubles(ROWS, -3, 3).toArray();
    for (int i = 0; i < SPECIAL.length * SPECIAL.length; i++) {
      values[i] = SPECIAL[which == 0 ? i % SPECIAL.length : i / SPECIAL.length];
    }
    return values;
  }

  private static String grow(SplittableRandom random, int depth, boolean arithmetic) {
    if (depth == 0) {
      return List.of("x", "y", "x", "y", "2", "3", "0.1").get(random.nextInt(7));
    } else if (!arithmetic && random.nextInt(3) == 0) {
      return UNARY.get(random.nextInt(UNARY.size())) + "(" + grow(random, depth - 1, false) + ")";
    }
    return String.format(
        Locale.ROOT,
        BINARY.get(random.nextInt(arithmetic ? 4 : BINARY.size())),
        "(" + grow(random, depth - 1, arithmetic) + ")",
        "(" + grow(random, random.nextInt(depth), arithmetic) + ")");
  }

  static List<String> formulas() {
    SplittableRandom random = new SplittableRandom(1);
    return Stream.concat(
            UNARY.stream().map(name -> name + "(x)"),
            Stream.generate(() -> grow(random, 4, false)).limit(100))
        .toList();
  }

  static List<String> arithmetic() {
    SplittableRandom random = new SplittableRandom(2);
    return Stream.generate(() -> grow(random, 3, true)).limit(12).toList();
  }

  /** As text, in which -0 is not 0 and all NaNs are one. */
  private static String bits(double[] values) {
    return Arrays.toString(values);
  }

  private String byRow(DoubleBinaryOperator function) {
    return bits(
        IntStream.range(0, ROWS).mapToDouble(i -> function.applyAsDouble(xs[i], ys[i])).toArray());
  }

  private String byColumns(Formula formula) {
    double[] out = new double[ROWS];
    formula.evalColumns(out, xs, ys);
    return bits(out);
  }

  @ParameterizedTest
  @MethodSource("formulas")
  void bothTiersAndImplementAgree(String text) {
    for (Stackyard talc : List.of(TALC, TALC.withFastMath())) {
      Formula formula = talc.withEagerCompilation(false).formula(text, "x", "y");
      String cold = byRow(formula::eval);
      for (int i = 0; i < InterpretedFormula.HOT_CALLS; i++) {
        formula.eval(1, 2);
      }
      assertThat(byRow(formula::eval)).isEqualTo(cold);
      assertThat(byRow(talc.withEagerCompilation(true).formula(text, "x", "y")::eval))
          .isEqualTo(cold);
      assertThat(byRow(talc.implement(DoubleBinaryOperator.class, text, "x", "y"))).isEqualTo(cold);
    }
  }

  @ParameterizedTest
  @MethodSource("formulas")
  void columnsAndThreadsAgreeWithEval(String text) {
    Formula formula = TALC.formula(text, "x", "y");
    String expected = byRow(formula::eval);
    assertThat(byColumns(formula)).isEqualTo(expected);
    double[] out = new double[50 * ROWS];
    formula.evalColumnsParallel(out, repeated(xs, 50), repeated(ys, 50));
    assertThat(out).isEqualTo(repeated(Arrays.copyOf(out, ROWS), 50));
    assertThat(bits(Arrays.copyOf(out, ROWS))).isEqualTo(expected);
  }

  @ParameterizedTest
  @MethodSource("arithmetic")
  void hotColumnsAgreeWithEval(String text) {
    for (Stackyard talc : List.of(TALC, TALC.withFastMath())) {
      Formula formula = talc.formula(text, "x", "y");
      double[] many = new double[1 << 16];
      for (int i = 0; i < 80; i++) {
        formula.evalColumns(many, many, many);
      }
      assertThat(byColumns(formula)).isEqualTo(byRow(formula::eval));
    }
  }

  @Test
  void tableAndAJarAgreeWithEval(@TempDir Path folder) throws Exception {
    List<String> formulas = formulas();
    StringBuilder library = new StringBuilder();
    for (int i = 0; i < formulas.size(); i++) {
      library.append("f" + i + "(x, y) = " + formulas.get(i) + "\n");
    }
    Files.writeString(folder.resolve("all.talc"), library);
    Files.write(
        folder.resolve("rows.csv"),
        Stream.concat(Stream.of("x,y"), IntStream.range(0, ROWS).mapToObj(i -> xs[i] + "," + ys[i]))
            .toList());
    Shell shell = new Shell(folder);
    shell.stackyard("compile", "all.talc", "--on-error", "ieee", "-o", "all.jar").success();
    try (URLClassLoader jar =
        new URLClassLoader(new URL[] {folder.resolve("all.jar").toUri().toURL()}, null)) {
      for (int i = 0; i < formulas.size(); i++) {
        Formula formula = TALC.formula(formulas.get(i), "x", "y");
        String expected = byRow(formula::eval);
        MethodHandle method =
            MethodHandles.publicLookup()
                .unreflect(jar.loadClass("All").getMethod("f" + i, double.class, double.class));
        assertThat(
                byRow(MethodHandleProxies.asInterfaceInstance(DoubleBinaryOperator.class, method)))
            .as(formulas.get(i))
            .isEqualTo(expected);
        String table = shell.stackyard("table", "rows.csv", "-e", " " + formulas.get(i)).success();
        // No printed form has a sign on zero.
        assertThat(bits(table.lines().skip(1).mapToDouble(OneAnswerTest::lastCell).toArray()))
            .as(formulas.get(i))
            .isEqualTo(byRow((x, y) -> formula.eval(x, y) + 0.0));
      }
    }
  }

  private static double lastCell(String line) {
    return Double.parseDouble(
        line.substring(line.lastIndexOf(',') + 1).replace("nan", "NaN").replace("inf", "Infinity"));
  }

  private static double[] repeated(double[] values, int times) {
    return IntStream.range(0, times * values.length)
        .mapToDouble(i -> values[i % values.length])
        .toArray();
  }
}
