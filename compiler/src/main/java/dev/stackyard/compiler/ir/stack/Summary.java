package dev.stackyard.compiler.ir.stack;

import dev.stackyard.compiler.ir.Trait;
import java.util.List;
import java.util.Set;

/**
 * What a run of instructions does, seen from outside, when it is given numbers.
 *
 * @param isFixed whether {@code takes}, {@code leaves} and {@code peak} are known
 * @param peak the most that the stack grows at any {@link Instruction.CheckLimit}
 * @param size the number of instructions once small callees are inlined
 * @param cost a rough bound on the steps taken between two polls for interruption
 * @param callDepth how deeply its calls nest
 * @param array the variables that it reaches by index itself
 */
public record Summary(
    boolean isFixed,
    int takes,
    int leaves,
    int peak,
    Set<Trait> traits,
    int size,
    long cost,
    int callDepth,
    List<Variable> array) {

  public static final int MAX_PARAMETERS = 100;

  private static final int INLINE_SIZE = 150;

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  public Summary withSize(int expected) {
    return new Summary(isFixed, takes, leaves, peak, traits, expected, cost, callDepth, array);
  }

  public boolean isSmall() {
    return size <= INLINE_SIZE && canInline();
  }

  public boolean canInline() {
    return array.isEmpty() && !has(Trait.RECURSES);
  }

  /** Whether it needs no Machine, and so can be a method on doubles. */
  public boolean isSelfContained() {
    return MachineNeed.toRun(this) == MachineNeed.NONE;
  }
}
