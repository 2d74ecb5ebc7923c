package dev.stackyard.compiler.ir.stack;

import dev.stackyard.compiler.ir.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * A cell that holds one value. Two are the same if they have one name, lifetime and type, unless
 * fresh.
 */
public final class Variable {
  /** 1 for degrees and 0 for radians. Unlike other variables, a callee shares it. */
  public static final Variable ANGLE = new Variable("degrees", Lifetime.SETTING);

  /** How many recursive calls are under way. Code only reads it. */
  public static final Variable DEPTH = new Variable("depth", Lifetime.SETTING);

  private final String name;
  private final Lifetime lifetime;
  private final Origin origin;
  private final ValueType type;

  private enum Origin {
    NAMED,
    BOUND,
    FRESH,
    TEMPORARY
  }

  public enum Lifetime {
    /** Starts at 0, or as an empty list, in each call. */
    CALL,
    /** A number stays in the machine between runs. Only top-level code has these. */
    MACHINE,
    /** The same, but starts at the input of its name. */
    MACHINE_OR_INPUT,
    /** Is shared with inlined callees. */
    SETTING
  }

  public Variable(String name, Lifetime lifetime) {
    this(name, lifetime, ValueType.NUMBER);
  }

  public Variable(String name, Lifetime lifetime, ValueType type) {
    this(name, lifetime, Origin.NAMED, type);
  }

  private Variable(String name, Lifetime lifetime, Origin origin, ValueType type) {
    this.type = type;
    this.name = name;
    this.lifetime = lifetime;
    this.origin = origin;
  }

  public static Variable local(String name) {
    return new Variable(name, Lifetime.CALL);
  }

  /**
   * Returns a local variable that is equal to no other. If an {@link Instruction.Composite} is the
   * first to store it, it lasts only to the end of that composite.
   */
  public static Variable fresh(String purpose) {
    return fresh(purpose, ValueType.NUMBER);
  }

  public static Variable fresh(String purpose, ValueType type) {
    return new Variable(purpose, Lifetime.CALL, Origin.FRESH, type);
  }

  /** Returns a fresh variable that the source names, such as a loop's counter. */
  public static Variable bound(String name, ValueType type) {
    return new Variable(name, Lifetime.CALL, Origin.BOUND, type);
  }

  /** Returns a fresh variable that is read only within the basic block that stores it. */
  public static Variable temporary(String purpose) {
    return temporary(purpose, ValueType.NUMBER);
  }

  public static Variable temporary(String purpose, ValueType type) {
    return new Variable(purpose, Lifetime.CALL, Origin.TEMPORARY, type);
  }

  public ValueType type() {
    return type;
  }

  public String name() {
    return name;
  }

  public Lifetime lifetime() {
    return lifetime;
  }

  public boolean isFresh() {
    return origin != Origin.NAMED;
  }

  /** Whether it is a local that the source names. */
  public boolean isOfSource() {
    return lifetime == Lifetime.CALL && (origin == Origin.NAMED || origin == Origin.BOUND);
  }

  public boolean isTemporary() {
    return origin == Origin.TEMPORARY;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof Variable that
            && !isFresh()
            && !that.isFresh()
            && name.equals(that.name)
            && lifetime == that.lifetime
            && type == that.type);
  }

  @Override
  public int hashCode() {
    return isFresh() ? System.identityHashCode(this) : name.hashCode();
  }
}
