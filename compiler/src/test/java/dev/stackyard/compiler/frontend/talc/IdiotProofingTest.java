package dev.stackyard.compiler.frontend.talc;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IdiotProofingTest {
  /** Returns the keys that would be echoed. */
  private static String echoed(String keys, boolean vintage) {
    IdiotProofing gate = new IdiotProofing(vintage, "max"::equals);
    StringBuilder echo = new StringBuilder();
    keys.chars().filter(key -> gate.offer((char) key)).forEach(echo::appendCodePoint);
    return echo.toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1+2=*3=;",
        "-.5E+3**2 >= 4 && x_1 != 2 || 1 == 1",
        "LOG SQT -100",
        "max(1, max (2, 3))",
        "F(A, B) = A ^ B",
        "K() = 5; side = K() # any ** thing",
        "REM*2; 2×3÷4%5"
      })
  void letsValidEquationsThrough(String equation) {
    assertThat(echoed(equation, false)).isEqualTo(equation);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2+/3=;|2+3=;",
        "2(3|23",
        "2X+1|2+1",
        "1.2.3|1.23",
        "1E+*2|1E+2",
        "*1,5|15",
        "SQT*4|SQT4",
        "1+2=3;|1+2=;",
        "1&2&3|1&&3",
        "REM(+1|REM+1"
      })
  void refusesWhatCannotComeNext(String keys, String expected) {
    assertThat(echoed(keys, false)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"2**3;=;|2*3=;", "SQTX2=;|SQTX=;", "SQ+TSIN1|SQTSIN1", "A(+B<2|A+B", "REMA+1|REM+1"})
  void vintageKnowsOnlyTheManual(String keys, String expected) {
    assertThat(echoed(keys, true)).isEqualTo(expected);
  }
}
