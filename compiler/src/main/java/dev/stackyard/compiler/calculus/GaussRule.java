package dev.stackyard.compiler.calculus;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Meaning;
import dev.stackyard.compiler.ir.stack.Variable;
import java.util.List;

/**
 * The three-point Gauss rule on equal intervals, as plain code that a derivative can go through.
 */
public final class GaussRule {
  /** The outer nodes, in interval widths from the middle. */
  private static final double NODE = Math.sqrt(0.15);

  private final Variable argument;
  private final List<Instruction> body;

  public GaussRule(Variable argument, List<Instruction> body) {
    this.argument = argument;
    this.body = body;
  }

  /** Replaces the number of intervals with the integral. */
  public void integrate(Variable from, Variable to, Code outer) {
    Code code = outer.nested();
    code.dup().apply(Operation.GREATER_OR_EQUAL, 1).over().apply(Operation.LESS, 0x1p53);
    code.apply(Operation.NOT_EQUAL)
        .trap("BAD COUNT", "the count of intervals must be at least 1 and below 9e15");
    code.apply(Operation.FLOOR).store(scratch("count"));
    code.load(from).store(scratch("from"));
    code.load(to).load(from).apply(Operation.SUBTRACT);
    code.load(scratch("count")).apply(Operation.DIVIDE).store(scratch("width"));
    code.load(argument).store(scratch("saved")).push(0).store(scratch("sum"));
    code.load(scratch("count")).loop(scratch("left"), interval(code));
    code.load(scratch("saved")).store(argument);
    code.load(scratch("sum")).load(scratch("width")).apply(Operation.MULTIPLY);
    outer.composite(code.apply(Operation.DIVIDE, 18), Meaning.PLAIN);
  }

  /** Adds one interval's three values to the sum, with the weights 5, 8 and 5. */
  private Code interval(Code code) {
    Code node = code.nested().push(2).load(scratch("node")).apply(Operation.SUBTRACT);
    node.apply(Operation.MULTIPLY, NODE).load(scratch("width")).apply(Operation.MULTIPLY);
    node.load(scratch("middle")).apply(Operation.ADD).store(argument).addAll(body);
    node.load(scratch("node")).apply(Operation.EQUAL, 2).push(8).push(5).apply(Operation.SELECT);
    node.apply(Operation.MULTIPLY)
        .load(scratch("part"))
        .apply(Operation.ADD)
        .store(scratch("part"));

    Code interval = code.nested().load(scratch("count")).apply(Operation.ADD, 0.5);
    interval.load(scratch("left")).apply(Operation.SUBTRACT);
    interval.load(scratch("width")).apply(Operation.MULTIPLY);
    interval.load(scratch("from")).apply(Operation.ADD).store(scratch("middle"));
    // Adding to minus zero changes nothing, so the optimiser can drop that addition.
    interval.push(-0.0).store(scratch("part")).repeat(3, scratch("node"), node);
    return interval
        .load(scratch("sum"))
        .load(scratch("part"))
        .apply(Operation.ADD)
        .store(scratch("sum"));
  }

  /** Nested functions have different arguments, and so different scratch variables. */
  private Variable scratch(String purpose) {
    return Variable.local(argument.name() + "." + purpose);
  }
}
