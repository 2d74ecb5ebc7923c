package dev.stackyard.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.stackyard.runtime.Formula;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import net.objecthunter.exp4j.Expression;

/** Makes other formulas hot before a benchmark starts, as they would be in a real application. */
final class Application {
  private static final int DOZEN = 12;
  private static final int ROWS = 1_024;
  private static final int ROUNDS = 200;

  /** Keeps the formulas' classes loaded, and their results alive. */
  private static final List<Object> KEPT = new ArrayList<>();

  private Application() {}

  /** Sums a function over rows. */
  interface Loop {
    double sum(Formula formula, double[] xs, double[] ys, double[] zs);

    double sum(Peers.OfThree function, double[] xs, double[] ys, double[] zs);
  }

  static void heatDozen() {
    heat(List.of(Example.values()).subList(0, DOZEN));
  }

  /** Runs each example in every tool, from a call site of its own, and over columns. */
  static void heat(List<Example> examples) {
    double[] xs = Comparison.randomColumn(1, ROWS);
    double[] ys = Comparison.randomColumn(2, ROWS);
    double[] zs = Comparison.randomColumn(3, ROWS);
    double[] out = new double[ROWS];
    for (Example example : examples) {
      Loop site = newCallSite();
      Formula formula = Peers.stackyard(example.talc);
      Peers.OfThree janino = Peers.janino(example.java);
      Expression exp4j = Peers.exp4j(example.talc);
      for (int round = 0; round < ROUNDS; round++) {
        Comparison.requireClose(site.sum(janino, xs, ys, zs), site.sum(formula, xs, ys, zs), 1e-12);
        formula.evalColumns(out, xs, ys, zs);
        for (int i = 0; i < ROWS; i += 16) {
          out[i] =
              exp4j
                  .setVariable("x", xs[i])
                  .setVariable("y", ys[i])
                  .setVariable("z", zs[i])
                  .evaluate();
        }
      }
      KEPT.addAll(List.of(site, formula, janino, out));
    }
  }

  private static Loop newCallSite() {
    try (InputStream file = CallSite.class.getResourceAsStream("CallSite.class")) {
      byte[] bytes = requireNonNull(file).readAllBytes();
      return (Loop)
          MethodHandles.lookup()
              .defineHiddenClass(bytes, true)
              .lookupClass()
              .getConstructor()
              .newInstance();
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
