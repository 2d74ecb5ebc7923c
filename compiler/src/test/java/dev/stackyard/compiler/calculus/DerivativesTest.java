package dev.stackyard.compiler.calculus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.stackyard.compiler.CompileException;
import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Stackyard;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Term;
import dev.stackyard.runtime.Formula;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DerivativesTest {
  private static final Stackyard TALC = Stackyard.of(Dialect.TALC);
  private static final DSFactory SECOND_ORDER = new DSFactory(2, 2);
  private static final double[] AT = {0.7, 1.3};

  /** An expression in x and y, and what Hipparchus makes of it. */
  private record Tree(String text, DerivativeStructure exact) {}

  @Property(tries = 250, seed = "9", shrinking = ShrinkingMode.OFF)
  void randomExpressionsAgreeWithHipparchus(@ForAll long seed) {
    Tree tree = grow(new Random(seed), 4);
    Formula f =
        TALC.formula("TWICE(a) = a + a; P(a, n) = n ? a*P(a, n - 1) : 1; " + tree.text(), "x", "y");
    double[] slopes = new double[2];
    near(f.gradient(AT, slopes), tree, 0, 0);
    near(slopes[0], tree, 1, 0);
    near(slopes[1], tree, 0, 1);
    near(f.derivative("x").eval(AT), tree, 1, 0);
    near(f.derivative("x").derivative("y").eval(AT), tree, 1, 1);
  }

  private static void near(double actual, Tree tree, int... orders) {
    double scale = DoubleStream.of(tree.exact().getAllDerivatives()).map(Math::abs).sum() + 1;
    assertThat(actual)
        .as("%s of %s", Arrays.toString(orders), tree.text())
        .isCloseTo(tree.exact().getPartialDerivative(orders), within(1e-9 * scale));
  }

  private static Tree grow(Random random, int depth) {
    if (depth == 0) {
      int leaf = random.nextInt(3);
      double constant = random.nextInt(1, 99) / 32.0;
      return leaf == 2
          ? new Tree("" + constant, SECOND_ORDER.constant(constant))
          : new Tree(leaf == 0 ? "x" : "y", SECOND_ORDER.variable(leaf, AT[leaf]));
    }
    Tree left = grow(random, depth - 1);
    Tree right = grow(random, random.nextInt(depth));
    DerivativeStructure a = left.exact();
    DerivativeStructure b = right.exact();
    DerivativeStructure positive = a.multiply(a).add(1);
    List<Tree> forms =
        List.of(
            new Tree("A + B", a.add(b)),
            new Tree("A - B", a.subtract(b)),
            new Tree("A * B", a.multiply(b)),
            new Tree("B / (A^2 + 1)", b.divide(positive)),
            new Tree("(A^2 + 1)^sin(B)", positive.pow(b.sin())),
            new Tree("cos(A) + tanh(B)", a.cos().add(b.tanh())),
            new Tree("exp(atan A)", a.atan().exp()),
            new Tree("ln(A^2 + 1) * sqrt(A^2 + 1)", positive.log().multiply(positive.sqrt())),
            new Tree("atan2(B, A^2 + 1) + asinh(A)", b.atan2(positive).add(a.asinh())),
            new Tree("A > 1.01 ? B : -A", a.getValue() > 1.01 ? b : a.negate()),
            new Tree("max(A, B + 0.001)", a.getValue() > b.getValue() + 0.001 ? a : b.add(0.001)),
            new Tree("twice(A) + p(sin B, 3)", a.multiply(2).add(b.sin().pow(3))),
            new Tree("series(sin(k*A), k, 1, 2)", a.sin().add(a.multiply(2).sin())),
            new Tree("solve(exp(u) - A^2 - 1, u, 0)", positive.log()),
            new Tree(
                "integral(x*u, u, A, B)",
                b.multiply(b)
                    .subtract(a.multiply(a))
                    .multiply(SECOND_ORDER.variable(0, AT[0]))
                    .divide(2)));
    // Few are numerical methods, since each of those within another multiplies the work.
    Tree form = forms.get(random.nextInt(forms.size() - (depth == 2 ? 0 : 2)));
    return new Tree(
        form.text().replace("A", "(" + left.text() + ")").replace("B", "(" + right.text() + ")"),
        form.exact());
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"SIDED_GAP", "TIE", "MIX"})
  void eachRowsDerivativesMatchItsDifferences(Operation operation) {
    for (double[] point :
        new double[][] {
          {0.4, 0.3, 0.9}, {1.7, 2.3, 3.1}, {-0.60003, 3, 4}, {2, 0.7, 1.1}, {-12.300003, 5, 6}
        }) {
      double[] at = Arrays.copyOf(point, operation.arity());
      for (int i = 0; i < at.length; i++) {
        double[] above = at.clone();
        double[] below = at.clone();
        above[i] += 1e-6;
        below[i] -= 1e-6;
        double difference = (operation.evaluate(above) - operation.evaluate(below)) / 2e-6;
        // Beyond that size it has jumped, or exists only at whole numbers.
        if (Math.abs(difference) < 1e4
            && !operation.derivative(i).equals(Term.UNDEFINED)
            && !(operation == Operation.POLYGAMMA && at[0] != 2)) {
          assertThat(evaluate(operation.derivative(i), operation, at))
              .as("by operand %d at %s", i, Arrays.toString(at))
              .isCloseTo(difference, within(1e-6 * (Math.abs(difference) + 1e-2)));
        }
      }
    }
  }

  private static double evaluate(Term term, Operation operation, double[] at) {
    if (term instanceof Term.Applied applied) {
      return applied
          .operation()
          .evaluate(
              applied.operands().stream().mapToDouble(t -> evaluate(t, operation, at)).toArray());
    } else if (term instanceof Term.Gated gated) {
      return evaluate(gated.gate(), operation, at) == 0
          ? 0
          : evaluate(gated.slope(), operation, at);
    } else if (term instanceof Term.Change) {
      return 1;
    } else if (term instanceof Term.Operand operand) {
      return at[operand.index()];
    }
    return term instanceof Term.Literal literal
        ? literal.value()
        : term instanceof Term.Zero ? 0 : operation.evaluate(at);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x + sqrt(y) + ln(y)|1",
        "x > 0 ? 2*x : sqrt(-x)|2",
        "series(sqrt(y*k) + x, k, 1, 3)|3",
        "max(x, sqrt(x - 1) - 1)|1",
        "y^y + fact(floor x)|0"
      })
  void whatDoesNotDependOnTheVariableAddsExactlyNothing(String source, double slope) {
    Formula f = TALC.formula(source, "x", "y");
    double[] both = {1, 0};
    f.gradient(both, both);
    assertThat(both[0]).isEqualTo(slope);
    assertThat(f.derivative("x").eval(1, 0)).isEqualTo(slope);
  }

  @Test
  void aGradientKnowsNoSlopeWhereADerivativeKnowsNone() {
    double[] slopes = new double[2];
    TALC.formula("r == 0 ? n : expm1(n*r)/r").gradient(new double[] {0, 3}, slopes);
    assertThat(slopes[0]).isNaN();
    assertThat(slopes[1]).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "RPN,x 20 [ y ] 20 [ + ] x *",
    "POLISH,M [ 20 * + ] x y M x *",
    "AOS,x + 20 * y = * x"
  })
  void everyDialectsFormulaHasDerivatives(Dialect dialect, String source) {
    double[] slopes = new double[2];
    assertThat(
            Stackyard.of(dialect).formula(source, "x", "y").gradient(new double[] {3, 2}, slopes))
        .isEqualTo(129);
    assertThat(slopes).containsExactly(46, 60);
  }

  @Test
  void onlyAHostFunctionOfTheVariableIsInTheWay() {
    Stackyard talc = TALC.withFunction("gain", v -> 10 * v);
    Formula f = talc.formula("G(a, b) = a*gain(b); series(G(x, y), k, 1, 2)", "x", "y");
    assertThat(f.derivative("x").eval(1, 3)).isEqualTo(60);
    assertThatThrownBy(() -> f.derivative("y"))
        .isInstanceOf(CompileException.class)
        .hasMessageContaining("'gain' is a host function");
    assertThatThrownBy(() -> talc.formula("derivative(gain(x^2), x)"))
        .hasMessageContaining("1:12: error");
    assertThatThrownBy(() -> f.derivative("z")).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void anOrderThatWouldTakeTooMuchCodeIsRefused() {
    assertThatThrownBy(() -> TALC.formula("derivative(".repeat(40) + "sin x" + ", x)".repeat(40)))
        .hasMessageContaining("limit of 10");
  }

  @ParameterizedTest
  @CsvSource({
    "0,x 2513.2741228718346 * sin,2513.2741228718346",
    "0,x 6434 * 3.141592653589793 * sin,20213.00713319673",
    "1e-15,x 1/x,-1e30",
    "1e-15,x exp,1",
    "1e9,x ln,1e-9",
    "1e6,x sin,0.9367521275331447",
    "0,x x2,0",
    "0,x cos,0",
    "0,x 0.001 - 0 max,0",
    "2,x floor,0",
    "0,x 1e9 * sin 1e-9 * x +,2"
  })
  void samplesFollowTheScale(double at, String body, double slope) {
    Formula f =
        Stackyard.of(Dialect.RPN)
            .withFunction("same", v -> v)
            .formula("diff+ y [ " + body + " same ]");
    assertThat(f.eval(at)).isCloseTo(slope, within(slope == 0 ? 1e-9 : 1e-7 * Math.abs(slope)));
  }

  @Test
  void samplesThatDoNotConvergeAreAnError() {
    Formula f =
        Stackyard.of(Dialect.RPN).withFunction("same", v -> v).formula("diff- y [ x same floor ]");
    assertThatThrownBy(() -> f.eval(2)).hasMessageContaining("does not converge");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x*sin(y)", "series(x*y, k, 1, 3) + integral(u*x, u, 0, y)"})
  void aGradientMakesNoGarbage(String source) {
    Formula f = TALC.formula(source);
    double[] slopes = new double[2];
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = 0;
    for (int i = 0; i < 60_000; i++) {
      before = i == 50_000 ? threads.getCurrentThreadAllocatedBytes() : before;
      f.gradient(AT, slopes);
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000);
  }
}
