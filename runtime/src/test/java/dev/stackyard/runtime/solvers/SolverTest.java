package dev.stackyard.runtime.solvers;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.atan;
import static java.lang.Math.cbrt;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.tan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class SolverTest {
  private static double solve(double guess, DoubleUnaryOperator f) {
    RootSearch search = new RootSearch();
    search.startFrom(guess);
    while (!search.accept(f.applyAsDouble(search.point()), Double.NaN)) {}
    return search.result();
  }

  private static DynamicTest finds(String name, double root, double guess, DoubleUnaryOperator f) {
    return findsWithin(name, root, 8 * Math.ulp(root), guess, f);
  }

  private static DynamicTest findsWithin(
      String name, double root, double tolerance, double guess, DoubleUnaryOperator f) {
    return DynamicTest.dynamicTest(
        name, () -> assertThat(solve(guess, f)).as(name).isCloseTo(root, within(tolerance)));
  }

  private static DynamicTest findsNone(String name, double guess, DoubleUnaryOperator f) {
    return DynamicTest.dynamicTest(name, () -> assertThat(solve(guess, f)).as(name).isNaN());
  }

  @TestFactory
  Stream<DynamicTest> roots() {
    return Stream.of(
        finds("simple", sqrt(2), 1, x -> x * x - 2),
        finds("flat start", sqrt(2), 0, x -> x * x - 2),
        finds("linear", 3, 100, x -> x - 3),
        finds("overshoots into NaN", 1, 50, x -> log(x)),
        finds("starts in NaN", 4, -10, x -> sqrt(x) - 2),
        finds("starts on a pole", 0.5, 0, x -> 1 / x - 2),
        finds("Newton diverges", 0, 5, x -> atan(x)),
        finds("Newton cycles", -1.7692923542386314, 0, x -> x * x * x - 2 * x + 2),
        finds("infinite slope", sqrt(2), 5, x -> cbrt(x * x - 2)),
        finds("far away", 1e100, 1, x -> x - 1e100),
        finds("tiny", 1e-100, 1, x -> x - 1e-100),
        finds("tiny values", sqrt(2), 1, x -> 1e-200 * (x * x - 2)),
        finds("huge values", sqrt(2), 1, x -> 1e300 * (x * x - 2)),
        finds("steep", log(1e10), 0, x -> exp(x) - 1e10),
        finds("from an overflow", log(2), 1000, x -> exp(x) - 2),
        finds("beyond a pole", 3, 1, x -> 1 / (x - 2) - 1),
        findsWithin("near the edge", exp(-50), 1e-35, 1, x -> log(x) + 50),
        finds("at the edge", 2, 5, x -> sqrt(x - 2)),
        finds("at an inexact edge", sqrt(2), 1.5, x -> sqrt(x * x - 2)),
        finds("a kink", sqrt(2), 1, x -> abs(x * x - 2)),
        finds("double", sqrt(2), 1, x -> pow(x * x - 2, 2)),
        finds("double at zero", 0, 1, x -> x * x),
        finds("double, transcendental", PI, 3, x -> pow(sin(x), 2)),
        finds("triple", 1, 4, x -> pow(x - 1, 3)),
        finds("quadruple", 0.1, 4, x -> pow(x - 0.1, 4)),
        findsWithin("double, cancelling", 0.1, 1e-8, 3, x -> x * x - 0.2 * x + 0.01),
        findsWithin("double, flat", PI, 2e-8, 3, x -> cos(x) + 1),
        findsWithin("close pair", 1.000001, 1e-12, 3, x -> (x - 1) * (x - 1.000001)),
        findsWithin("noisy", 1, 1e-8, 3, x -> x - 1 + 1e-9 * sin(1e15 * x)));
  }

  @TestFactory
  Stream<DynamicTest> noRoots() {
    return Stream.of(
        findsNone("minimum", 1, x -> x * x + 1),
        findsNone("low minimum", 3, x -> pow(x - 1, 2) + 1e-12),
        findsNone("many minima", 1, x -> sin(x) + 1.000001),
        findsNone("pole", 0.5, x -> 1 / x + x),
        findsNone("inexact pole", 1, x -> 1 / (x * x - 2)),
        findsNone("poles only", 1, x -> 1 / cos(x)),
        findsNone("jump", 0, x -> Math.floor(x) - 2.5),
        findsNone("step in a dip", 0, x -> x < 1 ? 5 - x : x),
        findsNone("asymptote", 1, x -> 1 / x),
        findsNone("underflow", 1, x -> exp(x)),
        findsNone("bell", 1, x -> exp(-x * x)),
        findsNone("constant", 1, x -> 1),
        findsNone("undefined", 1, x -> Double.NaN),
        findsNone("undefined guess", Double.NaN, x -> x));
  }

  @Test
  void passesAPoleToReachARoot() {
    double root = solve(1.6, x -> tan(x) - 1);
    assertThat(tan(root)).isCloseTo(1, within(1e-14));
  }

  @Test
  void findsARootOfEveryCubic() {
    SplittableRandom random = new SplittableRandom(2);
    for (int i = 0; i < 2_000; i++) {
      double b = random.nextDouble(-20, 20);
      double c = random.nextDouble(-20, 20);
      double d = random.nextDouble(-20, 20);
      DoubleUnaryOperator cubic = x -> ((x + b) * x + c) * x + d;
      double root = solve(random.nextDouble(-50, 50), cubic);
      assertThat(cubic.applyAsDouble(root)).isCloseTo(0, within(1e-11));
    }
  }
}
