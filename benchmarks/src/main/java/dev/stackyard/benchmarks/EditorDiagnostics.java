package dev.stackyard.benchmarks;

import static java.util.stream.Collectors.joining;

import dev.stackyard.compiler.backend.ClassFiles;
import dev.stackyard.compiler.driver.CodeOptions;
import dev.stackyard.compiler.driver.JarBuild;
import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.editor.Analysis;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.source.Problem;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/**
 * What the language server does after each keystroke in a library of 2,000 lines. Its target is 100
 * ms.
 */
@Warmup(iterations = 20, time = 1)
public class EditorDiagnostics extends Comparison {
  /** Twenty lines, with a {@code $} for what makes their names differ. */
  private static final String SECTION =
      """
      CONST RATE$ = LN(1.0$)/12
      ## The net present value of some flows.
      ##> npv$(0.5, {-100, 60, 90}) = -20.0
      NPV$(rate, flows[]) {
        REQUIRE(rate > -1, "the rate is too low")
        value = 0
        FOR k = 1 TO LEN(flows) {
          value += flows[k]/(1 + rate)^(k - 1)
        }
        value
      }
      IRR$(flows[]) = SOLVE(NPV$(r, flows), r, RATE$)
      PRIVATE D$(spot, strike, v) = (LN(spot/strike) + RATE$ + v^2/2)/v
      CALL$(spot, strike, v) {
        d = D$(spot, strike, v)
        spot*NORMCDF(d) - strike*EXP(-RATE$)*NORMCDF(d - v)
      }
      DELTA$(spot, strike, v) = DERIVATIVE(CALL$(spot, strike, v), spot)
      CENTRE$(xs[]): (mean, offsets[]) = (MEAN(xs), xs - MEAN(xs))
      IS_DUE$(day: INT): BOOLEAN = day % 7 == 0 || day > $
      """;

  private final String text =
      IntStream.range(0, 100)
          .mapToObj(i -> SECTION.replace("$", String.valueOf(i)))
          .collect(joining());

  @Setup
  public void requireNoProblems() {
    if (text.lines().count() != 2_000 || !diagnose().isEmpty()) {
      throw new IllegalStateException(diagnose().toString());
    }
  }

  @Benchmark
  public List<Problem> diagnose() {
    return Analysis.of(Language.TALC, new Source("a.talc", text), null, Analysis.Setting.PLAIN)
        .problems();
  }

  @Benchmark
  public ClassFiles compile() {
    Project.SourceFile file =
        new Project.SourceFile(Language.TALC, new Source("a.talc", text), Rules.DEFAULT);
    return new JarBuild(
            new Project(List.of(file), List.of(), Map.of(), CodeOptions.DEFAULT, false),
            new Problems())
        .classes("A");
  }
}
