package dev.stackyard.compiler.formula;

import dev.stackyard.compiler.flat.FlatCode;

/** Decides whether a new formula is compiled to a class at once, or is interpreted until hot. */
public enum Tiering {
  /** Compiles at once while the process's {@link Allowance} lasts. */
  ADAPTIVE,
  COMPILE_FIRST,
  INTERPRET_FIRST;

  private static final Allowance ALLOWANCE = new Allowance(System::nanoTime);

  /** A formula with loops or effects is always compiled, since the interpreter has neither. */
  public AbstractFormula start(Forms forms) {
    boolean compiles = this == COMPILE_FIRST || (this == ADAPTIVE && ALLOWANCE.take(forms.size()));
    FlatCode flat = compiles ? null : forms.flat();
    return flat == null ? forms.compiled() : new InterpretedFormula(forms, flat);
  }
}
