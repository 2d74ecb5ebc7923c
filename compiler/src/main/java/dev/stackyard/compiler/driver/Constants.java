package dev.stackyard.compiler.driver;

import dev.stackyard.compiler.frontend.ConstantEvaluator;
import dev.stackyard.compiler.interpret.Activation;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.stack.Block;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.metering.Quota;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.runtime.Machine;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the constants of one source. They share one quota, since a source can have any number
 * of them.
 */
public final class Constants implements ConstantEvaluator {
  private final @Nullable Quota quota;
  private final boolean loadsClasses;
  private long spent;

  /** Without classes it is many times slower, and gives the same values and errors. */
  public Constants(@Nullable Quota quota, boolean loadsClasses) {
    this.quota = quota;
    this.loadsClasses = loadsClasses;
  }

  @Override
  public double[] evaluate(Block block, Source source) {
    Machine machine = new Machine().setMessages(Writer.nullWriter());
    if (quota == null) {
      run(block, source, CodeOptions.DEFAULT, machine);
      return machine.stack();
    }
    Quota left = new Quota(quota.steps(), quota.elements(), spent, true);
    // What a constant has used before it fails is not known. Charging half of what is left
    // bounds the total, and spares later constants an error that is not theirs.
    spent += (quota.steps() - spent) / 2;
    run(block, source, CodeOptions.DEFAULT.withQuota(left), machine);
    spent = quota.steps() - Math.min(quota.steps(), (long) machine.pop());
    return machine.stack();
  }

  private void run(Block block, Source source, CodeOptions options, Machine machine) {
    // Straight-line code is done sooner than a class for it would be.
    if (loadsClasses && !isStraight(block)) {
      Programs.compile(block, source, options).accept(machine);
    } else {
      List<Routine> program =
          Pipeline.forInterpreter(Programs.adding(block, source), options).toList();
      DeepStack.runIf(
          block.summary().has(Trait.RECURSES),
          () -> {
            Activation.run(program, machine);
            return machine;
          });
    }
  }

  private static boolean isStraight(Block block) {
    boolean[] repeats = {block.summary().callDepth() > 0};
    Instruction.walk(
        block.instructions(),
        step ->
            repeats[0] |= step instanceof Instruction.Loop || step instanceof Instruction.Solve);
    return !repeats[0];
  }
}
