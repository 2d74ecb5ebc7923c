package dev.stackyard.compiler.calculus;

import dev.stackyard.compiler.analysis.Analysis;
import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Meaning;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.stack.Variable;
import java.util.List;

/** The slope of a root or an integral, which follows from its function's and not from its steps. */
final class DualProblem {
  private final Differentiator differentiator;
  private final DualCode dual;
  private final Meaning.Problem problem;
  private final Variable variable;

  DualProblem(Differentiator differentiator, DualCode dual, Meaning.Problem problem) {
    this.differentiator = differentiator;
    this.dual = dual;
    this.problem = problem;
    this.variable = problem.variable();
  }

  void write(Code code) {
    Code pair =
        dual.write(problem.body(), code.nested().push(Seed.FLAT).store(dual.slopeOf(variable)));
    Summary summary = Analysis.summarize(problem.body());
    // A body that reaches beneath itself has to find pairs there.
    List<Instruction> value =
        summary.isFixed() && summary.takes() == 0
            ? problem.body()
            : code.nested().addAll(pair).drop().instructions();
    List<Instruction> slope = code.nested().addAll(pair).shuffle(2, 1).instructions();
    code.load(variable)
        .store(scratch("before"))
        .load(dual.slopeOf(variable))
        .store(scratch("slope before"));
    if (problem.kind() == Meaning.Kind.INTEGRAL) {
      integral(value, slope, code);
    } else {
      root(value, slope, code);
    }
    code.load(scratch("before"))
        .store(variable)
        .load(scratch("slope before"))
        .store(dual.slopeOf(variable));
  }

  /** By the implicit function theorem, the root moves by -(∂f/∂p)/(∂f/∂x). */
  private void root(List<Instruction> value, List<Instruction> slope, Code code) {
    DualCode.dropSlopes(problem.kind() == Meaning.Kind.ROOT ? 1 : 2, code);
    NumericalMethods.solve(
            new Meaning.Problem(problem.kind(), variable, value), differentiator, code)
        .store(scratch("root"));
    code.load(scratch("root")).store(variable).addAll(slope).store(scratch("shift"));
    differentiator.slope(value, Seed.of(variable), code.load(scratch("root")).store(variable));
    code.apply(Operation.RECIPROCAL).apply(Operation.NEGATE).load(scratch("shift"));
    DualOperation.chain(code).load(scratch("root")).swap();
  }

  /** By Leibniz's rule: the integral of the slope, and what each moving bound sweeps up. */
  private void integral(List<Instruction> value, List<Instruction> slope, Code code) {
    List<String> bounds = List.of("from", "from slope", "to", "to slope");
    for (int i = bounds.size() - 1; i >= 0; i--) {
      code.store(scratch(bounds.get(i)));
    }
    integrate(value, code).store(scratch("value"));
    integrate(slope, code).store(scratch("slope"));
    for (String bound : List.of("from", "to")) {
      Code swept =
          code.nested()
              .load(scratch(bound))
              .store(variable)
              .addAll(value)
              .apply(Operation.MULTIPLY, bound.equals("to") ? 1 : -1);
      DualOperation.chain(swept.load(scratch(bound + " slope")))
          .load(scratch("slope"))
          .apply(Operation.ADD)
          .store(scratch("slope"));
      code.load(scratch(bound + " slope")).apply(Operation.IS_LIVE).branch(swept, code.nested());
    }
    code.load(scratch("value")).load(scratch("slope"));
  }

  private Code integrate(List<Instruction> body, Code code) {
    code.load(scratch("from")).load(scratch("to"));
    return NumericalMethods.solve(
        new Meaning.Problem(Meaning.Kind.INTEGRAL, variable, body), differentiator, code);
  }

  private Variable scratch(String purpose) {
    return dual.scratch(variable, purpose);
  }
}
