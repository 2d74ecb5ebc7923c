package dev.stackyard.compiler.calculus;

import dev.stackyard.compiler.analysis.Analysis;
import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.stack.Variable;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes a derivative whose body may meet a {@link Tie}. If it does, the body runs twice more, with
 * ties broken to the right and then to the left. If those two agree, that is the derivative.
 * Otherwise a kink gives the slope of the piece that is taken, and an isolated branch fails.
 */
final class BothSides {
  /** Up to this size the three runs are written out, so that the first has no test of the side. */
  private static final int UNROLLED_SIZE = 5_000;

  private final DualCode dual;
  private final List<Instruction> body;
  private final Code pass;
  private final Run here = new Run(0);
  private final Run right = new Run(1);
  private final Run left = new Run(-1);

  /** Holds what one run has found. */
  private record Run(int side, Variable value, Variable slope, Variable tie) {
    Run(int side) {
      this(side, Variable.fresh("value"), Variable.fresh("slope"), Variable.fresh("tie"));
    }
  }

  /** The pass leaves the body's value and slope. */
  BothSides(DualCode dual, List<Instruction> body, Code pass) {
    this.dual = dual;
    this.body = body;
    this.pass = pass;
  }

  void write(boolean mayUnroll, Code code) {
    Summary summary = Analysis.summarize(body);
    if (summary.has(Trait.PRINTS)
        || summary.has(Trait.STATEFUL)
        || (summary.isFixed() && summary.takes() > 0)) {
      // A second run would repeat the body's effects.
      code.push(0).store(dual.side).addAll(pass).swap().drop();
      Differentiator.unknownIf(code.load(dual.worstTie).apply(Operation.GREATER, Tie.KINK.level));
      return;
    }
    Code run = runIfNeeded(code);
    if (mayUnroll && Analysis.summarize(pass.instructions()).size() <= UNROLLED_SIZE) {
      Stream.of(here, right, left)
          .forEach(each -> code.push(each.side).store(dual.side).addAll(run));
    } else {
      Variable index = Variable.fresh("index");
      Code step =
          code.nested()
              .load(index)
              .apply(Operation.EQUAL, 2)
              .push(-1)
              .load(index)
              .apply(Operation.SELECT);
      code.push(3).countUp(index, step.store(dual.side).addAll(run));
    }
    code.load(here.tie).branch(chooseResult(code.nested()), code.nested().load(here.slope));
  }

  /** Adds the preparations to the code, and returns the run for whichever side is current. */
  private Code runIfNeeded(Code code) {
    Code run = code.nested();
    for (Variable variable : DualCode.storedBy(body)) {
      Variable saved = Variable.fresh("saved");
      code.load(variable).store(saved);
      run.load(saved).store(variable);
    }
    run.addAll(pass).load(dual.worstTie);
    for (Run each : List.of(here, right, left)) {
      List<Variable> results = List.of(each.value, each.slope, each.tie);
      for (int i = 0; i < results.size(); i++) {
        code.push(0).store(results.get(i));
        // [value slope tie isThisSide] -> [value slope tie isThisSide result]
        run.load(dual.side).apply(Operation.EQUAL, each.side).shuffle(4, 0, 1, 2, 3, i);
        run.load(results.get(i)).apply(Operation.SELECT).store(results.get(i));
      }
    }
    Code isNeeded = code.nested().load(dual.side).load(here.tie).push(1).apply(Operation.SELECT);
    return isNeeded.branch(run.drop().drop().drop(), code.nested());
  }

  private Code chooseResult(Code code) {
    Variable sidesAgree = Variable.fresh("sidesAgree");
    Variable isIsolated = Variable.fresh("isIsolated");
    code.load(here.tie).apply(Operation.GREATER, Tie.KINK.level).store(isIsolated);
    code.load(right.slope).load(left.slope).load(here.slope).apply(Operation.AGREE);
    code.load(right.value)
        .load(left.value)
        .load(here.value)
        .apply(Operation.AGREE)
        .apply(Operation.MULTIPLY);
    code.load(isIsolated).load(right.value).load(here.value).push(0).apply(Operation.AGREE);
    code.push(1).apply(Operation.SELECT).apply(Operation.MULTIPLY);
    for (Run each : List.of(here, right, left)) {
      code.load(each.tie).apply(Operation.LESS, Tie.UNRESOLVED.level).apply(Operation.MULTIPLY);
    }
    code.store(sidesAgree).load(sidesAgree).load(right.slope);
    return Differentiator.unknownIf(code.load(here.slope).load(isIsolated)).apply(Operation.SELECT);
  }
}
