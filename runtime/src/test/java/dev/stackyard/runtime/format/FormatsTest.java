package dev.stackyard.runtime.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
  @ParameterizedTest
  @CsvSource({
    "0.1, 0.1",
    "13, 13",
    "-2.5, -2.5",
    "-0.0, 0",
    "1e15, 1000000000000000",
    "1e16, 1e+16",
    "1.5e-5, 0.000015",
    "1.5e-6, 1.5e-06",
    "2e23, 2e+23",
    "4.9e-324, 5e-324",
    "1200, 1200",
    "1.7976931348623157e308, 1.7976931348623157e+308",
    "NaN, nan",
    "-Infinity, -inf"
  })
  void fullFormat(double value, String expected) {
    assertThat(Formats.full(value)).isEqualTo(expected);
  }

  @Test
  void fullFormatReadsBackAndNoShorterDecimalWould() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 100_000; i++) {
      double value =
          switch (i % 3) {
            case 0 -> Double.longBitsToDouble(random.nextLong(0x7FF0_0000_0000_0000L - 1) + 1);
            case 1 -> random.nextInt(1, 1_000_000) / 1000.0;
            default -> Math.scalb(1.0, i / 3 % 2097 - 1074);
          };
      BigDecimal printed = new BigDecimal(Formats.full(value)).stripTrailingZeros();
      assertThat(Double.parseDouble(printed.toString())).isEqualTo(value);
      if (printed.precision() > 1) {
        BigDecimal shorter = new BigDecimal(value, new MathContext(printed.precision() - 1));
        assertThat(Double.parseDouble(shorter.toString())).isNotEqualTo(value);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.0001, 6, 0.0001",
    "0.00009, 6, 9e-05",
    "999999999999999.9, 0, 1e+15",
    "0.4, 0, 4e-01",
    "100, 0, 100",
    "0.1, 17, 0.10000000000000001",
    "-1e100, 6, -1e+100"
  })
  void smartFormat(double value, int decimals, String expected) {
    assertThat(Formats.smart(value, decimals)).isEqualTo(expected);
  }

  @Test
  void roundingCarriesIntoTheExponent() {
    assertThat(Formats.sixDigits(999_999.6)).isEqualTo("1.00000 E6");
    assertThat(Formats.sixDigits(-99.99996)).isEqualTo("-100.000");
    assertThat(Formats.fraction(9.9999999)).isEqualTo("+0.1000000E+02");
    assertThat(Formats.twelveDigits(999_999_999_999.6)).isEqualTo("1e+12");
    assertThat(Formats.scientific(9.99, 1)).isEqualTo("1.0e+01");
    assertThat(Formats.scientific(-0.0, 2)).isEqualTo("0.00e+00");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ".", "1d", "0x10", "1e", "1e+", "--1", "1 2", "1,5", "1e999", "NaN"})
  void onlyPlainDecimalsAreNumbers(String text) {
    assertThatThrownBy(() -> Numbers.parse(text)).isInstanceOf(NumberFormatException.class);
  }
}
