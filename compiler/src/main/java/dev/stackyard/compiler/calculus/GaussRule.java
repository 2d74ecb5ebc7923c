package dev.stackyard.compiler.calculus;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Variable;
import java.util.List;

/**
 * The three-point Gauss rule on equal intervals, as plain code that a derivative can go through.
 */
public final class GaussRule {
  /** The outer nodes, in interval widths from the middle. */
  private static final double NODE = Math.sqrt(0.15);

  private final Variable count = Variable.fresh("count");
  private final Variable start = Variable.fresh("start");
  private final Variable width = Variable.fresh("width");
  private final Variable saved = Variable.fresh("saved");
  private final Variable sum = Variable.fresh("sum");
  private final Variable left = Variable.fresh("left");
  private final Variable node = Variable.fresh("node");
  private final Variable middle = Variable.fresh("middle");
  private final Variable part = Variable.fresh("part");
  private final Variable argument;
  private final List<Instruction> body;

  public GaussRule(Variable argument, List<Instruction> body) {
    this.argument = argument;
    this.body = body;
  }

  /** Replaces the number of intervals with the integral. */
  public void integrate(Variable from, Variable to, Code outer) {
    Code code = outer.nested();
    Code test =
        code.nested()
            .dup()
            .apply(Operation.GREATER_OR_EQUAL, 1)
            .over()
            .apply(Operation.LESS, 0x1p53);
    code.check(
        test.apply(Operation.NOT_EQUAL),
        "BAD COUNT",
        "the count of intervals must be at least 1 and below 9e15");
    code.apply(Operation.FLOOR).store(count);
    code.load(from).store(start);
    code.load(to).load(from).apply(Operation.SUBTRACT);
    code.load(count).apply(Operation.DIVIDE).store(width);
    code.load(argument).store(saved).push(0).store(sum);
    code.load(count).loop(left, interval(code));
    code.load(saved).store(argument);
    code.load(sum).load(width).apply(Operation.MULTIPLY);
    outer.composite(code.apply(Operation.DIVIDE, 18));
  }

  /** Adds one interval's three values to the sum, with the weights 5, 8 and 5. */
  private Code interval(Code code) {
    Code atNode = code.nested().push(2).load(node).apply(Operation.SUBTRACT);
    atNode.apply(Operation.MULTIPLY, NODE).load(width).apply(Operation.MULTIPLY);
    atNode.load(middle).apply(Operation.ADD).store(argument).addAll(body);
    atNode.load(node).apply(Operation.EQUAL, 2).push(8).push(5).apply(Operation.SELECT);
    atNode.apply(Operation.MULTIPLY).load(part).apply(Operation.ADD).store(part);

    Code interval = code.nested().load(count).apply(Operation.ADD, 0.5);
    interval.load(left).apply(Operation.SUBTRACT);
    interval.load(width).apply(Operation.MULTIPLY);
    interval.load(start).apply(Operation.ADD).store(middle);
    // Adding to minus zero changes nothing, so the optimiser can drop that addition.
    interval.push(-0.0).store(part).repeat(3, node, atNode);
    return interval.load(sum).load(part).apply(Operation.ADD).store(sum);
  }
}
