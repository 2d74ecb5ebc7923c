package dev.stackyard.compiler.lower;

import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.If;
import dev.stackyard.compiler.ir.value.Value;
import java.util.List;

/**
 * The symbolic stack and variables at one point of a routine. The state forks at a branch and
 * merges after it.
 */
record SymbolicState(VirtualStack stack, Variables variables) {
  /** The code of one arm of a branch, and the state at its end. */
  record Arm(List<Statement> block, SymbolicState end) {}

  SymbolicState fork() {
    return new SymbolicState(stack.fork(), variables.fork());
  }

  /**
   * Adds a branch, and returns the state after it. Whatever differs between the arms' ends goes
   * through cells, and the arm that holds more of the stack leaves the excess in the machine.
   */
  static SymbolicState merge(Builder code, Value condition, Arm then, Arm otherwise) {
    SymbolicState one = then.end;
    SymbolicState other = otherwise.end;
    int held = Math.min(one.stack.size(), other.stack.size());
    code.extend(then.block, () -> one.stack.holdExactly(held));
    code.extend(otherwise.block, () -> other.stack.holdExactly(held));

    List<Value> ones = one.stack.peek(held);
    List<Value> others = other.stack.peek(held);
    int shared = 0;
    while (shared < held && ones.get(shared).equals(others.get(shared))) {
      shared++;
    }
    int carried = held - shared;
    Junction junction = new Junction(code, carried, one.variables.differencesFrom(other.variables));
    code.extend(then.block, () -> junction.send(one, carried));
    code.extend(otherwise.block, () -> junction.send(other, carried));
    code.add(new If(condition, then.block, otherwise.block));

    one.stack.pop(carried);
    one.stack.assumeRoom(Math.min(one.stack.room(), other.stack.room()));
    junction.receiveAfterAllSends(one, carried);
    return one;
  }
}
