package dev.stackyard.benchmarks;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The settings that all benchmarks share. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
// A heap that is still growing would charge its page faults to whichever side allocates.
@Fork(
    value = 3,
    jvmArgsPrepend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 4, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public abstract class Comparison {
  /** Fails unless two results differ by at most a share of the expected one. */
  static void requireClose(double expected, double actual, double share) {
    if (!(Math.abs(actual - expected) <= share * Math.abs(expected))) {
      throw new IllegalStateException("the sides disagree: " + expected + " and " + actual);
    }
  }

  /** Fails unless two columns differ by at most a distance in every row. */
  static void requireClose(double[] expected, double[] actual, double distance) {
    for (int i = 0; i < expected.length; i++) {
      if (!(Math.abs(actual[i] - expected[i]) <= distance)) {
        throw new IllegalStateException("the sides disagree in row " + i);
      }
    }
  }

  static double[] randomColumn(long seed, int rows) {
    return new SplittableRandom(seed).doubles(rows, 0.1, 0.9).toArray();
  }
}
