package dev.stackyard.compiler.frontend.rpn;

import dev.stackyard.compiler.analysis.Analysis;
import dev.stackyard.compiler.frontend.Code;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;

/**
 * Writes {@code solve}, {@code integ} and {@code diff} as plain loops round the function's body,
 * which is therefore compiled like any other code. Each finds its number on the stack.
 */
final class NumericalMethods {
  private static final String BODY_RULE = "a function must leave one more value than it found";

  /** The outer nodes of the three-point Gauss rule, in interval widths from the middle. */
  private static final double GAUSS_NODE = Math.sqrt(0.15);

  private final Code code;
  private final Variable argument;
  private final Code body;
  private final Summary summary;

  NumericalMethods(Code code, Variable argument, Code body) {
    this.code = code;
    this.argument = argument;
    this.body = body;
    this.summary = Analysis.summarize(body.instructions());
  }

  void checkBody(Span prefix, Problems problems) {
    int growth = summary.leaves() - summary.takes();
    if (summary.isFixed() && growth != 1) {
      problems.error(prefix, BODY_RULE, "this one changes the stack's depth by " + growth);
    }
  }

  void solve() {
    Code step = evaluate(code.nested().invoke(Service.SOLVE_POINT));
    step.invoke(Service.SOLVE_STEP).jump(true);
    code.invoke(Service.BEGIN_SOLVE).loop(null, step).invoke(Service.END_SOLVE);
    code.dup().store(argument);
  }

  void differentiate(int side) {
    Code step = evaluate(code.nested().invoke(Service.DERIVATIVE_POINT));
    step.invoke(Service.DERIVATIVE_STEP).jump(true);
    code.push(side).invoke(Service.BEGIN_DERIVATIVE).load(argument).store(scratch("saved"));
    code.loop(null, step).load(scratch("saved")).store(argument).invoke(Service.END_DERIVATIVE);
  }

  void integrate(Variable from, Variable to) {
    code.dup().apply(Operation.GREATER_OR_EQUAL, 1).over().apply(Operation.LESS, 0x1p53);
    code.apply(Operation.NOT_EQUAL)
        .trap("BAD COUNT", "the count of intervals must be at least 1 and below 9e15");
    code.apply(Operation.FLOOR).store(scratch("count"));
    code.load(from).store(scratch("from"));
    code.load(to).load(from).apply(Operation.SUBTRACT);
    code.load(scratch("count")).apply(Operation.DIVIDE).store(scratch("width"));
    code.load(argument).store(scratch("saved")).push(0).store(scratch("sum"));
    code.load(scratch("count")).loop(scratch("left"), interval());
    code.load(scratch("saved")).store(argument);
    code.load(scratch("sum")).load(scratch("width")).apply(Operation.MULTIPLY);
    code.apply(Operation.DIVIDE, 18);
  }

  /** Adds one interval's three values to the sum, with the weights 5, 8 and 5. */
  private Code interval() {
    Code node = code.nested().push(2).load(scratch("node")).apply(Operation.SUBTRACT);
    node.apply(Operation.MULTIPLY, GAUSS_NODE).load(scratch("width")).apply(Operation.MULTIPLY);
    evaluate(node.load(scratch("middle")).apply(Operation.ADD));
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

  /** Replaces the point on top of the stack with the function's value there. */
  private Code evaluate(Code step) {
    step.store(argument);
    if (summary.isFixed()) {
      return step.addAll(body);
    }
    step.invoke(Service.DEPTH).store(scratch("depth")).addAll(body).invoke(Service.DEPTH);
    step.load(scratch("depth")).apply(Operation.SUBTRACT).apply(Operation.NOT_EQUAL, 1);
    return step.trap("BAD FUNCTION", BODY_RULE);
  }

  /** Nested functions have different arguments, and so different scratch variables. */
  private Variable scratch(String purpose) {
    return Variable.local(argument.name() + "." + purpose);
  }
}
