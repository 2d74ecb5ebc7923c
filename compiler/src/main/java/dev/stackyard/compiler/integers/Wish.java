package dev.stackyard.compiler.integers;

/**
 * What the users of a value would like it to be. Only a wish allows guards.
 *
 * @param mayGuess whether a double that nothing is known about may be taken for whole
 */
record Wish(Range range, boolean mayGuess) {
  /** A few of these can be added in an int. */
  private static final Range OFFSETS = Range.within(0x1p28);

  /** The product of two is exact. */
  private static final Range FACTORS = Range.within(0x1p26);

  /** No loop gets this far, and its variable converts cheaply to a double. */
  private static final Range LOOP_BOUNDS = Range.within(0x1p48);

  static final Wish WEAK = new Wish(Range.EXACT, false);
  static final Wish INDEX = new Wish(Range.INTS, true);

  /** Without a sign, quotients and remainders are cheaper, and are never -0. */
  static final Wish ARITHMETIC = new Wish(Range.of(0, Range.EXACT.high()), true);

  /** Under this, the most can be proved. */
  static final Wish HOPEFUL = new Wish(Range.of(1, FACTORS.high()), true);

  Wish and(Wish other) {
    return new Wish(range.cutTo(other.range), mayGuess || other.mayGuess);
  }

  Wish withoutGuessing() {
    return new Wish(range, false);
  }

  Wish ofTerm() {
    return fitsInt()
        ? new Wish(Range.within(Math.min(range.size(), OFFSETS.size())), mayGuess)
        : new Wish(mayGuess ? Range.of(0, range.high()) : range, mayGuess);
  }

  Wish ofLoopBound() {
    return new Wish(range.cutTo(LOOP_BOUNDS), mayGuess);
  }

  Wish ofFactor() {
    return new Wish(ofTerm().range.cutTo(FACTORS), mayGuess);
  }

  Wish ofDividend(double largestDivisor) {
    Range scaled = Range.within(ofTerm().range.size() * largestDivisor);
    return Range.INTS.contains(scaled) ? new Wish(scaled, mayGuess) : ofBits();
  }

  Wish ofDivisor() {
    return mayGuess ? new Wish(Range.of(1, Range.EXACT.high()), true) : WEAK;
  }

  /** For an operand whose size does not matter to the result's. */
  Wish ofBits() {
    return mayGuess ? ARITHMETIC : WEAK;
  }

  boolean fitsInt() {
    return Range.INTS.contains(range);
  }
}
