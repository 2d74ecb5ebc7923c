package dev.stackyard.benchmarks;

import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Stackyard;
import dev.stackyard.runtime.Formula;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import net.objecthunter.exp4j.Expression;
import net.objecthunter.exp4j.ExpressionBuilder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;
import parsii.eval.Parser;
import parsii.tokenizer.ParseException;

/**
 * A flood of formulas that no side has seen, each compiled and then used a given number of times.
 * The formulas are random, with about 25 numbers, names and operations, and each side takes them in
 * the same order.
 */
@Fork(2)
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class NewFormulas extends Comparison {
  private static final int ROWS = 1_000;
  private static final int NODES = 25;
  private static final int FORMULAS = 1_024;
  private static final Stackyard TALC = Stackyard.of(Dialect.TALC);

  @Param({"1", "100", "1000", "100000"})
  int calls;

  private final double[] xs = randomColumn(1, ROWS);
  private final double[] ys = randomColumn(2, ROWS);
  private final double[] zs = randomColumn(3, ROWS);
  private final double[] out = new double[ROWS];
  private final String[] texts = new String[FORMULAS];
  private int next;

  @Setup
  public void check() throws ParseException {
    Application.heatDozen();
    SplittableRandom random = new SplittableRandom(1);
    Arrays.setAll(texts, i -> grow(random, NODES));
    for (int i = 0; i < 20; i++) {
      next = i;
      double expected = parsii();
      next = i;
      requireClose(expected, exp4j(), 1e-7);
      next = i;
      requireClose(expected, stackyard(), 1e-7);
      next = i;
      double[] column = columns();
      requireClose(
          expected, IntStream.range(0, calls).mapToDouble(call -> column[call % ROWS]).sum(), 1e-7);
    }
  }

  /** Divisors are leaves and roots are of sizes, so every value is finite. */
  private static String grow(SplittableRandom random, int nodes) {
    if (nodes <= 2) {
      return random.nextInt(5) < 3
          ? List.of("x", "y", "z").get(random.nextInt(3))
          : "" + random.nextInt(1, 100) / 10.0;
    }
    int left = random.nextInt(1, nodes - 1);
    return switch (random.nextInt(10)) {
      case 0 -> List.of("sin", "cos").get(random.nextInt(2)) + "(" + grow(random, nodes - 1) + ")";
      case 1 -> "sqrt(abs(" + grow(random, nodes - 2) + "))";
      case 2 -> "(" + grow(random, nodes - 2) + ")/" + grow(random, 1);
      case 3, 4, 5 -> "(" + grow(random, left) + ")*(" + grow(random, nodes - 1 - left) + ")";
      default ->
          grow(random, left)
              + (random.nextBoolean() ? " + " : " - ")
              + grow(random, nodes - 1 - left);
    };
  }

  private String text() {
    return texts[next++ % FORMULAS];
  }

  @Benchmark
  public double stackyard() {
    Formula formula = TALC.formula(text(), "x", "y", "z");
    double sum = 0;
    for (int call = 0, i = 0; call < calls; call++, i = i == ROWS - 1 ? 0 : i + 1) {
      sum += formula.eval(xs[i], ys[i], zs[i]);
    }
    return sum;
  }

  /** Always on a thousand rows. */
  @Benchmark
  public double[] columns() {
    TALC.formula(text(), "x", "y", "z").evalColumns(out, xs, ys, zs);
    return out;
  }

  @Benchmark
  public double exp4j() {
    Expression expression = new ExpressionBuilder(text()).variables("x", "y", "z").build();
    double sum = 0;
    for (int call = 0, i = 0; call < calls; call++, i = i == ROWS - 1 ? 0 : i + 1) {
      sum +=
          expression
              .setVariable("x", xs[i])
              .setVariable("y", ys[i])
              .setVariable("z", zs[i])
              .evaluate();
    }
    return sum;
  }

  @Benchmark
  public double parsii() throws ParseException {
    parsii.eval.Scope scope = new parsii.eval.Scope();
    parsii.eval.Variable x = scope.getVariable("x");
    parsii.eval.Variable y = scope.getVariable("y");
    parsii.eval.Variable z = scope.getVariable("z");
    parsii.eval.Expression expression = Parser.parse(text(), scope);
    double sum = 0;
    for (int call = 0, i = 0; call < calls; call++, i = i == ROWS - 1 ? 0 : i + 1) {
      x.setValue(xs[i]);
      y.setValue(ys[i]);
      z.setValue(zs[i]);
      sum += expression.evaluate();
    }
    return sum;
  }
}
