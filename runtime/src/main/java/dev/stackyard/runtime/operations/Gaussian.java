package dev.stackyard.runtime.operations;

/** The error function and the normal distribution. */
public class Gaussian {
  /** erf(x)/x in x², up to x = 1. */
  static final double[] ERF = {
    1.1283791670955126,
    -0.37612638903183543,
    0.11283791670945006,
    -0.02686617064323777,
    0.0052239776071164225,
    -0.0008548325975389692,
    0.00012055294904839707,
    -1.492473690741966e-05,
    1.6447424703317362e-06,
    -1.6208483801871705e-07,
    1.3720064546777686e-08,
    -7.795898827002142e-10
  };

  /** (1 + 2x) exp(x²) erfc(x) in (x - 4)/(x + 4), up to x = 28. */
  private static final double[] SCALED_ERFC = {
    1.2329951186255526,
    -0.1396211168405629,
    0.01537965210262074,
    0.06809705425473732,
    -0.10103906603635213,
    0.09373283499679412,
    -0.06633036581152939,
    0.03716751556249286,
    -0.016197734059115006,
    0.005031969755895426,
    -0.00075777334141333,
    -0.00019925550755614952,
    0.000150622243948303,
    -2.4403169244974074e-05,
    -1.1224789135154701e-05,
    5.7178872846321855e-06,
    3.0135049944875397e-07,
    -8.351619688696847e-07,
    6.270727157198311e-08,
    1.1534943745754157e-07,
    -7.71541861441783e-09,
    -1.3670989863347383e-08,
    -1.8206098680308682e-09
  };

  /** The quantile over 2p - 1, where w = -ln(4p(1 - p)): in w - 3, up to w = 6. */
  private static final double[] CENTRE = {
    2.2960351246249897,
    0.34171699465347344,
    -0.008114948652277377,
    -0.0011825396095143893,
    0.0002758583704803522,
    -1.7983737360546913e-05,
    -2.472048272214037e-06,
    6.363754915517761e-07,
    -3.350091795919779e-08,
    -7.73175866740353e-09,
    1.5709047809438021e-09,
    -4.4442440825155594e-11,
    -2.4506254490801235e-11,
    3.816913233925058e-12,
    8.755087129864631e-15,
    -7.485392850906112e-14,
    8.964703158085323e-15,
    3.8757848610227776e-16,
    -2.298766358977981e-16,
    1.8207157364353655e-17,
    2.88659229663533e-18,
    -5.538268791289832e-19,
    -1.4437111134670953e-20,
    6.132752489702978e-21
  };

  /** The same in √w - 4, up to w = 30. */
  private static final double[] SHOULDER = {
    5.430274322879884,
    1.4276390498638158,
    0.0017816930916332782,
    -0.001228939996467746,
    0.0004538989764702235,
    -0.00016668598497337383,
    7.87362675068714e-05,
    -4.603150346831431e-05,
    2.640633072966515e-05,
    -1.255765225766838e-05,
    4.2636067916634046e-06,
    -5.88072916073132e-07,
    -3.886104824425616e-07,
    3.3819924568460094e-07,
    -1.3247192880076422e-07,
    2.1099539105406006e-08,
    7.854777153174875e-09,
    -6.571140912937414e-09,
    2.0847810492722327e-09,
    -2.3322584990662346e-10,
    -1.0207058939295671e-10,
    8.228873904563581e-11,
    -2.97230779672739e-11,
    1.277305612995307e-12,
    2.6041680667398187e-12,
    -5.779880439197613e-13
  };

  /** The same over √w, in ln w - 5. */
  private static final double[] TAIL = {
    1.4028545327160955,
    0.008989104616186785,
    -0.003312190211371685,
    0.0007111465537628674,
    -8.00529182853265e-05,
    -3.319345175394315e-06,
    3.677223558005406e-06,
    -9.315595173147527e-07,
    1.5320697195147182e-07,
    -1.6979650007144155e-08,
    6.712517400403236e-10,
    2.434929297824622e-10,
    -8.00052879627346e-11,
    1.4785188970541697e-11,
    -2.4882520562585317e-12,
    3.732497318769375e-13,
    2.420236016664985e-13,
    -1.1557427969921687e-13,
    -4.4140964177436664e-14,
    2.2830925806304652e-14,
    4.142324164354113e-15,
    -2.1191383502637965e-15
  };

  /** Beyond this, erfc underflows. */
  private static final double LARGEST = 28;

  protected Gaussian() {}

  public static double erf(double x) {
    return Math.abs(x) < 1
        ? x * Polynomials.at(ERF, x * x)
        : Math.copySign(1 - tail(Math.abs(x), 1), x);
  }

  public static double erfc(double x) {
    double tail = tail(Math.abs(x), 1);
    return x == 0 ? 1 : x < 0 ? 2 - tail : tail;
  }

  public static double normalCdf(double x) {
    double tail = 0.5 * tail(Math.abs(x), 0.5);
    return x == 0 ? 0.5 : x > 0 ? 1 - tail : tail;
  }

  public static double normalQuantile(double p) {
    double centred = 2 * p - 1;
    double w = -Maths.ln(4 * p * (1 - p));
    if (w < 6) {
      return centred * Polynomials.at(CENTRE, w - 3);
    } else if (w < 30) {
      return centred * Polynomials.at(SHOULDER, Math.sqrt(w) - 4);
    }
    return centred
        * (w == Double.POSITIVE_INFINITY
            ? w
            : Math.sqrt(w) * Polynomials.at(TAIL, Maths.ln(w) - 5));
  }

  /** erfc(x √scale). The square of x is kept exact, since exp would magnify its rounding. */
  private static double tail(double x, double scale) {
    double scaled = x * Math.sqrt(scale);
    if (scaled > LARGEST) {
      return 0;
    }
    double square = x * x;
    double high = (float) x;
    double lost = (high * high - square) + (x - high) * (x + high);
    double ratio = Polynomials.at(SCALED_ERFC, (scaled - 4) / (scaled + 4)) / (1 + 2 * scaled);
    return ratio * (1 - scale * lost) * Maths.exp(-scale * square);
  }
}
