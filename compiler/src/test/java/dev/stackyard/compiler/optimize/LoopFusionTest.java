package dev.stackyard.compiler.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.testing.Oracle;
import dev.stackyard.compiler.testing.Shell;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoopFusionTest {
  private static final List<String> TERMS =
      List.of(
          "k",
          "xs[k]",
          "ys[k]",
          "xs[k + 1]",
          "ys[k + x]",
          "xs[k]*ys[k]",
          "xs[2*k]",
          "1/(k - 3)",
          "(k > 2 ? ys[k] : s)",
          "s*xs[k]",
          "SQRT(4 - k)",
          "t",
          "ys[n]");
  private static final List<String> RANGES =
      List.of("1, n", "1, n", "1, n", "1, LEN(xs)", "1, LEN(xs)", "0, n - 1", "2, n + 1");

  private static String explain(String source, String... options) {
    return new Shell(Path.of(""))
        .stackyard(
            Stream.concat(Stream.of("explain", "-d", "talc", "-e", source), Stream.of(options))
                .toArray(String[]::new))
        .success()
        .split("\n\n", 0)[0];
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      SUM(xs) + SUM(xs^2) + SERIES(k*xs[k], k, 1, LEN(xs))|1
      SUM((xs - SUM(xs))^2)|2
      SERIES(SIN(k*x), k, 1, 99) + DERIVATIVE(SERIES(SIN(k*x), k, 1, 99), x)|1
      SERIES(k, k, 1, 99) + SERIES(k, k, 1, 98)|2
      """)
  void joinsTheLoopsThatDoNotDependOnEachOther(String body, int loops) {
    assertThat(
            explain("F(xs[], x) = " + body).lines().filter(line -> line.strip().startsWith("for ")))
        .hasSize(loops);
  }

  @Test
  void sharesTheirWork() {
    assertThat(explain("F(x) = SERIES(EXP(k*x), k, 1, 99)/SERIES(k*EXP(k*x), k, 1, 99)"))
        .containsOnlyOnce("exp(");
  }

  @Test
  void keepsASumInSimdBesideALoopThatCannotBe() {
    assertThat(
            explain(
                "F(x, n) { s = 0; FOR k = 1 TO n { s = s*x + k }; s + SERIES(1/k, k, 1, n) }",
                "--fast-math"))
        .contains("$simd");
  }

  /** Most of these fail, and in more than one loop. */
  @Property(tries = 150, seed = "32", shrinking = ShrinkingMode.OFF)
  void keepsTheResultAndTheFirstError(@ForAll long seed) {
    Random random = new Random(seed);
    Function<List<String>, String> pick = choices -> choices.get(random.nextInt(choices.size()));
    StringBuilder source =
        new StringBuilder(
            "xs = RANGE(1, 2*x + 9); ys = RANGE(1, 2*x + "
                + random.nextInt(12)
                + ")^2\nn = FLOOR(x) + "
                + random.nextInt(11)
                + "; s = 1; t = 2\n");
    for (int i = 0; i < 4; i++) {
      source
          .append(pick.apply(List.of("s", "t", "u", "v")))
          .append(" = SERIES(")
          .append(pick.apply(TERMS))
          .append(", k, ")
          .append(pick.apply(RANGES))
          .append(pick.apply(List.of(")", ")", ")/x", ")/(x - 3)", ") + ys[9]")))
          .append('\n');
    }

    assertThat(Oracle.assertAgrees(Oracle.project(Language.TALC, source.toString(), false)))
        .isNotNull();
  }
}
