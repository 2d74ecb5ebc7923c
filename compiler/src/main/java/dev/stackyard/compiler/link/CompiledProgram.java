package dev.stackyard.compiler.link;

import dev.stackyard.runtime.Machine;

/** What generated top-level code implements. */
public interface CompiledProgram {
  void run(Machine machine);
}
