package dev.stackyard.benchmarks;

import dev.stackyard.benchmarks.compiled.Ports;
import java.util.stream.IntStream;

/** The algorithms of {@code ports.talc}, as a Java programmer would write them. */
final class PortsByHand {
  /** The table stands twice, as in Perlin's own code, so that sums need no mask. */
  private static final int[] HASH = IntStream.range(0, 512).map(i -> (int) Ports.hash(i)).toArray();

  private static final int[] I = {
    0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 8, 8, 21, 23, 29,
    30, 31, 32
  };
  private static final int[] J = {
    -2, -1, 0, 1, 2, 3, 4, 5, -9, -7, -1, 0, 1, 3, -3, 0, 1, 3, 17, -4, 0, 6, -5, -2, 10, -8, -11,
    -6, -29, -31, -38, -39, -40, -41
  };

  private PortsByHand() {}

  static double noise(double x, double y, double z) {
    double left = Math.floor(x), low = Math.floor(y), front = Math.floor(z);
    int i = (int) left & 255, j = (int) low & 255, k = (int) front & 255;
    x -= left;
    y -= low;
    z -= front;
    double u = fade(x), v = fade(y), w = fade(z);
    int a = HASH[i] + j, aa = HASH[a] + k, ab = HASH[a + 1] + k;
    int b = HASH[i + 1] + j, ba = HASH[b] + k, bb = HASH[b + 1] + k;
    double near =
        blend(
            v,
            blend(u, gradient(HASH[aa], x, y, z), gradient(HASH[ba], x - 1, y, z)),
            blend(u, gradient(HASH[ab], x, y - 1, z), gradient(HASH[bb], x - 1, y - 1, z)));
    double far =
        blend(
            v,
            blend(u, gradient(HASH[aa + 1], x, y, z - 1), gradient(HASH[ba + 1], x - 1, y, z - 1)),
            blend(
                u,
                gradient(HASH[ab + 1], x, y - 1, z - 1),
                gradient(HASH[bb + 1], x - 1, y - 1, z - 1)));
    return blend(w, near, far);
  }

  private static double fade(double t) {
    return t * t * t * (t * (t * 6 - 15) + 10);
  }

  private static double blend(double t, double a, double b) {
    return a + t * (b - a);
  }

  private static double gradient(int hash, double x, double y, double z) {
    int h = hash & 15;
    double u = h < 8 ? x : y;
    double v = h < 4 ? y : h == 12 || h == 14 ? x : z;
    return ((h & 1) == 0 ? u : -u) + ((h & 2) == 0 ? v : -v);
  }

  static int easter(int year) {
    int a = year % 19;
    int b = year / 100;
    int c = year % 100;
    int f = (b + 8) / 25;
    int g = (b - f + 1) / 3;
    int h = (19 * a + b - b / 4 - g + 15) % 30;
    int l = (32 + 2 * (b % 4) + 2 * (c / 4) - h - c % 4) % 7;
    int m = (a + 11 * h + 22 * l) / 451;
    int days = h + l - 7 * m + 114;
    return 100 * (days / 31) + days % 31 + 1;
  }

  static boolean luhn(long number) {
    int sum = 0;
    for (boolean doubled = false; number > 0; number /= 10, doubled = !doubled) {
      int digit = (int) (number % 10);
      if (doubled) {
        digit *= 2;
        if (digit > 9) {
          digit -= 9;
        }
      }
      sum += digit;
    }
    return sum % 10 == 0;
  }

  static long crc32(byte[] bytes) {
    int crc = -1;
    for (byte next : bytes) {
      crc ^= next & 255;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc & 1) == 1 ? (crc >>> 1) ^ 0xEDB88320 : crc >>> 1;
      }
    }
    return Integer.toUnsignedLong(~crc);
  }

  static double besselJ(int n, double x) {
    int start = 2 * ((n + (int) Math.sqrt(160.0 * n)) / 2);
    double twoOverX = 2 / x;
    double above = 0, current = 1, sum = 0, wanted = 0;
    for (int k = start; k >= 1; k--) {
      double below = k * twoOverX * current - above;
      above = current;
      current = below;
      if (Math.abs(current) > 1e10) {
        current *= 1e-10;
        above *= 1e-10;
        sum *= 1e-10;
        wanted *= 1e-10;
      }
      if ((k & 1) == 1) {
        sum += current;
      }
      if (k == n) {
        wanted = above;
      }
    }
    return wanted / (2 * sum - current);
  }

  static void lineFit(double[] xs, double[] ys, double[] out) {
    double sumX = 0, sumY = 0;
    for (int k = 0; k < xs.length; k++) {
      sumX += xs[k];
      sumY += ys[k];
    }
    double meanX = sumX / xs.length, meanY = sumY / xs.length;
    double xx = 0, xy = 0, yy = 0;
    for (int k = 0; k < xs.length; k++) {
      double dx = xs[k] - meanX, dy = ys[k] - meanY;
      xx += dx * dx;
      xy += dx * dy;
      yy += dy * dy;
    }
    out[0] = xy / xx;
    out[1] = meanY - out[0] * meanX;
    out[2] = xy / Math.sqrt(xx * yy);
  }

  static double gibbsCurvature(double[] n, double pressure, double tau) {
    double sum = 0;
    for (int k = 0; k < n.length; k++) {
      sum +=
          n[k]
              * Math.pow(7.1 - pressure, I[k])
              * J[k]
              * (J[k] - 1)
              * Math.pow(tau - 1.222, J[k] - 2);
    }
    return sum;
  }
}
