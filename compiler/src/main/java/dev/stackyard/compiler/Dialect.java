package dev.stackyard.compiler;

/** The calculator languages. */
public enum Dialect {
  /** The polish strings and macros of the SLAC Beam Switchyard desk calculator. */
  POLISH,
  /** The infix equations of Taylor's Algebraic Linear Calculator. */
  TALC,
  /** Reverse Polish notation with variables, loops and a solver. */
  RPN,
  /** The keystrokes of an algebraic pocket calculator. */
  AOS,
  /** The expressions of the exp4j library, version 0.4.8. */
  EXP4J
}
