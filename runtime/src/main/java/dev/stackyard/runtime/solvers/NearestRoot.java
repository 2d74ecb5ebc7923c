package dev.stackyard.runtime.solvers;

/**
 * Finds the root nearest to a guess, as far as samples show. A search can leap past one root to
 * another, so its answer is followed by probes between the guess and that distance, on both sides.
 */
public final class NearestRoot implements Sampling {
  /** As shares of the way from the guess to the root. The first few are on the way, in order. */
  private static final double[] PROBES = {
    0.13, 0.37, 0.68, 0.03, 0.9, -0.03, -0.13, -0.37, -0.68, -0.999
  };

  private static final int QUICK_PROBES = 3;

  /** The probes by distance. Each has the one two places before it as its inner neighbour. */
  private static final int[] OUTWARDS = {3, 5, 0, 6, 1, 7, 2, 8, 4, 9};

  private static final int MAX_ROUNDS = 12;

  private final RootSearch search = new RootSearch();
  private final double[] values = new double[PROBES.length];
  private Stage stage = Stage.SEARCH;
  private double guess;
  private double valueAtGuess;
  private double slopeAtGuess;
  private double root;
  private boolean isNearlyLinear;
  private int samples;
  private int probe;
  private int rounds;

  private enum Stage {
    SEARCH,
    PROBE,
    NARROW,
    /** A function may leave values in variables, so its last sample is at the root. */
    RETURN
  }

  public void start(double from) {
    guess = from;
    stage = Stage.SEARCH;
    samples = 0;
    rounds = 0;
    isNearlyLinear = true;
    search.startFrom(from);
  }

  @Override
  public double point() {
    return switch (stage) {
      case SEARCH, NARROW -> search.point();
      case PROBE -> place(probe);
      case RETURN -> root;
    };
  }

  @Override
  public double result() {
    return root;
  }

  @Override
  public boolean accept(double value, double slope) {
    switch (stage) {
      case SEARCH -> {
        note(value, slope);
        if (search.accept(value, slope)) {
          root = search.result();
          beginProbes();
          return Double.isNaN(root) || root == guess || isNearlyLinear;
        }
      }
      case PROBE -> probed(value);
      case NARROW -> {
        if (search.accept(value, slope)) {
          narrowed(search.result());
        }
      }
      case RETURN -> {
        return true;
      }
    }
    return false;
  }

  private void note(double value, double slope) {
    if (samples++ == 0) {
      valueAtGuess = value;
      slopeAtGuess = slope;
    } else if (samples == 2 && Double.isNaN(slopeAtGuess)) {
      slopeAtGuess = (value - valueAtGuess) / (search.point() - guess);
    }
    isNearlyLinear &= slope / slopeAtGuess > 0.5 && slope / slopeAtGuess < 2;
  }

  private void beginProbes() {
    probe = 0;
    stage = ++rounds > MAX_ROUNDS ? Stage.RETURN : Stage.PROBE;
  }

  private double place(int index) {
    return guess + PROBES[index] * (root - guess);
  }

  private void probed(double value) {
    values[probe++] = value;
    if (probe == QUICK_PROBES && fallsSteadily()) {
      stage = Stage.RETURN;
    } else if (probe == PROBES.length) {
      probe = 0;
      narrowNextChange();
    }
  }

  /** Whether the function heads straight for the root, about as its slope at the guess foretold. */
  private boolean fallsSteadily() {
    double last = 1;
    for (int i = 0; i < QUICK_PROBES; i++) {
      double share = values[i] / valueAtGuess;
      if (!(share > 0 && share < last)) {
        return false;
      }
      last = share;
    }
    double steepening = valueAtGuess / (guess - root) / slopeAtGuess;
    return steepening > 0.4 && steepening < 8;
  }

  private void narrowNextChange() {
    for (; probe < OUTWARDS.length; probe++) {
      int inner = probe - 2;
      while (inner >= 0 && Double.isNaN(values[OUTWARDS[inner]])) {
        inner -= 2;
      }
      double innerValue = inner < 0 ? valueAtGuess : values[OUTWARDS[inner]];
      if (innerValue != 0 && Math.signum(innerValue) * values[OUTWARDS[probe]] <= 0) {
        search.startBetween(inner < 0 ? guess : place(OUTWARDS[inner]), place(OUTWARDS[probe]));
        probe++;
        stage = Stage.NARROW;
        return;
      }
    }
    stage = Stage.RETURN;
  }

  /** A change of sign may have been a pole or a jump. */
  private void narrowed(double other) {
    if (Math.abs(other - guess) < Math.abs(root - guess)) {
      root = other;
      beginProbes();
    } else {
      narrowNextChange();
    }
  }
}
