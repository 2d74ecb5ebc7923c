package dev.stackyard.benchmarks;

import dev.stackyard.benchmarks.compiled.Ports;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** Published algorithms, from a library, beside the same in {@link PortsByHand}. */
public class PortedAlgorithms extends Comparison {
  private static final int CALLS = 256;

  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] xs = random.doubles(CALLS, -100, 100).toArray();
  private final double[] ys = random.doubles(CALLS, -100, 100).toArray();
  private final double[] zs = random.doubles(CALLS, -100, 100).toArray();
  private final int[] years = random.ints(CALLS, 1583, 4000).toArray();
  private final long[] cards =
      random.longs(CALLS, 4_000_000_000_000_000L, 6_000_000_000_000_000L).toArray();
  private final int[] orders = random.ints(CALLS, 10, 40).toArray();
  private final double[] arguments = random.doubles(CALLS, 1, 9).toArray();
  private final double[] byteValues = random.ints(1_024, 0, 256).asDoubleStream().toArray();
  private final byte[] bytes = new byte[byteValues.length];
  private final double[] abscissas = randomColumn(2, 100);
  private final double[] ordinates = randomColumn(3, 100);
  private final double[] coefficients = randomColumn(4, 34);
  private final double[] fit = new double[3];
  private final double[] out = new double[CALLS];

  // Not final, so that the JIT cannot fold them.
  private double pressure = 3 / 16.53;
  private double tau = 1386.0 / 300;

  @Setup
  public void check() {
    Application.heatDozen();
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) byteValues[i];
    }
    requireClose(noiseByHand().clone(), noise(), 0);
    requireClose(easterByHand().clone(), easter(), 0);
    requireClose(luhnByHand().clone(), luhn(), 0);
    requireClose(besselByHand().clone(), bessel(), 0);
    requireClose((double) crcByHand(), crc(), 0);
    requireClose(lineFitByHand().clone(), lineFit(), 0);
    requireClose(curvatureByHand(), curvature(), 1e-14);
  }

  @Benchmark
  @OperationsPerInvocation(CALLS)
  public double[] noise() {
    for (int i = 0; i < CALLS; i++) {
      out[i] = Ports.noise(xs[i], ys[i], zs[i]);
    }
    return out;
  }

  @Benchmark
  @OperationsPerInvocation(CALLS)
  public double[] noiseByHand() {
    for (int i = 0; i < CALLS; i++) {
      out[i] = PortsByHand.noise(xs[i], ys[i], zs[i]);
    }
    return out;
  }

  @Benchmark
  @OperationsPerInvocation(CALLS)
  public double[] easter() {
    for (int i = 0; i < CALLS; i++) {
      out[i] = Ports.easter(years[i]);
    }
    return out;
  }

  @Benchmark
  @OperationsPerInvocation(CALLS)
  public double[] easterByHand() {
    for (int i = 0; i < CALLS; i++) {
      out[i] = PortsByHand.easter(years[i]);
    }
    return out;
  }

  @Benchmark
  @OperationsPerInvocation(CALLS)
  public double[] luhn() {
    for (int i = 0; i < CALLS; i++) {
      out[i] = Ports.luhn((double) cards[i]);
    }
    return out;
  }

  @Benchmark
  @OperationsPerInvocation(CALLS)
  public double[] luhnByHand() {
    for (int i = 0; i < CALLS; i++) {
      out[i] = PortsByHand.luhn(cards[i]) ? 1 : 0;
    }
    return out;
  }

  @Benchmark
  @OperationsPerInvocation(CALLS)
  public double[] bessel() {
    for (int i = 0; i < CALLS; i++) {
      out[i] = Ports.besselJ(orders[i], arguments[i]);
    }
    return out;
  }

  @Benchmark
  @OperationsPerInvocation(CALLS)
  public double[] besselByHand() {
    for (int i = 0; i < CALLS; i++) {
      out[i] = PortsByHand.besselJ(orders[i], arguments[i]);
    }
    return out;
  }

  @Benchmark
  public double crc() {
    return Ports.crc32(byteValues);
  }

  @Benchmark
  public long crcByHand() {
    return PortsByHand.crc32(bytes);
  }

  @Benchmark
  public double[] lineFit() {
    Ports.lineFit(abscissas, ordinates, fit);
    return fit;
  }

  @Benchmark
  public double[] lineFitByHand() {
    PortsByHand.lineFit(abscissas, ordinates, fit);
    return fit;
  }

  @Benchmark
  public double curvature() {
    return Ports.gibbsCurvature(coefficients, pressure, tau);
  }

  @Benchmark
  public double curvatureByHand() {
    return PortsByHand.gibbsCurvature(coefficients, pressure, tau);
  }
}
