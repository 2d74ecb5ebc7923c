package dev.stackyard.compiler.lower;

import dev.stackyard.compiler.ir.stack.Instruction;
import java.util.List;

/** Lowers instructions from one state, which it uses up, and returns the state after them. */
interface Flow {
  SymbolicState lower(List<Instruction> instructions, SymbolicState state);
}
