package dev.stackyard.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HintsTest {
  private static Diagnostic firstOf(String talc) {
    return catchThrowableOfType(
            CompileException.class, () -> Stackyard.of(Dialect.TALC).formula(talc))
        .diagnostics()
        .get(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sinc", "coth", "acoth", "sech", "log3", "erfi", "atan3", "lcm", "cosec", "digamma",
        "bessel", "f"
      })
  void anUnknownFunctionIsNeitherAnotherNorAProduct(String name) {
    assertThat(firstOf(name + "(1, 2)").hint()).startsWith("define it");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sqtr(2)|'sqrt'",
        "flooor(2)|'floor'",
        "gamma 2|in parentheses",
        "AND(1, 2)|a AND b",
        "series(k, 1, 2, 3)|SERIES(term, k",
        "3!|FACT(n)"
      })
  void aHintSaysWhatToWrite(String talc, String hint) {
    assertThat(firstOf(talc).hint()).contains(hint);
  }

  @Test
  void aWrongCountIsNoDecimalComma() {
    assertThat(firstOf("sqrt(1,2)").message()).contains("takes 1 argument, not 2");
    assertThat(firstOf("sqrt(1,2)").hint()).isEqualTo("write sqrt(x)");
  }
}
