package dev.stackyard.compiler.calculus;

import dev.stackyard.compiler.analysis.Analysis;
import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Meaning;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.stack.Variable;
import java.util.List;
import java.util.stream.Stream;

/** Writes each method as a plain loop round its function's body, which is compiled in place. */
public final class NumericalMethods {
  public static final String NO_ROOT = "NO ROOT";
  public static final String NO_CONVERGENCE = "NO CONVERGENCE";
  public static final String NO_SLOPE = "NO SLOPE";

  private NumericalMethods() {}

  /** Replaces a problem's guess or bounds with its answer, or NaN. */
  public static Code solve(Meaning.Problem problem, Code code) {
    return sample(problem, code.nested().addAll(problem.body()).push(Double.NaN), code);
  }

  /** The same, but a root's search gets slopes if they come cheaply and cannot fail. */
  public static Code solve(Meaning.Problem problem, Differentiator differentiator, Code code) {
    Summary body = Analysis.summarize(problem.body());
    boolean isPlain =
        body.isFixed()
            && Stream.of(Trait.SAMPLES, Trait.RECURSES, Trait.CALLS_HOST).noneMatch(body::has);
    try {
      if (problem.kind() != Meaning.Kind.INTEGRAL && isPlain) {
        return sample(
            problem,
            differentiator.valueAndSlope(
                problem.body(), Seed.of(problem.variable()), code.nested()),
            code);
      }
    } catch (Obstacle e) {
      // Where no slope can be had, the search goes by values alone.
    }
    return solve(problem, code);
  }

  /** Fails if the answer on top of the stack is NaN. */
  public static Code check(Meaning.Kind kind, Code code) {
    code.dup().apply(Operation.IS_NAN);
    return switch (kind) {
      case ROOT -> code.trap(NO_ROOT, "no root found; try another starting value");
      case ROOT_BETWEEN -> code.trap(NO_ROOT, "no root found between these bounds");
      case INTEGRAL -> code.trap(NO_CONVERGENCE, "the integral does not converge");
    };
  }

  /**
   * Replaces a point with the slope on one side of it. It samples only where the exact derivative
   * cannot go or has no answer, and fails if that does not converge.
   */
  public static Code oneSidedSlope(
      int side,
      Variable variable,
      List<Instruction> body,
      Differentiator differentiator,
      Code code) {
    Variable at = scratch(variable, "at");
    Variable value = scratch(variable, "value");
    Code sampled = code.nested().load(at).push(side).invoke(Service.BEGIN_SLOPE);
    loop(variable, sampled.nested().addAll(body).push(Double.NaN), sampled);
    sampled
        .dup()
        .apply(Operation.IS_NAN)
        .load(value)
        .apply(Operation.IS_FINITE)
        .apply(Operation.MULTIPLY);
    sampled.trap(NO_SLOPE, "the slope does not converge");

    Code steps =
        code.nested()
            .load(variable)
            .store(scratch(variable, "saved"))
            .dup()
            .store(at)
            .store(variable);
    exactSlope(side, variable, body, differentiator, steps).swap().store(value);
    steps
        .dup()
        .apply(Operation.IS_NAN)
        .branch(steps.nested().drop().addAll(sampled), steps.nested());
    return code.composite(steps.load(scratch(variable, "saved")).store(variable), Meaning.PLAIN);
  }

  /** Pushes the value, and the slope or NaN. */
  private static Code exactSlope(
      int side,
      Variable variable,
      List<Instruction> body,
      Differentiator differentiator,
      Code code) {
    try {
      // Only a fixed effect tells how many values beneath need a slope.
      if (Analysis.summarize(body).isFixed()) {
        return differentiator
            .valueAndSlope(body, Seed.towards(side, variable), code)
            .apply(Operation.MULTIPLY, side)
            .apply(Operation.ADD, 0);
      }
    } catch (Obstacle e) {
      // There is no exact slope, so it is estimated from samples.
    }
    return code.addAll(body).push(Double.NaN);
  }

  private static Code sample(Meaning.Problem problem, Code valueAndSlope, Code code) {
    Variable variable = problem.variable();
    Code steps = code.nested().load(variable).store(scratch(variable, "before"));
    steps.invoke(
        switch (problem.kind()) {
          case ROOT -> Service.BEGIN_ROOT;
          case ROOT_BETWEEN -> Service.BEGIN_ROOT_BETWEEN;
          case INTEGRAL -> Service.BEGIN_INTEGRAL;
        });
    loop(variable, valueAndSlope, steps);
    return code.composite(steps.load(scratch(variable, "before")).store(variable), problem);
  }

  private static void loop(Variable variable, Code valueAndSlope, Code code) {
    Code pass =
        code.nested().invoke(Service.POINT).store(variable).addAll(valueAndSlope).at(code.span());
    code.loop(null, pass.invoke(Service.STEP).jump(true)).invoke(Service.END);
  }

  /** Nested functions have different variables, and so different scratch. */
  private static Variable scratch(Variable variable, String purpose) {
    return Variable.local(variable.name() + "\n" + purpose);
  }
}
