package dev.stackyard.runtime.solvers;

/** The 10-point Gauss rule and its 21-point Kronrod extension, on the interval from -1 to 1. */
final class KronrodRule {
  static final int POINTS = 21;
  static final int CENTRE = POINTS / 2;

  /** From the outermost inwards. Every second one is Gauss's too. */
  private static final double[] NODES = {
    0.9956571630258081,
    0.9739065285171717,
    0.9301574913557082,
    0.8650633666889845,
    0.7808177265864169,
    0.6794095682990244,
    0.5627571346686047,
    0.4333953941292472,
    0.2943928627014602,
    0.14887433898163122,
    0.0
  };

  private static final double[] KRONROD = {
    0.011694638867371874,
    0.032558162307964725,
    0.054755896574351995,
    0.07503967481091996,
    0.0931254545836976,
    0.10938715880229764,
    0.12349197626206584,
    0.13470921731147334,
    0.14277593857706009,
    0.14773910490133849,
    0.1494455540029169
  };

  private static final double[] GAUSS = {
    0.06667134430868814,
    0.1494513491505806,
    0.21908636251598204,
    0.26926671930999635,
    0.29552422471475287
  };

  /** Each sample's share in the value at -1 of the polynomial through them all. */
  private static final double[] AT_START = new double[POINTS];

  static {
    for (int i = 0; i < POINTS; i++) {
      AT_START[i] = 1;
      for (int j = 0; j < POINTS; j++) {
        AT_START[i] *= i == j ? 1 : (-1 - node(j)) / (node(i) - node(j));
      }
    }
  }

  private KronrodRule() {}

  static double node(int index) {
    return index <= CENTRE ? -NODES[index] : NODES[POINTS - 1 - index];
  }

  static double integral(double[] samples) {
    double sum = KRONROD[CENTRE] * samples[CENTRE];
    for (int i = 0; i < CENTRE; i++) {
      sum += KRONROD[i] * (samples[i] + samples[POINTS - 1 - i]);
    }
    return sum;
  }

  static double integralOfSize(double[] samples) {
    return integralOfDistance(samples, 0);
  }

  private static double integralOfDistance(double[] samples, double level) {
    double sum = 0;
    for (int i = 0; i < POINTS; i++) {
      sum += KRONROD[Math.min(i, POINTS - 1 - i)] * Math.abs(samples[i] - level);
    }
    return sum;
  }

  /**
   * The difference between the two rules, and what could hide beyond the outermost nodes. The
   * values at the ends show that, where they are finite.
   */
  static double error(double[] samples, double atStart, double atEnd) {
    double gauss = 0;
    for (int i = 1; i < CENTRE; i += 2) {
      gauss += GAUSS[i / 2] * (samples[i] + samples[POINTS - 1 - i]);
    }
    double startMiss = atStart;
    double endMiss = atEnd;
    for (int i = 0; i < POINTS; i++) {
      startMiss -= AT_START[i] * samples[i];
      endMiss -= AT_START[i] * samples[POINTS - 1 - i];
    }
    double hidden =
        (Double.isFinite(atStart) ? Math.abs(startMiss) : 0)
            + (Double.isFinite(atEnd) ? Math.abs(endMiss) : 0);
    double kronrod = integral(samples);
    double error = Math.abs(kronrod - gauss) + (1 - NODES[0]) * hidden;
    if (Double.isFinite(atStart) && Double.isFinite(atEnd)) {
      // Both rules are blind to roughness that is odd about the centre, as a staircase's can be.
      error = Math.max(error, 0.05 * Math.abs(startMiss - endMiss));
    }
    // That is the lower rule's error. Once it is tiny beside the function's variation, the function
    // is smooth and the higher rule is far better.
    double variation = integralOfDistance(samples, kronrod / 2) + 1e-7 * Math.abs(kronrod);
    return error == 0 ? 0 : error * Math.max(0.02, Math.min(1, Math.sqrt(1e5 * error / variation)));
  }
}
