package dev.stackyard.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stackyard.compiler.testing.Shell;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplesTest {
  private static double[] run(String sample) {
    Shell.Result result =
        new Shell(Path.of("")).stackyard("run", "--format=full", Shell.sample(sample));
    return result.success().lines().mapToDouble(Double::parseDouble).toArray();
  }

  @Test
  void savageIsAsAccurateAsTheJdk() {
    assertThat(run("savage.rpn")).containsExactly(new double[] {0, 2500}, within(1.2e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"pol", "talc", "rpn", "aos"})
  void allDialectsAgreeOnTheMonsterFormula(String extension) {
    assertThat(run("monster/monster." + extension))
        .containsExactly(new double[] {1657.00894809}, within(5e-9));
  }

  @Test
  void lyonIs392KilometresFromParis() {
    assertThat(run("great-circle.talc")).containsExactly(new double[] {392.2172}, within(1e-4));
  }

  @Test
  void surveying() {
    assertThat(run("surveying.aos")).containsExactly(new double[] {29.6083, 8.74887}, within(1e-4));
  }
}
