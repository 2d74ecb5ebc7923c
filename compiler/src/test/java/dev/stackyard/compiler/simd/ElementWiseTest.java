package dev.stackyard.compiler.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Stackyard;
import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.testing.Oracle;
import dev.stackyard.compiler.testing.Shell;
import dev.stackyard.runtime.EvaluationException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Loops that write elements give in SIMD what they give one pass at a time. */
class ElementWiseTest {
  private static final int[] LENGTHS = {3, 511, 514, 1_100};
  private static final Stackyard TALC = Stackyard.of(Dialect.TALC);
  private static final List<String> READS =
      List.of(
          "xs[k]",
          "xs[k]",
          "ys[k]",
          "ys[k]",
          "xs[k + 1]",
          "ys[k - 1]",
          "ys[k + d]",
          "zs[k]",
          "m[1][k]",
          "m[r][k]",
          "m[r][k - 1]",
          "k",
          "d");
  private static final List<String> PLACES =
      List.of("xs[k]", "xs[k]", "zs[k]", "zs[k]", "zs[k]", "zs[k + 1]", "ys[k + d]", "m[2][k]");
  private static final List<String> VALUES =
      List.of(
          "SQRT(#)/(# + 2)",
          "1/(1 + #^2) + 1/(3 + #)",
          "(# + 1)/SQRT(# + 1)",
          "EXP(-#)/(2 + SIN(#))");

  public interface Changing {
    void apply(double[] xs, double[] ys, double d, double[] out);
  }

  private static String definition(Random random) {
    Function<List<String>, String> pick = choices -> choices.get(random.nextInt(choices.size()));
    Supplier<String> value =
        () ->
            Pattern.compile("#")
                .matcher(pick.apply(VALUES))
                .replaceAll(hole -> "ABS(" + pick.apply(READS) + ")");
    StringBuilder body = new StringBuilder();
    for (int left = 1 + random.nextInt(2); left > 0; left--) {
      String store = pick.apply(PLACES) + " = " + value.get();
      body.append(
              switch (random.nextInt(7)) {
                case 0 -> "IF k > 40 && k != 600 { " + store + " }";
                case 1 -> "IF d > 0 { " + store + " } ELSE { zs[k] = " + value.get() + " }";
                case 2 -> "REQUIRE(k != 700 + 1000*ABS(d), \"stop\"); " + store;
                case 3 -> "last = " + value.get() + "; " + store;
                default -> store;
              })
          .append('\n');
    }
    return "F(xs[], ys[], d) {\nn = LEN(xs); zs = ZEROS(n); m = ZEROS(2, n); m[1] = xs; m[2] = ys; r = 1 + ABS(d); last = 0\nFOR k = 2 TO n - 1 {\n"
        + body
        + "}\nxs + 2*ys + 3*zs + 5*m[2] + last\n}\n";
  }

  @Property(tries = 30, seed = "4", shrinking = ShrinkingMode.OFF)
  void randomLoops(@ForAll long seed) {
    String definition = definition(new Random(seed));
    assertThat(
            Oracle.assertAgrees(
                Oracle.project(
                    Language.TALC,
                    definition + "xs = RANGE(1, 700 + 4*x)/500; F(xs, 3 - xs, FLOOR(x) % 2)",
                    false)))
        .isNotNull();

    Changing exact = TALC.implement(Changing.class, definition + "F(a, b, c)", "a", "b", "c");
    Changing fast =
        TALC.withFastMath().implement(Changing.class, definition + "F(a, b, c)", "a", "b", "c");
    for (int length : LENGTHS) {
      for (int d = -1; d <= 2; d++) {
        assertAgree(exact, fast, length, d, definition);
      }
    }
    Statistics.collect(
        new Shell(Path.of(""))
            .stackyard("explain", "--fast-math", "-d", "talc", "-e", definition)
            .success()
            .contains("putBack"));
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 20));
  }

  /** The fast side writes over its first argument. */
  private static void assertAgree(
      Changing exact, Changing fast, int length, double d, String definition) {
    double[] xs = new SplittableRandom(length).doubles(length, 1, 2).toArray();
    double[] ys = new SplittableRandom(-length).doubles(length, 1, 2).toArray();
    double[] expected = new double[length];
    Throwable error = catchThrowable(() -> exact.apply(xs, ys, d, expected));
    if (error == null) {
      fast.apply(xs, ys, d, xs);
      assertThat(xs)
          .as("%s at %d, %s", definition, length, d)
          .containsExactly(expected, within(1e-11));
    } else {
      assertThatThrownBy(() -> fast.apply(xs, ys, d, xs))
          .as(definition)
          .isInstanceOf(EvaluationException.class)
          .hasMessage(error.getMessage());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      EXP(xs)*x|false|true
      NORMCDF(xs) + xs^x|false|true
      x*xs + 1|false|false
      RANGE(1, LEN(xs))*xs/SQRT(xs + x)|true|true
      FLOOR(EXP(xs))|false|false
      """)
  void takesBlocksWhereTheyGain(String body, boolean whenExact, boolean whenFast) {
    Shell shell = new Shell(Path.of(""));
    String source = "F(xs[], x) = " + body;

    assertThat(shell.stackyard("explain", "-d", "talc", "-e", source).success().contains("$simd"))
        .isEqualTo(whenExact);
    assertThat(
            shell
                .stackyard("explain", "--fast-math", "-d", "talc", "-e", source)
                .success()
                .contains("$simd"))
        .isEqualTo(whenFast);
  }
}
