package dev.stackyard.benchmarks;

import dev.stackyard.runtime.Formula;

/** An application's loop round one formula. The JIT profiles each copy of this class separately. */
public final class CallSite implements Application.Loop {
  @Override
  public double sum(Formula formula, double[] xs, double[] ys, double[] zs) {
    double sum = 0;
    for (int i = 0; i < xs.length; i++) {
      sum += formula.eval(xs[i], ys[i], zs[i]);
    }
    return sum;
  }

  @Override
  public double sum(Peers.OfThree function, double[] xs, double[] ys, double[] zs) {
    double sum = 0;
    for (int i = 0; i < xs.length; i++) {
      sum += function.of(xs[i], ys[i], zs[i]);
    }
    return sum;
  }
}
