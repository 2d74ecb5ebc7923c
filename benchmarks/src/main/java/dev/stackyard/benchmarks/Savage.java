package dev.stackyard.benchmarks;

import dev.stackyard.benchmarks.compiled.Loops;
import net.objecthunter.exp4j.Expression;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import parsii.eval.Parser;
import parsii.eval.Scope;
import parsii.tokenizer.ParseException;

/** 2,499 dependent passes through six operations. The peers have no loops, so Java runs theirs. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first.
public class Savage extends Comparison {
  private static final int PASSES = 2_499;
  private static final double GREATEST_ERROR = 1.2e-9;
  private static final String PASS = "tan(atan(exp(ln(sqrt(x*x))))) + 1";

  double start = 1;
  private Peers.OfThree janino;
  private final Expression exp4j = Peers.exp4j(PASS).setVariable("y", 0).setVariable("z", 0);
  private final Scope scope = new Scope();
  private final parsii.eval.Variable parsiiX = scope.getVariable("x");
  private parsii.eval.Expression parsii;

  @Setup
  public void check() throws ParseException {
    janino = Peers.janino(PASS.replace("ln", "log"));
    parsii = Parser.parse(PASS, scope);
    for (double result : new double[] {stackyard(), java(), janino(), exp4j(), parsii()}) {
      requireClose(2500, result, GREATEST_ERROR / 2500);
    }
  }

  @Benchmark
  public double stackyard() {
    return Loops.savage(start);
  }

  @Benchmark
  public double java() {
    double a = start;
    for (int i = 0; i < PASSES; i++) {
      a = Math.tan(Math.atan(Math.exp(Math.log(Math.sqrt(a * a))))) + 1;
    }
    return a;
  }

  @Benchmark
  public double janino() {
    double a = start;
    for (int i = 0; i < PASSES; i++) {
      a = janino.of(a, 0, 0);
    }
    return a;
  }

  @Benchmark
  public double exp4j() {
    double a = start;
    for (int i = 0; i < PASSES; i++) {
      a = exp4j.setVariable("x", a).evaluate();
    }
    return a;
  }

  @Benchmark
  public double parsii() {
    double a = start;
    for (int i = 0; i < PASSES; i++) {
      parsiiX.setValue(a);
      a = parsii.evaluate();
    }
    return a;
  }
}
