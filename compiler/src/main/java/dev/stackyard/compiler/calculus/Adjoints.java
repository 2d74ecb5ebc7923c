package dev.stackyard.compiler.calculus;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Term;
import dev.stackyard.compiler.ir.Unhandled;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.ir.value.Value.Temp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Turns a flat routine of an array into one that also overwrites that array with its gradient. One
 * sweep backwards hands each result's influence on to its operands, however many parameters there
 * are.
 */
public final class Adjoints {
  private static final Constant FLAT = new Constant(Seed.FLAT);

  private final List<Statement> output = new ArrayList<>();

  /** The influence of each value on the result, so far. */
  private final Map<Value, Value> influences = new HashMap<>();

  /** Those influences that are flat at run time if a branch is not taken. */
  private final Set<Value> gated = new HashSet<>();

  private int ids;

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
    influences.put(end.operands().get(0), Constant.ONE);
    Value[] slopes = new Value[parameters];
    Arrays.fill(slopes, FLAT);
    Value ties = Constant.ZERO;
    Set<Value> tests = resultsOfTests(forward);
    for (int i = forward.size() - 1; i >= 0; i--) {
      Let let = (Let) forward.get(i);
      Value influence = influences.get(let.result());
      Operation operation = let.operation();
      if (operation != null && operation.isEquality()) {
        ties =
            compute(
                Operation.ADD,
                ties,
                compute(Operation.EQUAL, let.operands().get(0), let.operands().get(1)));
      } else if (operation == Operation.SELECT && !tests.contains(let.operands().get(0))) {
        ties =
            compute(
                Operation.ADD,
                ties,
                compute(Operation.EQUAL, let.operands().get(0), Constant.ZERO));
      }
      if (influence != null && let.action() instanceof Action.ArrayRead read) {
        slopes[read.index()] = influence;
      } else if (influence != null) {
        spread(let, influence);
      }
    }
    // A tie may leave a slope undefined, which only the forward pass can tell. NaN asks for that.
    Value offset = compute(Operation.SELECT, ties, new Constant(Double.NaN), Constant.ZERO);
    for (int i = 0; i < parameters; i++) {
      output.add(
          new Let(
              null,
              new Action.ArrayWrite(i),
              List.of(compute(Operation.ADD, slopes[i], offset)),
              0));
    }
    output.add(end);
    return flat.with(output, ids);
  }

  /**
   * The values that only jump, as tests do. Any other condition is a hidden test for equality with
   * 0.
   */
  private static Set<Value> resultsOfTests(List<Statement> forward) {
    Set<Value> tests = new HashSet<>();
    for (Statement statement : forward) {
      Operation operation = ((Let) statement).operation();
      if (operation != null && operation.slope(operation.arity() - 1) instanceof Term.Flat) {
        tests.add(((Let) statement).result());
      }
    }
    return tests;
  }

  private void spread(Let let, Value influence) {
    Operation operation = requireNonNull(let.operation());
    for (int i = 0; i < operation.arity(); i++) {
      Value operand = let.operands().get(i);
      if (operand instanceof Temp && !(operation.slope(i) instanceof Term.Flat)) {
        Value share = share(operation.slope(i), let, influence);
        Value before = influences.get(operand);
        Value sum = before == null ? share : compute(Operation.ADD, before, share);
        if (before != null && gated.contains(before) && gated.contains(share)) {
          gated.add(sum);
        }
        influences.put(operand, sum);
      }
    }
  }

  private Value share(Term derivative, Let let, Value influence) {
    if (derivative instanceof Term.Gated gate) {
      Value open = share(gate.slope(), let, influence);
      return gate(evaluate(gate.gate(), let), gated.contains(open) ? open : live(open));
    } else if (derivative.equals(Term.ONE)) {
      return influence;
    }
    Value factor = evaluate(derivative, let);
    Value product = influence.is(1) ? factor : compute(Operation.MULTIPLY, factor, influence);
    return gated.contains(influence)
        ? gate(compute(Operation.IS_LIVE, influence), live(product))
        : product;
  }

  private Value live(Value value) {
    return compute(Operation.ADD, value, Constant.ZERO);
  }

  private Value gate(Value condition, Value value) {
    if (condition instanceof Constant known && known.value() != 0) {
      return value;
    }
    Value result = compute(Operation.SELECT, condition, value, FLAT);
    gated.add(result);
    return result;
  }

  private Value evaluate(Term term, Let let) {
    if (term instanceof Term.Operand operand) {
      return let.operands().get(operand.index());
    } else if (term instanceof Term.Result) {
      return requireNonNull(let.result());
    } else if (term instanceof Term.Literal literal) {
      return new Constant(literal.value());
    } else if (term instanceof Term.Applied applied) {
      return compute(
          applied.operation(),
          applied.operands().stream().map(operand -> evaluate(operand, let)).toArray(Value[]::new));
    }
    throw new Unhandled(term);
  }

  private Value compute(Operation operation, Value... operands) {
    Temp result = new Temp(ids++);
    output.add(new Let(result, new Action.Compute(operation), List.of(operands), 0));
    return result;
  }
}
