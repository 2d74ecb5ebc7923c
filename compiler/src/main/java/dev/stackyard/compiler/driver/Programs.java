package dev.stackyard.compiler.driver;

import dev.stackyard.compiler.analysis.Analysis;
import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.backend.ClassFiles;
import dev.stackyard.compiler.backend.InstanceClass;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.Unit;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.stack.Block;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.InstructionList;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.load.Loader;
import dev.stackyard.compiler.lower.Routines;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Work;
import dev.stackyard.compiler.supertypes.CompiledProgram;
import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.state.State;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Compiles top-level code into memory. */
public final class Programs {
  private Programs() {}

  /** Returns the project's top-level code, for a fresh machine or for one in any state. */
  public static Block read(Project project, boolean freshMachine, Problems problems) {
    List<Unit> units = ProjectReader.of(project, Rules.OnError.STOP, problems);
    problems.throwIfErrors();
    return join(units, freshMachine);
  }

  static Block join(List<Unit> units, boolean freshMachine) {
    List<List<Instruction>> parts = new ArrayList<>();
    for (Unit unit : units) {
      if (freshMachine && unit.topLevel().summary().has(Trait.USES_ANGLE)) {
        // A known initial angle unit can be folded at compile time.
        parts.add(new Code(unit.source().start()).push(0).store(Variable.ANGLE).instructions());
      }
      if (unit.hasCode() || units.size() == 1) {
        parts.add(unit.topLevel().instructions());
      }
    }
    List<Instruction> all = InstructionList.join(parts);
    return new Block(all, Analysis.summarize(all), List.of());
  }

  public static ClassFiles generate(Block block, Source source, CodeOptions options) {
    return Work.on(
        source,
        () ->
            InstanceClass.generate(
                Loader.className("Program"),
                CompiledProgram.class,
                source,
                Pipeline.of(adding(block, source), options)));
  }

  static Consumer<Routines> adding(Block block, Source source) {
    return routines -> routines.addProgram(Signature.onMachine("run"), block, source.start());
  }

  public static Consumer<Machine> compile(Block block, Source source, CodeOptions options) {
    return load(generate(block, source, options));
  }

  /** Takes what {@link #generate} has made. */
  public static Consumer<Machine> load(ClassFiles classes) {
    CompiledProgram code = (CompiledProgram) Loader.instantiate(classes);
    return machine -> {
      try {
        code.run(machine);
      } finally {
        State.of(machine).output.endOpenLine();
      }
    };
  }
}
