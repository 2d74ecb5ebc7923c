package dev.stackyard.compiler.calculus;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Term;
import dev.stackyard.compiler.ir.Unhandled;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Line;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.ir.value.Value.Temp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns a flat routine of an array into one that also overwrites that array with its gradient. One
 * sweep backwards hands each result's adjoint on to its operands, however many parameters there
 * are.
 *
 * <p>A sweep cannot look to either side of a {@link Tie}. So each parameter that feeds a tie gets
 * NaN, and the caller takes that one derivative forwards.
 */
public final class Adjoints {
  private static final Constant NAN = new Constant(Double.NaN);

  private final List<Statement> output = new ArrayList<>();
  private final Map<Value, Adjoint> adjoints = new HashMap<>();
  private int ids;

  /** The derivative of the result by one value, and whether the result depends on it at all. */
  private record Adjoint(Value slope, Value isLive) {}

  private Adjoints(int ids) {
    this.ids = ids;
  }

  public static Routine of(Routine flat, int parameters) {
    return new Adjoints(flat.ids()).sweep(flat, parameters);
  }

  private Routine sweep(Routine flat, int parameters) {
    List<Statement> forward = flat.body().subList(0, flat.body().size() - 1);
    Statement end = flat.body().get(forward.size());
    output.addAll(forward);
    adjoints.put(end.operands().get(0), new Adjoint(Constant.ONE, Constant.ONE));
    Value[] slopes = new Value[parameters];
    Arrays.fill(slopes, Constant.ZERO);
    for (int i = forward.size() - 1; i >= 0; i--) {
      Let let = (Let) forward.get(i);
      Adjoint adjoint = adjoints.get(let.result());
      if (let.action() instanceof Action.Compute compute) {
        markTies(compute.operation(), let);
        if (adjoint != null) {
          propagate(compute.operation(), let, adjoint);
        }
      } else if (adjoint != null && let.action() instanceof Action.ArrayRead read) {
        slopes[read.index()] = adjoint.slope;
      }
    }
    for (int i = 0; i < parameters; i++) {
      // Adding 0 turns -0 into 0.
      output.add(
          new Let(
              null,
              new Action.ArrayWrite(i),
              List.of(compute(Operation.ADD, slopes[i], Constant.ZERO)),
              Line.NONE));
    }
    output.add(end);
    return flat.with(output, ids);
  }

  private void markTies(Operation operation, Let let) {
    for (Term.Applied test : Tie.testsOf(operation)) {
      Value[] sides =
          test.operands().stream().map(side -> evaluate(side, let, NAN)).toArray(Value[]::new);
      Value isTied = compute(Operation.EQUAL, sides);
      for (Value side : sides) {
        add(side, new Adjoint(gate(isTied, NAN), isTied));
      }
    }
  }

  private void propagate(Operation operation, Let let, Adjoint adjoint) {
    for (int i = 0; i < operation.arity(); i++) {
      if (let.operands().get(i) instanceof Temp
          && !(operation.derivative(i) instanceof Term.Zero)) {
        add(let.operands().get(i), contribution(operation.derivative(i), let, adjoint));
      }
    }
  }

  private Adjoint contribution(Term derivative, Let let, Adjoint adjoint) {
    if (derivative instanceof Term.Gated gated) {
      Adjoint open = contribution(gated.slope(), let, adjoint);
      Value condition = evaluate(gated.gate(), let, NAN);
      return new Adjoint(gate(condition, open.slope), gate(condition, open.isLive));
    }
    Value slope = evaluate(derivative.timesChange(), let, adjoint.slope);
    return new Adjoint(
        derivative.isFiniteConstant() ? slope : gate(adjoint.isLive, slope), adjoint.isLive);
  }

  private void add(Value value, Adjoint share) {
    if (value instanceof Temp) {
      adjoints.merge(
          value,
          share,
          (one, other) ->
              new Adjoint(
                  compute(Operation.ADD, one.slope, other.slope),
                  compute(Operation.SELECT, one.isLive, Constant.ONE, other.isLive)));
    }
  }

  private Value gate(Value condition, Value value) {
    return compute(Operation.SELECT, condition, value, Constant.ZERO);
  }

  private Value evaluate(Term term, Let let, Value change) {
    if (term instanceof Term.Operand operand) {
      return let.operands().get(operand.index());
    } else if (term instanceof Term.Result) {
      return requireNonNull(let.result());
    } else if (term instanceof Term.Change) {
      return change;
    } else if (term instanceof Term.Literal literal) {
      return new Constant(literal.value());
    } else if (term instanceof Term.Applied applied) {
      return compute(
          applied.operation(),
          applied.operands().stream()
              .map(operand -> evaluate(operand, let, change))
              .toArray(Value[]::new));
    }
    throw new Unhandled(term);
  }

  private Value compute(Operation operation, Value... operands) {
    Temp result = new Temp(ids++);
    output.add(new Let(result, new Action.Compute(operation), List.of(operands), Line.NONE));
    return result;
  }
}
