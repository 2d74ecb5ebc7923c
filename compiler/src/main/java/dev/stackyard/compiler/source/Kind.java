package dev.stackyard.compiler.source;

import static dev.stackyard.compiler.source.Severity.NOTE;
import static dev.stackyard.compiler.source.Severity.WARNING;

import java.util.Locale;

/**
 * What a {@link Problem} is about. Users see the name of a warning or a note, and write it in their
 * sources to silence it, so a name can never change.
 */
public enum Kind {
  ERROR(Severity.ERROR),
  /** An error at a word that does not belong where it stands. */
  STRAY_WORD(Severity.ERROR),
  /** An error that a running program has corrected. */
  CORRECTION(WARNING),

  ALPHA_CONSTANT(WARNING),
  ANGLE_UNIT(WARNING),
  ARGUMENT_COUNT(WARNING),
  BRACKETED_NAME(WARNING),
  CAPTURED_VARIABLE(WARNING),
  CERTAIN_FAILURE(WARNING),
  CHAINED_EQUALITY(WARNING),
  COLUMN_HEADING(WARNING),
  DROPPED_CHARACTER(WARNING),
  EARLIER_DEFINITION(WARNING),
  EMPTY_LINE(WARNING),
  EMPTY_LOOP(WARNING),
  EQUALS_SIGN(WARNING),
  FILE_NAME(WARNING),
  IGNORED_EXAMPLE(WARNING),
  INCREMENT(WARNING),
  INPUT_IN_CALLEE(WARNING),
  LATE_ASSIGNMENT(WARNING),
  LEADING_SIGN(WARNING),
  LIST_OR_BLOCK(WARNING),
  LOOSE_NOT(WARNING),
  MISREAD_NUMBER(WARNING),
  MISSING_COLUMN(WARNING),
  NO_PARAMETER_NAMES(WARNING),
  NOT_TIMED(WARNING),
  PERCENT(WARNING),
  RADIANS_IN_JAVA(WARNING),
  REPLACED_DEFINITION(WARNING),
  REPLACED_OPERAND(WARNING),
  SHADOWED_NAME(WARNING),
  SIGNED_ARGUMENT(WARNING),
  SPARK_FUNCTION(WARNING),
  SPLIT_NAME(WARNING),
  STALE_VALUE(WARNING),
  THOUSANDS_COMMA(WARNING),
  UNBALANCED(WARNING),
  UNDECLARED_NAME(WARNING),
  UNSET_LETTER(WARNING),
  UNUSED_COUNTER(WARNING),

  CONSTANT_AS_PARAMETER(NOTE),
  HAND_WRITTEN_SEARCH(NOTE),
  HIDDEN_VARIABLE(NOTE),
  REDEFINITION(NOTE),
  SIGN_UNDER_DEFINITION(NOTE),
  UNUSED_VARIABLE(NOTE);

  private final Severity severity;

  Kind(Severity severity) {
    this.severity = severity;
  }

  public Severity severity() {
    return severity;
  }

  /** Only what the compiler finds suspicious has a name. */
  public boolean isNamed() {
    return severity != Severity.ERROR && this != CORRECTION;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
