package dev.stackyard.compiler.frontend;

import java.util.Set;
import java.util.regex.Pattern;

/** Distinguishes a typing error from the name of a function that Stackyard lacks. */
final class Lookalikes {
  /** Functions of other tools that are one or two letters away from a different one of ours. */
  private static final Set<String> ELSEWHERE =
      Set.of(
          ("acot acoth acsc acsch asec asech arccot arcsec arccsc coth csch sech sinc cis cas cosec erfi"
                  + " erfinv erfcx expn ei li lb lg logb log1m lcm gcf perm  mode normpdf lognorm"
                  + " tinv finv digamma trigamma rgamma beta pmt pv fv npv irr rand rint fix sum2 sqrt1"
                  + " fact2 signbit isinf maxa mina xor nor std var dist mad mid rms prod ceiling")
              .split(" ", -1));

  private Lookalikes() {}

  /**
   * Takes both names in lower case. An extra prefix or suffix, as in {@code asinh}, counts as
   * deliberate.
   */
  static boolean mayBeAnotherFunction(String typed, String builtIn) {
    if (typed.equals(builtIn) || !Names.isIdentifier(builtIn)) {
      return false;
    }
    boolean repeatsLetter = typed.replaceAll("(.)\\1", "$1").equals(builtIn);
    boolean extendsIt = (typed.startsWith(builtIn) || typed.endsWith(builtIn)) && !repeatsLetter;
    boolean differsInDigits =
        !typed.replaceAll("[^0-9]", "").equals(builtIn.replaceAll("[^0-9]", ""));
    boolean isExtended =
        builtIn.matches("(a|arc|l)" + Pattern.quote(typed) + "|" + Pattern.quote(typed) + "[hc]");
    return ELSEWHERE.contains(typed) || extendsIt || differsInDigits || isExtended;
  }
}
