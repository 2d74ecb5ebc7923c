package dev.stackyard.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.stackyard.runtime.EvaluationException;
import dev.stackyard.runtime.Formula;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnsTest {
  private static final double[] SPECIAL = {
    0,
    -0.0,
    1,
    -1,
    0.5,
    2,
    -2.5,
    709.8,
    1e78,
    -1e103,
    1e200,
    1e-110,
    Double.MIN_VALUE,
    Double.NaN,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY
  };

  /** Every pair of special values, and then ordinary ones. */
  private static double[] column(int which, int rows) {
    double[] values = new SplittableRandom(which).doubles(rows, -3, 3).toArray();
    for (int i = 0; i < Math.min(rows, SPECIAL.length * SPECIAL.length); i++) {
      values[i] = SPECIAL[which == 0 ? i % SPECIAL.length : i / SPECIAL.length];
    }
    return values;
  }

  private static void assertMatchesEval(
      Formula f, double[] out, double[] xs, double[] ys, double ulps) {
    for (int i = 0; i < out.length; i++) {
      double expected = f.eval(xs[i], ys[i]);
      boolean near =
          expected != 0
              && Double.isFinite(expected)
              && Math.abs(out[i] - expected) <= ulps * Math.ulp(expected);
      if (!near) {
        assertThat((Double) out[i]).as("at %s, %s", xs[i], ys[i]).isEqualTo((Double) expected);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 7, 8, 9, 8_191, 8_193, 300_001})
  void anyLengthGivesWhatEvalGives(int rows) {
    Formula f = Stackyard.of(Dialect.TALC).formula("IF(x > y, x*y, x/y) + 1");
    double[] xs = column(0, rows);
    double[] ys = column(1, rows);
    double[] out = new double[rows];
    f.evalColumns(out, xs, ys);
    assertMatchesEval(f, out, xs, ys, 0);
    double[] inPlace = xs.clone();
    f.evalColumnsParallel(inPlace, inPlace, ys);
    assertMatchesEval(f, inPlace, xs, ys, 0);
  }

  @Test
  void formulasWithLoopsOrHostFunctionsStillWork() {
    Stackyard rpn = Stackyard.of(Dialect.RPN).withFunction("half", x -> x / 2);
    Formula f = rpn.formula("solve 1 [ x y half - ] 20 [ i ] 20 [ + ] z floor +", "y", "z");
    double[] ys = new SplittableRandom(1).doubles(20_000).toArray();
    double[] out = new double[ys.length];
    f.evalColumnsParallel(out, ys, ys);
    assertMatchesEval(f, out, ys, ys, 0);
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> double sneak(Throwable failure) throws T {
    throw (T) failure;
  }

  @Test
  void aCheckedExceptionOnAHelperThreadReachesTheCaller() {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1);
    Thread caller = Thread.currentThread();
    Formula f =
        Stackyard.of(Dialect.TALC)
            .withFunction(
                "read",
                x -> {
                  LockSupport.parkNanos(100_000);
                  return Thread.currentThread() == caller
                      ? x
                      : ColumnsTest.<RuntimeException>sneak(new IOException("gone"));
                })
            .formula("read x");
    assertThatThrownBy(() -> f.evalColumnsParallel(new double[20_000], new double[20_000]))
        .isInstanceOf(IOException.class);
  }

  @Test
  void anInterruptIsNoticedAfterTheRowOfAHostFunction() {
    AtomicInteger calls = new AtomicInteger();
    Formula f =
        Stackyard.of(Dialect.TALC)
            .withFunction(
                "slow",
                x -> {
                  if (calls.incrementAndGet() == 3) {
                    Thread.currentThread().interrupt();
                  }
                  return x;
                })
            .formula("slow x");
    assertThatThrownBy(() -> f.evalColumns(new double[999], new double[999]))
        .hasMessageContaining("interrupted");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(calls).hasValue(3);
  }

  @Test
  void anErrorOnAnyThreadReachesTheCaller() {
    double[] counts = new double[500_000];
    Arrays.fill(counts, 9);
    counts[400_000] = -1;
    Formula f = Stackyard.of(Dialect.RPN).formula("0 x [ i + ]");
    assertThatThrownBy(() -> f.evalColumnsParallel(new double[counts.length], counts))
        .isInstanceOf(EvaluationException.class)
        .hasMessageContaining("count");
  }
}
