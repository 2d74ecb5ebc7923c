package dev.stackyard.compiler.ir;

/** Something that code does besides computing numbers from numbers. */
public enum Trait {
  PRINTS,
  READS_INPUTS,
  /** Calls a definition that reads inputs and is too large to be inlined. */
  CALLS_READER,
  /** Makes labels: short texts that travel among the numbers. */
  LABELS,
  /** Has arithmetic that steps aside for a label, which changes its stack effect. */
  SPARES_LABELS,
  /** Changes settings or draws random numbers. */
  STATEFUL,
  /** Works on the stack as a whole. */
  WHOLE_STACK,
  RECURSES,
  CALLS_HOST,
  /** Runs a numerical method that samples a function. */
  SAMPLES,
  /** Reads or sets the angle unit. */
  USES_ANGLE,
  SETS_ANGLE,
  /** Answers to a machine if its caller has one, but can do without. */
  SUPERVISED,
  /** May fail, loop for ever or call the host, so it must run as often as written. */
  FALLIBLE
}
