package dev.stackyard.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.compiler.testing.Shell;
import dev.stackyard.runtime.Formula;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A supplied name against a built-in word, by every route. */
class NamesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      TALC|pi|pi*2|10
      TALC|exp|exp - 1 + exp(0) + exp 0|6
      TALC|REM|REM + 1|6
      TALC|IF|IF(IF, IF, 0)|5
      TALC|floor|floor(floor/2)|2
      TALC|x|F(sin) = sin - sin(0); F(x)|5
      RPN|pi|pi 2 *|10
      RPN|exp|exp 1 -|4
      RPN|dup|dup 1 +|6
      RPN|solve|solve 1 +|6
      RPN|max|max|5
      POLISH|L|L 2 *|10
      POLISH|P|P 2 *|10
      POLISH|E1|2 E1 *|10
      POLISH|SQRT|SQRT 1 +|6
      AOS|PI|PI * 2|10
      AOS|ABS|ABS CHS ABS + 1|6
      AOS|floor|floor / 2 = floor|2
      AOS|x|F(SIN) = SIN + 1\\nx F|6
      """)
  void aSuppliedNameWinsWhereAValueCanStand(
      Dialect dialect, String name, String text, int value, @TempDir Path folder) {
    String source = text.replace("\\n", "\n");
    assertThat(Stackyard.of(dialect).formula(source, name).eval(5)).isEqualTo(value);
    Shell shell = new Shell(folder);
    assertThat(shell.piped(name + "\n5\n", "table", "-d", dialect.name(), "-e", source).success())
        .endsWith("5," + value + "\n");
    String program = dialect == Dialect.POLISH ? source + " p" : source;
    assertThat(
            shell
                .stackyard(
                    "run",
                    "-d",
                    dialect.name(),
                    "--format=full",
                    "--set",
                    name + "=5",
                    "-e",
                    program)
                .success())
        .endsWith(value + "\n");
  }

  @Test
  void aWordStaysAWordWhereNoValueCanStand() {
    assertThat(Stackyard.of(Dialect.RPN).formula("x abs pi +", "x", "abs", "pi").eval(-2, 9, 1))
        .isEqualTo(3);
    assertThat(Stackyard.of(Dialect.POLISH).formula("x S L L *", "x", "S").eval(3, 9)).isEqualTo(9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.talc|F(x) = floor -x + 0*pi",
        "a.rpn|: f +/- floor pi 0 * + ;",
        "a.pol|F [ -U floor pi 0 * + ]",
        "a.aos|F(x) = x CHS floor + pi * 0"
      })
  void aLibraryKeepsItsWords(String name, String text, @TempDir Path folder) throws IOException {
    Stackyard talc =
        Stackyard.of(Dialect.TALC).withLibrary(Files.writeString(folder.resolve(name), text));
    assertThat(talc.formula("F(1.5)", "floor", "pi").eval(7, Double.NaN)).isEqualTo(-2);
  }

  @ParameterizedTest
  @CsvSource({
    "x $a+ $a@, x a",
    "3 $A@, c",
    "1 2 $B+ 1, c",
    "5 2 $A! $b@, ''",
    "9 [ i i $L! ] 0 9 [ i $L@ + ], ''"
  })
  void everyReadOfALetterMakesAParameter(String source, String parameters) {
    assertThat(String.join(" ", Stackyard.of(Dialect.RPN).formula(source).parameters()))
        .isEqualTo(parameters);
  }

  @Test
  void aChainWorksOutEachOperandOnce() {
    AtomicInteger ticks = new AtomicInteger();
    Formula f =
        Stackyard.of(Dialect.TALC)
            .withFunction("tick", () -> ticks.incrementAndGet())
            .formula("0 < tick < tick <= 2");
    assertThat(f.eval()).isEqualTo(1);
    assertThat(ticks).hasValue(2);
    assertThat(f.eval()).isZero();
  }

  @Test
  void addedWordsRankBelowTheUsersNames() {
    Stackyard talc = Stackyard.of(Dialect.TALC);

    assertThat(talc.formula("true + median + power", "true", "median", "power").eval(5, 6, 7))
        .isEqualTo(18);
    assertThat(talc.formula("true*2").eval(4)).isEqualTo(8);
    assertThat(talc.formula("LERP(a, b) = a - b; LERP(5, x) + TRUE", "x").eval(1)).isEqualTo(5);
  }
}
