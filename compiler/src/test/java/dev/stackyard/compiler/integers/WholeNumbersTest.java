package dev.stackyard.compiler.integers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Stackyard;
import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.driver.Programs;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.ir.stack.Block;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.testing.Interpreter;
import dev.stackyard.runtime.EvaluationException;
import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.state.State;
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
                false,
                false),
            false,
            new Problems());
    Consumer<Machine> compiled = Programs.compile(block, source, false);
    Giving method =
        TALC.implement(Giving.class, definition + "F(x0, x1, x2, list)", "x0", "x1", "x2", "list");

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
