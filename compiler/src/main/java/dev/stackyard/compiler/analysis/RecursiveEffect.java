package dev.stackyard.compiler.analysis;

import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Instruction.Branch;
import dev.stackyard.compiler.ir.stack.Instruction.Effect;
import dev.stackyard.compiler.ir.stack.Instruction.Loop;
import dev.stackyard.compiler.ir.stack.Instruction.Push;
import dev.stackyard.compiler.ir.stack.Instruction.Recur;
import dev.stackyard.compiler.ir.stack.Instruction.Shuffle;
import dev.stackyard.compiler.ir.stack.Instruction.Solve;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.source.Work;
import java.util.ArrayList;
import java.util.List;

/** Infers the stack effect of a recursive definition, by assuming an effect and checking it. */
public final class RecursiveEffect {
  /** Each round can only find that more values are taken, and few definitions need a second. */
  private static final int MAX_ROUNDS = 8;

  private RecursiveEffect() {}

  /** Returns the code with an effect on each {@link Recur}, or as it is if none fits. */
  public static List<Instruction> resolve(List<Instruction> code) {
    if (!recurs(code)) {
      return code;
    }
    Summary supposed = Analysis.summarize(withoutRecursion(code));
    for (int round = 0; round < MAX_ROUNDS && supposed.isFixed(); round++) {
      List<Instruction> resolved =
          withEffect(code, new Effect(supposed.takes(), supposed.leaves()));
      Summary found = Analysis.summarize(resolved);
      if (found.isFixed()
          && found.takes() == supposed.takes()
          && found.leaves() == supposed.leaves()) {
        return resolved;
      }
      supposed = found;
    }
    return code;
  }

  private static boolean recurs(List<Instruction> code) {
    return code.stream()
        .anyMatch(
            step ->
                step instanceof Recur || step.blocks().stream().anyMatch(RecursiveEffect::recurs));
  }

  /** The effect of the base case. A loop that recurs is assumed to keep the depth. */
  private static List<Instruction> withoutRecursion(List<Instruction> code) {
    List<Instruction> base = new ArrayList<>();
    for (Instruction step : Work.over(code)) {
      if (step instanceof Branch branch && recurs(List.of(branch))) {
        List<Instruction> then = withoutRecursion(branch.then());
        List<Instruction> arm = recurs(then) ? withoutRecursion(branch.otherwise()) : then;
        base.add(new Shuffle(1, List.of(), branch.span()));
        base.addAll(arm);
      } else if (step instanceof Loop loop && recurs(loop.body())) {
        base.add(loop.mapBlocks(body -> List.of()));
      } else if (step instanceof Solve solve && recurs(solve.body())) {
        base.add(solve.mapBlocks(body -> List.of(new Push(0, solve.span()))));
      } else {
        base.add(step);
      }
    }
    return base;
  }

  private static List<Instruction> withEffect(List<Instruction> code, Effect effect) {
    return code.stream()
        .map(
            step ->
                step instanceof Recur recur
                    ? new Recur(recur.target(), effect, step.span())
                    : step.mapBlocks(block -> withEffect(block, effect)))
        .toList();
  }
}
