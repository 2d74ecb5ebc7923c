package dev.stackyard.compiler.calculus;

import dev.stackyard.compiler.analysis.Analysis;
import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Instruction.Load;
import dev.stackyard.compiler.ir.stack.Instruction.Solve;
import dev.stackyard.compiler.ir.stack.Instruction.Store;
import dev.stackyard.compiler.ir.stack.NumericalMethod;
import dev.stackyard.compiler.ir.stack.Variable;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tangent of a root or an integral, which follows from its function and not from its steps. */
final class DualSolve {
  private final DualCode dual;
  private final Activity activity;
  private final Solve solve;
  private final Variable variable;
  private final List<Variable> operands;

  /** What the method's variable held before. */
  private final Variable before = Variable.fresh("before");

  private final Variable answer = Variable.fresh("answer");

  /** The function's value at the latest point. */
  private final Variable sample = Variable.fresh("sample");

  DualSolve(DualCode dual, Solve solve) {
    this.dual = dual;
    this.activity = dual.activity;
    this.solve = solve;
    this.variable = solve.variable();
    this.operands =
        Stream.generate(() -> Variable.fresh("operand"))
            .limit(solve.method().start().takes())
            .toList();
  }

  void write(Code code) {
    dual.unpack(solve.method().start().takes(), code);
    for (int i = operands.size() - 1; i >= 0; i--) {
      store(operands.get(i), code);
    }
    copy(variable, before, dual.packIfNeeded(code));
    if (solve.method() == NumericalMethod.INTEGRAL) {
      integral(code);
    } else if (solve.method().findsRoot()) {
      root(code);
    } else {
      run(solve.method(), solve.body(), code);
      // A slope that is estimated from samples has no derivative of its own.
      if (solve.method() == NumericalMethod.SAMPLED_SLOPE) {
        activity.storeTangent(answer, code.push(0).apply(Operation.UNKNOWN).push(1));
      }
      code.store(answer);
    }
    copy(before, variable, code);
    dual.write(new Load(answer, solve.span()), code);
    Stream.concat(operands.stream(), Stream.of(before, answer, sample))
        .forEach(activity::setPassive);
  }

  /** By the implicit function theorem, the root moves by -(∂f/∂p)/(∂f/∂x). */
  private void root(Code code) {
    run(solve.method(), solve.body(), code).store(answer);
    sampleAt(code.load(answer));
    if (activity.isActive(sample)) {
      Tangent shift = activity.tangentOf(sample);
      Variable steepness = Variable.fresh("steepness");
      dual.context
          .differentiator
          .slope(solve.body(), Seed.of(variable), code.load(answer).store(variable))
          .store(steepness);
      code.load(shift.isLive())
          .load(shift.slope())
          .apply(Operation.NEGATE)
          .load(steepness)
          .apply(Operation.DIVIDE)
          .push(0)
          .apply(Operation.SELECT);
      activity.storeTangent(answer, code.load(shift.isLive()));
      if (hasSideEffects()) {
        // What the body leaves in variables moves with the root too.
        copy(answer, variable, code);
        evaluate(code);
      }
    }
  }

  /** By Leibniz's rule: the integral of the slope, and a term for each moving bound. */
  private void integral(Code code) {
    int ties = dual.ties();
    int jumps = dual.jumps();
    Code pass = pass(null, code);
    boolean needsDual = dual.ties() > ties || hasSideEffects();
    List<Instruction> value =
        needsDual ? code.nested().addAll(pass).load(sample).instructions() : solve.body();
    run(NumericalMethod.INTEGRAL, value, code).store(answer);
    if (activity.isActive(sample)) {
      Tangent tangent = activity.tangentOf(sample);
      Variable isLive = Variable.fresh("isLive");
      Code slope =
          code.nested()
              .addAll(pass)
              .load(tangent.isLive())
              .load(isLive)
              .apply(Operation.MAX)
              .store(isLive);
      run(
          NumericalMethod.INTEGRAL,
          slope.load(tangent.slope()).instructions(),
          code.push(0).store(isLive));
      activity.storeTangent(answer, code.load(isLive));
    }
    addBoundaryTerm(operands.get(0), Operation.SUBTRACT, value, code);
    addBoundaryTerm(operands.get(1), Operation.ADD, value, code);
    if (dual.jumps() > jumps) {
      failAtMovingJump(code);
    }
    if (dual.hasSignature() && dual.jumps() > jumps) {
      // A test in here may make an enclosing integral jump.
      sampleAt(
          code.load(operands.get(0))
              .load(operands.get(1))
              .apply(Operation.ADD)
              .apply(Operation.MULTIPLY, 0.5));
    }
  }

  private void addBoundaryTerm(Variable bound, Operation sign, List<Instruction> value, Code code) {
    if (activity.isActive(bound)) {
      activity.widenTo(Set.of(answer), code);
      Tangent total = activity.tangentOf(answer);
      Tangent motion = activity.tangentOf(bound);
      Code swept =
          code.nested()
              .load(bound)
              .store(variable)
              .addAll(value)
              .load(motion.slope())
              .apply(Operation.MULTIPLY);
      total.store(swept.load(total.slope()).swap().apply(sign).push(1));
      code.load(motion.isLive()).branch(swept, code.nested());
    }
  }

  private void failAtMovingJump(Code code) {
    Variable signature = Variable.fresh("signature");
    Variable isMoving = Variable.fresh("isMoving");
    Code body =
        code.nested()
            .push(0)
            .store(signature)
            .addAll(pass(signature, code))
            .load(sample)
            .load(signature);
    run(NumericalMethod.JUMP_SEARCH, body.instructions(), code)
        .apply(Operation.IS_NAN)
        .store(isMoving);
    activity.widenTo(Set.of(answer), code);
    Tangent total = activity.tangentOf(answer);
    Differentiator.unknownIf(code.load(total.slope()).load(isMoving));
    total.store(code.load(total.isLive()).load(isMoving).apply(Operation.MAX));
  }

  /** Returns code that evaluates the function into {@link #sample}, as often as a method asks. */
  private Code pass(@Nullable Variable signature, Code before) {
    return dual.controlFlow.writeToFixedPoint(
        solve,
        before,
        code -> {
          activity.setPassive(variable);
          dual.withSignature(signature, () -> evaluate(code));
        });
  }

  /** Takes the point from the stack. */
  private void sampleAt(Code code) {
    activity.setPassive(variable);
    evaluate(code.store(variable));
  }

  private void evaluate(Code code) {
    dual.write(solve.body(), code);
    dual.unpack(1, code);
    store(sample, code);
    dual.packIfNeeded(code);
  }

  private Code run(NumericalMethod method, List<Instruction> body, Code code) {
    dual.context.differentiator.count(Analysis.summarize(body).size(), solve.span());
    operands.forEach(code::load);
    return code.add(
        new Solve(method, solve.triesNewton() && method.findsRoot(), variable, body, solve.span()));
  }

  /** Whether the body changes the program's variables, or the stack beneath itself. */
  private boolean hasSideEffects() {
    return dual.isPacked()
        || !DualCode.storedBy(solve.body()).isEmpty()
        || Analysis.summarize(solve.body()).takes() > 0;
  }

  private void store(Variable target, Code code) {
    dual.write(new Store(target, solve.span()), code);
  }

  private void copy(Variable from, Variable to, Code code) {
    activity.copy(from, to, code.load(from).store(to));
  }
}
