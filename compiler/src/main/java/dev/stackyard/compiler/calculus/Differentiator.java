package dev.stackyard.compiler.calculus;

import dev.stackyard.compiler.analysis.Analysis;
import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.calculus.DerivativeContext.Goal;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.stack.Block;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Instruction.Call;
import dev.stackyard.compiler.ir.stack.Instruction.Composite;
import dev.stackyard.compiler.ir.stack.Instruction.Recur;
import dev.stackyard.compiler.ir.stack.Meaning;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Work;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Takes derivatives of stack IR. The result is stack IR too, so it can be differentiated again. */
public final class Differentiator {
  /** Each order of derivative multiplies the size of the code. */
  private static final int MAX_ORDER = 10;

  private static final int MAX_INSTRUCTIONS = 6_000_000;

  /** About what is left of an operation's dual, once constants are folded. */
  private static final int OPERATION_SIZE = 2;

  private final Map<List<?>, Dual> operations = new HashMap<>();

  /** The duals that can meet a tie. */
  private final Set<Definition> tying = new HashSet<>();

  /** The copies that a {@link Trial} calls. */
  final Map<List<?>, Definition> guardedCopies = new HashMap<>();

  private int nesting;
  private long written;

  /**
   * Runs a body, which must leave one more value than it found, and replaces that value with its
   * derivative.
   *
   * @throws NotDifferentiable before it has added anything to the code
   */
  public Code slope(List<Instruction> body, Seed seed, Code code) {
    return slope(body, ValueType.NUMBER, seed, code);
  }

  /** The same for a body that may leave a list, whose derivative is a list too. */
  public Code slope(List<Instruction> body, ValueType type, Seed seed, Code code) {
    int order = orderOf(body, code.span());
    DualCode dual = new DualCode(new DerivativeContext(this, seed, Goal.SLOPE), false);
    Code pass = rewrite(dual, body, code);
    Code steps = code.nested();
    if (type.isList()) {
      return code.composite(
          new ListSlope(type, dual, pass).write(body, order == 1, steps),
          new Meaning.Derivative(order));
    } else if (dual.canTie() && Analysis.summarize(body).isFixed()) {
      new BothSides(dual, body, pass, order == 1).slope(steps);
    } else {
      steps.push(0).store(dual.side).addAll(pass).swap().drop();
      if (dual.canTie()) {
        // A trial could leave the stack at any depth, so neither side is tried.
        unknownIf(steps.load(dual.worstTie).apply(Operation.GREATER, Tie.KINK.level));
      }
    }
    // Adding 0 turns -0 into 0.
    return code.composite(steps.apply(Operation.ADD, 0), new Meaning.Derivative(order));
  }

  /**
   * Leaves the value and its derivative from one side, or for side 0 that of the piece taken. The
   * body must have a fixed stack effect.
   */
  Code valueAndSlope(List<Instruction> body, Variable variable, int side, Code code) {
    int order = orderOf(body, code.span());
    DualCode dual = new DualCode(new DerivativeContext(this, Seed.of(variable), Goal.SLOPE), false);
    Code pass = rewrite(dual, body, code);
    Code steps = code.nested();
    if (side != 0 && dual.canTie()) {
      new BothSides(dual, body, pass, order == 1).oneSide(side, steps);
    } else {
      steps.push(0).store(dual.side).addAll(pass);
    }
    if (side != 0) {
      steps.apply(Operation.ADD, 0);
    }
    return code.composite(steps, new Meaning.Derivative(order));
  }

  /**
   * Takes a slope and a flag. If the flag is set, neither the slope nor its derivative is known.
   */
  static Code unknownIf(Code code) {
    // [slope flag] -> [flag unknown slope]
    return code.push(0).apply(Operation.UNKNOWN).shuffle(3, 1, 2, 0).apply(Operation.SELECT);
  }

  Dual dual(Operation operation, Dual.Use use) {
    return cached(
        Goal.SLOPE, operation, use, code -> new DualOperation(operation, use, code).write());
  }

  Dual linearDual(Operation operation, Dual.Use use) {
    return cached(
        Goal.SWITCHES,
        operation,
        use,
        code -> new LinearOperation(operation, use, code).write(this));
  }

  private Dual cached(Goal goal, Operation operation, Dual.Use use, Function<Code, Dual> writer) {
    List<?> key = List.of(goal, operation, use);
    Dual dual = operations.get(key);
    if (dual == null) {
      Span name =
          new Source("derivative", operation.methodName()).span(0, operation.methodName().length());
      Code code = new Code(name);
      dual = noted(writer.apply(code));
      complete(code, name, OPERATION_SIZE);
      operations.put(key, dual);
    }
    return dual;
  }

  Dual noted(Dual dual) {
    if (dual.canTie()) {
      tying.add(dual.definition());
    }
    return dual;
  }

  /** Whether code that has been rewritten can meet a tie. */
  boolean canTie(List<Instruction> block) {
    return block.stream()
        .anyMatch(
            step ->
                (step instanceof Call call && tying.contains(call.callee()))
                    || (step instanceof Recur recur && tying.contains(recur.target()))
                    || step.blocks().stream().anyMatch(this::canTie));
  }

  static void complete(Code code, Span name, int expectedSize) {
    Block block = code.build();
    code.definition()
        .complete(
            Definition.Text.of(name),
            new Block(
                block.instructions(), block.summary().withSize(expectedSize), block.inputs()));
  }

  void count(int instructions, Span span) {
    written += instructions;
    if (written > MAX_INSTRUCTIONS) {
      throw new NotDifferentiable(span, "the code of the derivative would be too large");
    }
  }

  Code rewrite(DualCode dual, List<Instruction> body, Code code) {
    written = nesting++ == 0 ? 0 : written;
    try {
      return dual.writeBody(body, code.nested());
    } finally {
      nesting--;
    }
  }

  private static int orderOf(List<Instruction> body, Span span) {
    int order = 1 + innerOrder(body);
    if (order > MAX_ORDER) {
      throw new NotDifferentiable(
          span, "derivatives nest deeper here than the limit of " + MAX_ORDER);
    }
    return order;
  }

  private static int innerOrder(List<Instruction> block) {
    int order = 0;
    for (Instruction instruction : Work.over(block)) {
      if (instruction instanceof Composite composite
          && composite.meaning() instanceof Meaning.Derivative derivative) {
        order = Math.max(order, derivative.order());
      } else {
        for (List<Instruction> inner : instruction.blocks()) {
          order = Math.max(order, innerOrder(inner));
        }
      }
    }
    return order;
  }
}
