package dev.stackyard.compiler.formula;

import dev.stackyard.runtime.Formula;
import dev.stackyard.runtime.services.Pool;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** The derivatives of one formula, each compiled when it is first wanted. */
final class Derivatives {
  /**
   * With more parameters, a gradient shares one slower formula instead of compiling one for each.
   */
  private static final int MAX_SEPARATE_PARTIALS = 8;

  private static final Pool.PerThread<double[]> SPARE_ARRAYS = new Pool.PerThread<>();

  private final Forms forms;
  private final int count;
  private final AtomicReferenceArray<@Nullable AbstractFormula> partials;

  /** Threads may race to set these; their values are equivalent and have no state. */
  private @Nullable BackwardSweep sweep;

  private @Nullable AbstractFormula anyPartial;

  Derivatives(Forms forms) {
    this.forms = forms;
    this.count = forms.parameters().size();
    this.partials = new AtomicReferenceArray<>(count);
  }

  AbstractFormula partial(int parameter) {
    AbstractFormula known = partials.get(parameter);
    if (known == null) {
      known = forms.partial(parameter);
      partials.set(parameter, known);
    }
    return known;
  }

  /** Uses reverse mode, and redoes in forward mode any partial that met a tie or an overflow. */
  double gradient(AbstractFormula formula, double[] at, double[] slopes) {
    Pool<double[]> spares = SPARE_ARRAYS.ofThisThread();
    double[] spare = spares.take();
    // The slopes may overwrite the arguments, and the shared formula takes one argument more.
    double[] arguments = spare != null && spare.length > count ? spare : new double[count + 1];
    System.arraycopy(at, 0, arguments, 0, count);
    System.arraycopy(at, 0, slopes, 0, count);
    double value = sweep(formula).gradient(slopes);
    for (int i = 0; i < count; i++) {
      if (!Double.isFinite(slopes[i]) || Double.isNaN(value)) {
        arguments[count] = i;
        slopes[i] =
            (count <= MAX_SEPARATE_PARTIALS ? partial(i) : anyPartial()).evalArray(arguments);
      }
    }
    spares.give(arguments);
    return value;
  }

  private BackwardSweep sweep(AbstractFormula formula) {
    BackwardSweep known = sweep;
    if (known == null) {
      known = forms.backwardSweep().orElse(arguments -> valueWithUnknownSlopes(formula, arguments));
      sweep = known;
    }
    return known;
  }

  private AbstractFormula anyPartial() {
    AbstractFormula known = anyPartial;
    if (known == null) {
      known = forms.anyPartial();
      anyPartial = known;
    }
    return known;
  }

  private static double valueWithUnknownSlopes(Formula formula, double[] arguments) {
    double value = formula.eval(arguments);
    Arrays.fill(arguments, Double.NaN);
    return value;
  }
}
