package dev.stackyard.compiler.calculus;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Term;
import dev.stackyard.compiler.ir.Unhandled;
import dev.stackyard.compiler.ir.stack.Block;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.source.Span;
import java.util.ArrayList;
import java.util.List;

/** Writes an operation out on pairs of a value and its slope, from the derivatives in its row. */
final class DualOperation {
  private static final Variable RESULT = Variable.local("result");

  private final Operation operation;
  private final boolean isOneSided;
  private final Code code;

  private DualOperation(Operation operation, boolean isOneSided, Span span) {
    this.operation = operation;
    this.isOneSided = isOneSided;
    this.code = new Code(span);
  }

  static Block of(Operation operation, boolean isOneSided, Span span) {
    return new DualOperation(operation, isOneSided, span).write();
  }

  /** Replaces a factor and a slope with their product, which is flat if the slope is. */
  static Code chain(Code code) {
    code.dup().apply(Operation.IS_LIVE).shuffle(3, 2, 0, 1);
    return code.apply(Operation.MULTIPLY)
        .apply(Operation.ADD, 0)
        .push(Seed.FLAT)
        .apply(Operation.SELECT);
  }

  private Block write() {
    List<Term> operands = new ArrayList<>();
    for (int i = operation.arity() - 1; i >= 0; i--) {
      code.store(slope(i)).store(value(i));
      operands.add(0, List.of(Term.A, Term.B, Term.C).get(i));
    }
    apply(operation, operands);
    code.dup().store(RESULT);
    if (operation.isEquality()) {
      slopeOfEquality();
      return code.build();
    }
    code.push(Seed.FLAT);
    for (int i = 0; i < operation.arity(); i++) {
      if (!(operation.slope(i) instanceof Term.Flat)) {
        contribution(operation.slope(i), i);
        code.apply(Operation.ADD);
      }
    }
    return code.build();
  }

  /** Two values that are equal only at this one point give the test no slope there. */
  private void slopeOfEquality() {
    code.load(value(0)).load(value(1)).apply(Operation.EQUAL);
    code.load(slope(0)).load(slope(1)).apply(Operation.NOT_EQUAL).apply(Operation.MULTIPLY);
    code.push(Double.NaN).push(Seed.FLAT).apply(Operation.SELECT);
  }

  private void contribution(Term derivative, int operand) {
    if (derivative instanceof Term.Gated gated) {
      push(gated.gate());
      contribution(gated.slope(), operand);
      code.push(Seed.FLAT).apply(Operation.SELECT);
    } else if (derivative.equals(Term.ONE)) {
      code.load(slope(operand));
    } else {
      push(derivative);
      chain(code.load(slope(operand)));
    }
  }

  private void push(Term term) {
    if (term instanceof Term.Operand operand) {
      code.load(value(operand.index()));
    } else if (term instanceof Term.Result) {
      code.load(RESULT);
    } else if (term instanceof Term.Literal literal) {
      code.push(literal.value());
    } else if (term instanceof Term.Applied applied) {
      apply(applied.operation(), applied.operands());
    } else {
      throw new Unhandled(term);
    }
  }

  /** On one side of a tie, the operands are in the order of their slopes. */
  private void apply(Operation applied, List<Term> operands) {
    boolean breaksTies = isOneSided && applied.isOrdering();
    if (breaksTies) {
      operands.forEach(this::push);
      code.apply(Operation.EQUAL);
      for (Term term : operands) {
        if (term instanceof Term.Operand operand) {
          code.load(slope(operand.index()));
        } else {
          code.push(0);
        }
      }
      code.apply(applied);
    }
    operands.forEach(this::push);
    code.apply(applied);
    if (breaksTies) {
      code.apply(Operation.SELECT);
    }
  }

  private static Variable value(int operand) {
    return Variable.local("value" + operand);
  }

  private static Variable slope(int operand) {
    return Variable.local("slope" + operand);
  }
}
