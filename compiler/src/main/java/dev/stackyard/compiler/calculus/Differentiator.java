package dev.stackyard.compiler.calculus;

import dev.stackyard.compiler.analysis.Analysis;
import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.stack.Block;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Meaning;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Takes derivatives of stack IR, by running it on pairs of a value and its slope. What comes out is
 * stack IR like any other, so it can be differentiated again.
 */
public final class Differentiator {
  /** Each order of derivative multiplies the code, so there has to be an end. */
  private static final int MAX_INSTRUCTIONS = 4_000_000;

  /** What is left of an operation on pairs, once constants are folded and flat slopes dropped. */
  private static final int OPERATION_SIZE = 2;

  private final Map<List<?>, Definition> duals = new HashMap<>();
  private int depth;
  private int written;

  /**
   * Runs a body, which must leave one more value than it found, and pushes that value's slope too.
   *
   * @throws Obstacle before it has added anything to the code
   */
  public Code valueAndSlope(List<Instruction> body, Seed seed, Code code) {
    written = depth++ == 0 ? 0 : written;
    try {
      Summary summary = Analysis.summarize(body);
      if (summary.has(Trait.CALLS_HOST)) {
        Dependence.check(body, seed);
      }
      int beneath = summary.isFixed() ? summary.takes() : 0;
      Code steps = code.nested();
      if (beneath > 0) {
        steps
            .push(Seed.FLAT)
            .shuffle(
                beneath + 1,
                IntStream.range(0, 2 * beneath)
                    .mapToObj(i -> i % 2 == 0 ? i / 2 : beneath)
                    .toArray(Integer[]::new));
      }
      new DualCode(this, body, seed, null).write(steps);
      if (beneath > 0) {
        int pairs = beneath + 1;
        steps.shuffle(
            2 * pairs,
            IntStream.rangeClosed(0, pairs)
                .mapToObj(i -> Math.min(2 * i, 2 * pairs - 1))
                .toArray(Integer[]::new));
      }
      return code.composite(steps, Meaning.PLAIN);
    } finally {
      depth--;
    }
  }

  /** The same, but it leaves only the slope, as a number like any other. */
  public Code slope(List<Instruction> body, Seed seed, Code code) {
    return valueAndSlope(body, seed, code).shuffle(2, 1).apply(Operation.ADD, 0);
  }

  Definition dual(Operation operation, Seed seed) {
    List<?> key = List.of(operation, seed.isOneSided());
    Definition dual = duals.get(key);
    if (dual == null) {
      Span name =
          new Source("derivative", operation.methodName()).span(0, operation.methodName().length());
      dual = define(name, DualOperation.of(operation, seed.isOneSided(), name), OPERATION_SIZE);
      duals.put(key, dual);
    }
    return dual;
  }

  Definition dual(Definition definition, Seed callers) {
    Seed seed = callers.forCallee(definition.summary());
    List<?> key = List.of(definition, seed);
    Definition dual = duals.get(key);
    if (dual == null) {
      Code code = new Code(definition.span());
      new DualCode(this, definition.block().instructions(), seed, definition).write(code);
      int size = definition.summary().size();
      definition.block().inputs().forEach(code::noteInput);
      dual = define(definition.span(), code.build(), size + size / 2);
      duals.put(key, dual);
    }
    return dual;
  }

  void count(int instructions, Span span) {
    written += instructions;
    if (written > MAX_INSTRUCTIONS) {
      throw new Obstacle(span, "it would take too much code");
    }
  }

  private static Definition define(Span name, Block block, int expectedSize) {
    return new Definition(
        Definition.Text.of(name),
        new Block(block.instructions(), block.summary().withSize(expectedSize), block.inputs()));
  }
}
