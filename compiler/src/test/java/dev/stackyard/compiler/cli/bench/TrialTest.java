package dev.stackyard.compiler.cli.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stackyard.compiler.driver.CodeOptions;
import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrialTest {
  private final Problems problems = new Problems();

  private LoadedJob trial(Language language, String text, @Nullable String call) {
    Map<String, Double> inputs = Map.of("x", 2.0);
    Project project =
        new Project(
            List.of(new Project.SourceFile(language, new Source("t", text), Rules.DEFAULT)),
            List.of(),
            inputs,
            CodeOptions.DEFAULT,
            false);
    return new LoadedJob(
        Jobs.of("t", project, call, new Job.Setting(inputs, false, null, 10), problems));
  }

  private static double run(LoadedJob trial) throws Throwable {
    return (double) trial.handle.invokeExact(trial);
  }

  @Test
  void aCallGetsItsArgumentsInOrder() throws Throwable {
    assertThat(run(trial(Language.TALC, "MY_GAP(a, b) = a - b", "my_gap 5 3"))).isEqualTo(2);
    assertThat(run(trial(Language.POLISH, "BOTH [ S L L ]", "both 1"))).isZero();
    assertThat(problems.all()).isEmpty();
  }

  /** Otherwise the stack would overflow, or the count would turn negative. */
  @Test
  void everyRunStartsAfresh() throws Throwable {
    for (LoadedJob trial :
        List.of(
            trial(Language.RPN, "x 3 $n@ - [ i ] $n@ 1 + $n!", null),
            trial(Language.POLISH, "SHOW [ S L L P ]", "show 1"))) {
      for (int i = 0; i < 100; i++) {
        assertThat(run(trial)).isZero();
      }
    }
    assertThatThrownBy(() -> run(trial(Language.RPN, "11 [ i ]", null)))
        .hasMessageContaining("STK OVFL");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SIN(2)||true",
        "y = 3; y*y||true",
        "F(a) = 2|f 1|true",
        "SIN(x)||false",
        "SERIES(1/k, k, 1, 9999)||false",
        "F(a) = a + 1|f 1|false"
      })
  void itWarnsOfAConstant(String text, @Nullable String call, boolean warns) {
    trial(Language.TALC, text, call);
    assertThat(problems.all().stream().anyMatch(problem -> problem.message().contains("folded")))
        .isEqualTo(warns);
  }

  @Test
  void aTimeIsSteadyOnlyAfterQuietWindowsThatAgree() {
    WarmUp.Window slow = new WarmUp.Window(6_500, false);
    WarmUp.Window fast = new WarmUp.Window(2_900, false);

    assertThat(WarmUp.isSteady(List.of(slow, fast, fast, fast))).isTrue();
    assertThat(WarmUp.isSteady(List.of(slow, fast, fast))).isFalse();
    assertThat(WarmUp.isSteady(List.of(slow, slow, new WarmUp.Window(6_500, true)))).isFalse();
    assertThat(Doubt.isStillFalling(new double[] {7, 6, 3, 3})).isTrue();
    assertThat(Doubt.isStillFalling(new double[] {7, 3, 6, 3})).isFalse();
  }
}
