package dev.stackyard.compiler.ownership;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Stackyard;
import dev.stackyard.compiler.testing.Shell;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A list is copied only where it is written while its old value is still needed. */
class CopiesTest {
  /** Too large to be inlined. */
  private static final String NEXT =
      "NEXT(v[]) { "
          + "v[1] += SIN(v[2]); ".repeat(30)
          + "v }; SIFT(v[]) { FOR r = 1 TO LEN(v) { v[r] = 1; IF v[1] > r { RETURN v } }; v }; ";

  private interface Filler {
    void of(double a, double[] xs, double[] ys, double[] out);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      v = ZEROS(n); FOR k = 1 TO n { v[k] = xs[k] }; v|0|0
      FOR k = 1 TO n { xs[k] += 1 }; xs|1|0
      a = ZEROS(n); b = a; FOR k = 1 TO n { b[k] = k }; a + b|1|0
      a = ZEROS(n); b = xs*2; FOR k = 2 TO n { a[k] = b[k - 1]; (a, b) = (b, a) }; a|0|0
      v = xs*2; FOR k = 1 TO n { v = NEXT(v) }; v|0|0
      v = xs*2; FOR k = 1 TO n { old = v; v = NEXT(v); n += old[1] }; v + n|1|1
      v = xs*2; FOR k = 1 TO n { v[k TO k + 1] *= 2 }; v|0|0
      v = xs*2; FOR k = 1 TO n { v = SIFT(v) }; v|0|0
      m = ZEROS(n, n); (m[1], m[LEN(m)]) = (m[LEN(m)], m[1]); m|0|0
      v = xs*2; FOR x IN v { v[1] += x }; v|1|0
      m = ZEROS(n, n); FOR k = 2 TO n { m[k] -= 2*m[1]; (m[1], m[k]) = (m[k], m[1]) }; m[1][1]|0|0
      """)
  void explainShowsEachCopy(String body, int copies, int inLoops) {
    String source = NEXT + "F(xs[], n) { " + body + " }";
    String explained =
        new Shell(Path.of("")).stackyard("explain", "-d", "talc", "-e", source).success();
    List<String> found =
        Stream.of(explained.split("\n\n", 0))
            .filter(routine -> routine.startsWith("f(xs, n):") || routine.startsWith("NEXT$"))
            .flatMap(
                routine ->
                    routine
                        .lines()
                        .map(line -> routine.contains("attempt:") ? line.substring(2) : line))
            .filter(line -> line.contains("= copy"))
            .toList();

    assertThat(explained).contains("f(xs, n):");
    assertThat(found).hasSize(copies);
    assertThat(found).filteredOn(line -> line.startsWith("    ")).hasSize(inLoops);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a*xs + ys",
        "xs*SUM(xs*ys)",
        "F(v[]) { FOR k = 1 TO 20 { v = v/2 + 1; IF v[1] < 0 { BREAK } }; v }; F(xs)",
        "F(v[], w[], a) { FOR k = 1 TO 20 { slope = w - v; v += a*slope }; v }; F(xs, ys, a)",
        "F(v[], a) { t = ZEROS(LEN(v)); FOR k = 2 TO LEN(v) { t[k] = t[k - 1] + a }; v - t }; F(xs, a)"
      })
  void fillingOutAllocatesNothing(String formula) {
    Filler filler = Stackyard.of(Dialect.TALC).implement(Filler.class, formula, "a", "xs", "ys");
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] xs = new double[4_096];
    double[] ys = new double[4_096];
    for (double[] out : List.of(new double[4_096], xs)) {
      filler.of(0.5, xs, ys, out);
      long before = threads.getCurrentThreadAllocatedBytes();
      filler.of(0.5, xs, ys, out);

      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(1_000);
    }
  }

  @Test
  void aDefinitionDoesNotComputeAVariablesListsAgain() {
    String source =
        "v = {1, 2}*2; " + "v = v + v; ".repeat(40) + "s = v[1]; t = 2*s; F(k) = k*t; F(1)";

    assertThat(Stackyard.of(Dialect.TALC).formula(source).eval()).isEqualTo(0x1p42);
  }
}
