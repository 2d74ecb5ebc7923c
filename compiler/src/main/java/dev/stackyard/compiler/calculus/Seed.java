package dev.stackyard.compiler.calculus;

import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.stack.Variable;
import org.jspecify.annotations.Nullable;

/**
 * What a derivative is taken by.
 *
 * @param variable holds it, if any does
 * @param input its name, if called definitions may read it as an input
 * @param slope its own: 1, or -1 to go left
 * @param isOneSided whether a tie is decided by what holds just beside it, on the way that it goes
 */
public record Seed(
    @Nullable Variable variable, @Nullable String input, double slope, boolean isOneSided) {
  /** The slope of a value that does not depend on the variable. Live slopes are never -0. */
  static final double FLAT = -0.0;

  public static Seed of(Variable variable) {
    return new Seed(variable, null, 1, false);
  }

  public static Seed towards(int side, Variable variable) {
    return new Seed(variable, null, side, true);
  }

  public Seed alsoAsInput(String name) {
    return new Seed(variable, name, slope, isOneSided);
  }

  /** The part of this seed that a called definition can see. */
  Seed forCallee(Summary callee) {
    return new Seed(null, callee.has(Trait.READS_INPUTS) ? input : null, slope, isOneSided);
  }
}
