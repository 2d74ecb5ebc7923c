package dev.stackyard.compiler.formula;

import dev.stackyard.compiler.link.Sweep;
import dev.stackyard.runtime.Formula;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** The derivatives of one formula, each compiled when it is first wanted. */
final class Derivatives {
  private final Forms factory;
  private final AtomicReferenceArray<@Nullable Formula> partials;

  /** Threads may race to set this; their sweeps are alike and have no state. */
  private @Nullable Sweep sweep;

  /** For a caller whose arguments are to be overwritten. */
  @SuppressWarnings("ThreadLocalUsage") // Its length is the formula's own, and formulas nest.
  private final ThreadLocal<double[]> spareArguments = new ThreadLocal<>();

  Derivatives(Forms factory) {
    this.factory = factory;
    this.partials = new AtomicReferenceArray<>(factory.parameters().size());
  }

  Formula partial(int parameter) {
    Formula known = partials.get(parameter);
    if (known == null) {
      known = factory.partial(parameter);
      partials.set(parameter, known);
    }
    return known;
  }

  double gradient(Formula formula, double[] at, double[] slopes) {
    if (at == slopes) {
      return inPlace(formula, slopes);
    }
    Sweep known = sweep;
    if (known == null) {
      known = factory.sweep().orElse(arguments -> leaveAllToBeRedone(formula, arguments));
      sweep = known;
    }
    System.arraycopy(at, 0, slopes, 0, at.length);
    double value = known.gradient(slopes);
    for (int i = 0; i < slopes.length; i++) {
      if (Double.isNaN(slopes[i])) {
        slopes[i] = partial(i).eval(at);
      }
    }
    return value;
  }

  private static double leaveAllToBeRedone(Formula formula, double[] arguments) {
    double value = formula.eval(arguments);
    Arrays.fill(arguments, Double.NaN);
    return value;
  }

  private double inPlace(Formula formula, double[] both) {
    double[] spare = spareArguments.get();
    double[] at = spare == null ? new double[both.length] : spare;
    spareArguments.set(null);
    System.arraycopy(both, 0, at, 0, at.length);
    double value = gradient(formula, at, both);
    spareArguments.set(at);
    return value;
  }
}
