package dev.stackyard.runtime.operations;

import static dev.stackyard.runtime.elementary.Fma.fma;

/** ln |Γ| beside its negative zeros, where it takes twice a double's digits to tell |Γ| from 1. */
final class GammaNearOne {
  /** 1/Γ(1 + t), for t within a half of 0. Each coefficient is a double and its remainder. */
  private static final double[] WIDE_RECIPROCAL_GAMMA = {
    1.0,
    -7.186586916956879e-68,
    0.5772156649015329,
    -4.9429151524306364e-18,
    -0.6558780715202539,
    2.1371851970685357e-17,
    -0.04200263503409524,
    1.4920306285608578e-18,
    0.16653861138229148,
    1.0189144546842693e-17,
    -0.04219773455554433,
    -3.3579992676443002e-18,
    -0.009621971527876973,
    -5.300031369792298e-19,
    0.0072189432466631,
    -3.6006541110771975e-19,
    -0.0011651675918590652,
    5.659948498907497e-20,
    -0.00021524167411495098,
    2.377397421391692e-21,
    0.0001280502823881162,
    -9.359368178080475e-21,
    -2.013485478078824e-05,
    -5.528681413425808e-24,
    -1.2504934821426706e-06,
    -2.0879377349219555e-23,
    1.1330272319816964e-06,
    9.162181421073588e-23,
    -2.0563384169776079e-07,
    -1.3115131099355883e-23,
    6.11609510447543e-09,
    2.604223808958536e-25,
    5.0020076444701775e-09,
    3.01932455822599e-25,
    -1.1812745704426763e-09,
    5.856454941120499e-27,
    1.0434267116203245e-10,
    3.699416051854988e-27,
    7.782263211861677e-12,
    2.3727982342205867e-28,
    -3.696805582217852e-12,
    -1.6926178273448922e-28,
    5.100378271301904e-13,
    -3.7256319926422815e-29,
    -2.0583388203007085e-14,
    -7.703234253752193e-31,
    -5.349936916007197e-15,
    3.4321726439343206e-31,
    1.2270693185222211e-15,
    1.7306648615322983e-32,
    -1.1571564031152517e-16,
    -1.5471031853561917e-33,
    7.990202969566321e-19,
    -1.598612194111227e-35
  };

  private GammaNearOne() {}

  /** Takes a negative x that is not a whole number. */
  static double logOfSize(double x) {
    double whole = Math.rint(x);
    double t = x - whole;
    double high = 0;
    double low = 0;
    for (int i = WIDE_RECIPROCAL_GAMMA.length - 2; i >= 0; i -= 2) {
      double coefficient = WIDE_RECIPROCAL_GAMMA[i];
      double product = high * t;
      double sum = product + coefficient;
      double lost = (product - (sum - (sum - product))) + (coefficient - (sum - product));
      low = fma(low, t, fma(high, t, -product)) + lost + WIDE_RECIPROCAL_GAMMA[i + 1];
      high = sum;
    }
    for (int k = 0; k >= whole; k--) {
      double product = high * (t + k);
      low = fma(low, t + k, fma(high, t + k, -product));
      high = product;
    }
    return -Logarithms.log1p((Math.abs(high) - 1) + Math.signum(high) * low);
  }
}
