package dev.stackyard.runtime.solvers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Finds out whether an integrand jumps at a place that moves with a derivative's variable.
 * Leibniz's rule would then lack the jump's share. The result is NaN if it does, and else 0.
 *
 * <p>Each sample comes with a signature in place of a slope: a number that differs whenever one of
 * the integrand's moving tests does. The samples are those of an integration. Where two neighbours
 * differ in signature, bisection shows whether the value jumps too.
 */
public final class MovingJumpSearch implements Sampling {
  /** As a share of the largest value. A square root's edge is this steep between two doubles. */
  private static final double LEAST_JUMP = 1e-6;

  private static final int MAX_BISECTIONS = 200_000;

  private final Quadrature quadrature = new Quadrature();
  private final List<Sample> samples = new ArrayList<>();
  private final Sample left = new Sample();
  private final Sample right = new Sample();
  private int count;
  private int next;
  private int bisections;
  private boolean isIntegrating;
  private double largest;
  private double result;

  private static final class Sample {
    double x;
    double value;
    double signature;

    void set(double newX, double newValue, double newSignature) {
      x = newX;
      value = newValue;
      signature = newSignature;
    }

    void set(Sample other) {
      set(other.x, other.value, other.signature);
    }
  }

  public void start(double from, double to) {
    quadrature.start(from, to);
    isIntegrating = true;
    count = 0;
    bisections = 0;
    largest = 0;
    result = 0;
  }

  @Override
  public double point() {
    return isIntegrating ? quadrature.point() : Strategy.between(left.x, right.x, 0.5);
  }

  @Override
  public double result() {
    return result;
  }

  @Override
  public boolean accept(double value, double signature) {
    double x = point();
    if (!isIntegrating) {
      (Double.compare(signature, left.signature) == 0 ? left : right).set(x, value, signature);
      return advance();
    }
    if (Double.isFinite(value)) {
      remember(x, value, signature);
    }
    if (!quadrature.accept(value, Double.NaN)) {
      return false;
    }
    isIntegrating = false;
    sort();
    next = 0;
    if (count == 0) {
      return true;
    }
    left.set(samples.get(0));
    right.set(left);
    return advance();
  }

  private void remember(double x, double value, double signature) {
    if (count == samples.size()) {
      samples.add(new Sample());
    }
    samples.get(count++).set(x, value, signature);
    largest = Math.max(largest, Math.abs(value));
  }

  /** Moves on to the next change of signature that is not yet pinned down, if there is one. */
  private boolean advance() {
    while (true) {
      if (Double.compare(left.signature, right.signature) != 0) {
        if (point() > left.x && point() < right.x && ++bisections < MAX_BISECTIONS) {
          return false;
        } else if (Math.abs(left.value - right.value) > LEAST_JUMP * largest
            || bisections >= MAX_BISECTIONS) {
          result = Double.NaN;
          return true;
        }
      }
      left.set(right);
      if (left.x >= samples.get(next).x && ++next == count) {
        return true;
      }
      right.set(samples.get(next));
    }
  }

  /** Shell's sort, since the JDK's would allocate. */
  private void sort() {
    for (int gap = count / 2; gap > 0; gap = gap == 2 ? 1 : gap * 5 / 11) {
      for (int i = gap; i < count; i++) {
        for (int j = i; j >= gap && samples.get(j - gap).x > samples.get(j).x; j -= gap) {
          Collections.swap(samples, j, j - gap);
        }
      }
    }
  }
}
