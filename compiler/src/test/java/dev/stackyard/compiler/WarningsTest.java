package dev.stackyard.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WarningsTest {
  private final List<Diagnostic> heard = new ArrayList<>();
  private final Stackyard talc = Stackyard.of(Dialect.TALC).withWarningHandler(heard::add);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      price*15% + 3|not percent
      x*2 = -4|compares nothing
      PRODUCT(a, b, c, d)|is not used
      a*r; a = 2|assigned after
      y = x^2; DERIVATIVE(y, x)|does not vary
      [1, 2, 3]|not a list
      exp[x]|name of an input
      """)
  void aFormulasWarningReachesTheHandler(String source, String message) {
    talc.formula(source);
    assertThat(heard).singleElement().extracting(Diagnostic::message).asString().contains(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "7 % -3",
        "7%-3",
        "x% + 3",
        "1+2=-3=;",
        "PRODUCT(k, k, 1, n)",
        "SERIES(1, k, 1, n)",
        "a = 2; a*r"
      })
  void plainTextHasNone(String source) {
    talc.formula(source);
    assertThat(heard).isEmpty();
  }

  @Test
  void aHandlerThatThrowsRefusesEveryCompilation() {
    Stackyard strict =
        talc.withLibrary("a.talc", "F(x) = x*15% + 3")
            .withWarningHandler(
                warning -> {
                  throw new IllegalStateException(warning.source());
                });
    assertThatThrownBy(() -> strict.formula("F(1)")).hasMessage("a.talc");
    assertThatThrownBy(() -> strict.formula("F(1)")).hasMessage("a.talc");
    assertThatThrownBy(() -> strict.program("F(1)")).hasMessage("a.talc");
  }

  @Test
  void withoutAHandlerWarningsAreLogged() {
    java.util.logging.Logger logger = java.util.logging.Logger.getLogger(Stackyard.class.getName());
    List<String> logged = new ArrayList<>();
    logger.setFilter(entry -> !logged.add(entry.getMessage()));
    try {
      Stackyard.of(Dialect.TALC).formula("rent*15% + 3");
    } finally {
      logger.setFilter(null);
    }
    assertThat(logged)
        .contains(
            "<formula>:1:8: '%' is the remainder here, not percent [percent]; for percent, write /100");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      10L;no suffix
      |x|;ABS(x)
      a = b;to compare, write ==
      100*3%;percent
      f(1);add a library
      IF(a, 1, b, 2);odd number
      1 /* open;close the comment
      """)
  void hintsPointTheRightWay(String source, String hint) {
    assertThatThrownBy(() -> talc.formula(source)).hasMessageContaining(hint);
  }
}
