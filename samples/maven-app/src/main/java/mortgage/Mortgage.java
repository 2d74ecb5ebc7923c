package mortgage;

import java.util.Locale;

/** Describes a loan with monthly payments. {@code Finance} is compiled from talc by the build. */
public final class Mortgage {
  private Mortgage() {}

  public static void main(String[] arguments) {
    System.out.println(describe(200_000, 0.06, 30));
  }

  static String describe(double principal, double yearlyRate, int years) {
    double payment = Finance.payment(principal, yearlyRate / 12, years * 12);
    double owed = Finance.standing(principal, yearlyRate / 12, years * 12, 60).balance();
    return String.format(Locale.ROOT, "%.2f a month; %.2f owed after five years", payment, owed);
  }
}
