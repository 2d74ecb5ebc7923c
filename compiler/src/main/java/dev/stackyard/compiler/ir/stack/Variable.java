package dev.stackyard.compiler.ir.stack;

import org.jspecify.annotations.Nullable;

/** A named cell that holds one value. */
public record Variable(String name, Lifetime lifetime) {
  /** 1 for degrees and 0 for radians. Unlike other variables, a callee shares it. */
  public static final Variable ANGLE = new Variable("degrees", Lifetime.SETTING);

  public enum Lifetime {
    /** Starts at 0 in each call. */
    CALL,
    /** Stays in the machine between runs. Only top-level code has these. */
    MACHINE,
    /** The same, but starts at the input of its name. */
    SEEDED,
    SETTING
  }

  public static Variable local(String name) {
    return new Variable(name, Lifetime.CALL);
  }

  // Written out, since linking a record's own would slow every start of the command line.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Variable that && name.equals(that.name) && lifetime == that.lifetime;
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
