package dev.stackyard.compiler.supertypes;

import dev.stackyard.runtime.Machine;

/** What generated top-level code implements. */
public interface CompiledProgram {
  void run(Machine machine);
}
