package dev.stackyard.compiler.frontend.rpn;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.frontend.Rules;

/** The words that make the next bracket a function. */
enum Prefix {
  SOLVE,
  INTEG,
  QUAD,
  RIGHT_DERIVATIVE,
  LEFT_DERIVATIVE;

  /** Takes a word that is known to be one of them. */
  static Prefix of(String text, Rules rules) {
    if (RpnExtra.find(text) == RpnExtra.QUAD) {
      return QUAD;
    }
    return switch (requireNonNull(RpnWord.find(text, rules))) {
      case SOLVE -> SOLVE;
      case INTEGRATE -> INTEG;
      case RIGHT_DERIVATIVE -> RIGHT_DERIVATIVE;
      case LEFT_DERIVATIVE -> LEFT_DERIVATIVE;
      default -> throw new IllegalArgumentException(text);
    };
  }
}
