package mortgage;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class MortgageTest {
  @Test
  void describesAThirtyYearLoan() {
    assertEquals(
        "1199.10 a month; 186108.71 owed after five years", Mortgage.describe(200_000, 0.06, 30));
  }
}
