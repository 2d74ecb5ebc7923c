package dev.stackyard.compiler.integers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Stackyard;
import dev.stackyard.compiler.driver.CodeOptions;
import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.driver.Programs;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.ir.stack.Block;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.testing.Interpreter;
import dev.stackyard.compiler.testing.Oracle;
import dev.stackyard.compiler.testing.Shell;
import dev.stackyard.runtime.EvaluationException;
import dev.stackyard.runtime.Formula;
import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.state.State;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Code on integers has the bits and the errors of the interpreter, which knows only doubles. */
class WholeNumbersTest {
  private static final double[] EDGES = {
    0,
    -0.0,
    -1,
    -7,
    -256,
    0.5,
    -2.5,
    0x1p26,
    0x1p28,
    0x1p28 + 1,
    0x1p31 - 1,
    0x1p31,
    -0x1p31,
    0x1p32,
    0x1p52,
    0x1p53 - 1,
    0x1p53,
    0x1p53 + 2,
    1 - 0x1p53,
    -0x1p53,
    0x1p63,
    1e300,
    Double.NaN,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY
  };
  private static final int CALLS = 40;
  private static final int LENGTH = 5;
  private static final Stackyard TALC = Stackyard.of(Dialect.TALC);

  /** The plain overload may guard anywhere. */
  public interface Giving {
    double[] apply(double a, double b, double c, double[] xs);
  }

  @Property(tries = 150, seed = "31", shrinking = ShrinkingMode.OFF)
  void randomDefinitions(@ForAll long seed) {
    String definition = RandomWholes.definition(seed);
    String program =
        definition + "ys = F(x0, x1, x2, {x3, x4, x5, x6, x7})\ny1 = ys[1]; y2 = ys[2]; y3 = ys[3]";
    Rules rules = Rules.DEFAULT.withOnError(Rules.OnError.IEEE);
    Source source = new Source("test", program);
    Block block =
        Programs.read(
            new Project(
                List.of(new Project.SourceFile(Language.TALC, source, rules)),
                List.of(),
                Map.of(),
                CodeOptions.DEFAULT,
                false),
            false,
            new Problems());
    Consumer<Machine> compiled = Programs.compile(block, source, CodeOptions.DEFAULT);
    Giving method =
        TALC.implement(Giving.class, definition + "F(x0, x1, x2, list)", "x0", "x1", "x2", "list");

    Statistics.collect(
        new Shell(Path.of(""))
            .stackyard("explain", "-d", "talc", "-e", definition)
            .success()
            .contains("attempt:"));
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 60));

    Random random = new Random(seed);
    for (int round = 0; round < CALLS; round++) {
      int rarity = 1 + round % 4 * 8;
      double[] x =
          DoubleStream.generate(
                  () ->
                      random.nextInt(rarity + 1) == 0
                          ? EDGES[random.nextInt(EDGES.length)]
                          : random.nextInt(1 << (1 + random.nextInt(7))))
              .limit(3 + LENGTH)
              .toArray();
      String call = program + " at " + Arrays.toString(x);
      String expected =
          outcome(() -> run(machine -> new Interpreter(machine, 1_000_000).run(block), x));
      assertThat(outcome(() -> run(compiled, x))).as(call).isEqualTo(expected);
      assertThat(outcome(() -> method.apply(x[0], x[1], x[2], Arrays.copyOfRange(x, 3, x.length))))
          .as(call)
          .isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    F(n) = n % 7 + n % 3|true
    F(x) = x % 360|false
      F(xs[]) = SUM(xs % 360)|false
    F(xs[], x, h) = xs[FLOOR(x/h) + 1]|false
    F(n) { a = 0; b = 1; FOR k = 1 TO n { (a, b) = (b, a + b) }; a }|false
    F(n) = SERIES(k % 3, k, 1, n)|true
    F(xs[]) = SERIES(xs[k + 1] - xs[k], k, 1, LEN(xs) - 1)|true
    """)
  void guessesOnlyWhereIntegersGain(String definition, boolean guesses) {
    assertThat(
            new Shell(Path.of(""))
                .stackyard("explain", "-d", "talc", "-e", definition)
                .success()
                .contains("attempt:"))
        .isEqualTo(guesses);
  }

  @ParameterizedTest
  @ValueSource(strings = {"i*n + j", "(i - 1)*n + j + 1", "i*(i - 1)/2 + j"})
  void anIndexIntoAFlatMatrixIsAnInt(String index) {
    String explained =
        new Shell(Path.of(""))
            .stackyard(
                "explain",
                "-d",
                "talc",
                "-e",
                "F(a[], n) = SERIES(SERIES(a[" + index + "], j, 1, i), i, 1, n)")
            .success();

    assertThat(explained).contains("elementAt(").doesNotContain("2147483647");
  }

  @Test
  void aFailedGuessRepeatsNoEffect() {
    List<Double> seen = new ArrayList<>();
    Formula formula =
        TALC.withFunction(
                "note",
                (double x) -> {
                  seen.add(x);
                  return x;
                })
            .formula(
                "F(n) { s = 0; FOR k = 1 TO 40 { s += note(k) + n % 7 + n % 5; n *= 3 }; s }; F(n)",
                "n");

    formula.eval(1);

    assertThat(seen).hasSize(40).doesNotHaveDuplicates();
  }

  @Test
  void aRoutineThatIsSplitCanStillGiveUp() {
    String body = "FOR k = 1 TO 12 { n = n*3 + k % 5 + BITAND(n, 7) }\n".repeat(90);
    assertThat(
            Oracle.assertAgrees(
                Oracle.project(
                    Language.TALC,
                    "F(n) {\n"
                        + body.replace("n*3", "n % 99991*3")
                        + "n }\nG(n) {\n"
                        + body
                        + "n }\nF(2*x); G(2*x)",
                    false)))
        .isEmpty();
  }

  private static double[] run(Consumer<Machine> program, double[] inputs) {
    Machine machine = new Machine();
    for (int i = 0; i < inputs.length; i++) {
      machine.setInput("x" + i, inputs[i]);
    }
    program.accept(machine);
    return Stream.of("y1", "y2", "y3")
        .mapToDouble(name -> State.of(machine).variables.get(name, 0))
        .toArray();
  }

  /** As text, in which -0 is not 0 and all NaNs are one. */
  private static String outcome(Supplier<double[]> results) {
    try {
      return Arrays.toString(Arrays.copyOf(results.get(), 3));
    } catch (EvaluationException e) {
      return e.line() + ":" + e.column() + ": " + e.reason();
    }
  }
}
