package dev.stackyard.compiler.optimize;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.ir.value.Value.Temp;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fast math: rewrites a x^2 + b x + c as (a x + b) x + c. */
final class HornerForm implements Rewrite {
  private static final int MAX_TERMS = 16;
  private static final int MAX_DEGREE = 16;

  /**
   * The terms of each sum so far, which its Horner form no longer shows. A term lists its factors.
   */
  private final Map<Value, List<List<Value>>> sums = new HashMap<>();

  @Override
  public @Nullable Value apply(Operation operation, List<Value> operands, Graph graph) {
    if ((operation != Operation.ADD && operation != Operation.SUBTRACT)
        || operands.stream().anyMatch(graph::isCarried)) {
      return null;
    }
    List<List<Value>> terms = new ArrayList<>(termsOf(operands.get(0), graph));
    for (List<Value> term : termsOf(operands.get(1), graph)) {
      Stream<Value> sign = operation == Operation.ADD ? Stream.of() : Stream.of(new Constant(-1));
      terms.add(Stream.concat(sign, term.stream()).toList());
    }
    if (terms.size() > MAX_TERMS) {
      return null;
    }
    Value x = variableOf(terms);
    Value sum =
        x == null
            ? graph.compute(operation, operands.get(0), operands.get(1))
            : nest(terms, x, graph);
    if (sum instanceof Temp) {
      sums.put(sum, terms);
    }
    return sum;
  }

  private List<List<Value>> termsOf(Value value, Graph graph) {
    List<List<Value>> terms = sums.get(value);
    return terms != null ? terms : List.of(factorsOf(value, graph, 4));
  }

  private static List<Value> factorsOf(Value value, Graph graph, int depth) {
    Operation operation = depth == 0 ? null : graph.operationOf(value);
    if (operation == Operation.MULTIPLY) {
      return graph.operandsOf(value).stream()
          .flatMap(v -> factorsOf(v, graph, depth - 1).stream())
          .toList();
    }
    List<Value> operands = operation == null ? List.of() : graph.operandsOf(value);
    double degree = 0;
    if (operation == Operation.POW && operands.get(1) instanceof Constant exponent) {
      degree = exponent.value();
    } else if (operation == Operation.SQUARE
        || operation == Operation.CUBE
        || operation == Operation.FOURTH) {
      degree = operation == Operation.SQUARE ? 2 : operation == Operation.CUBE ? 3 : 4;
    }
    boolean whole = degree >= 1 && degree <= MAX_DEGREE && degree == (int) degree;
    return whole ? Collections.nCopies((int) degree, operands.get(0)) : List.of(value);
  }

  /** The value of highest degree, at least 2, among those that two terms share. */
  private static @Nullable Value variableOf(List<List<Value>> terms) {
    Value best = null;
    int bestDegree = 1;
    for (List<Value> term : terms) {
      for (Value factor : term) {
        int degree = factor instanceof Temp ? Collections.frequency(term, factor) : 0;
        if (degree > bestDegree && terms.stream().filter(t -> t.contains(factor)).count() > 1) {
          best = factor;
          bestDegree = degree;
        }
      }
    }
    return best;
  }

  private static Value nest(List<List<Value>> terms, Value x, Graph graph) {
    int highest =
        terms.stream().mapToInt(term -> Collections.frequency(term, x)).max().orElseThrow();
    Value sum = null;
    for (int degree = highest; degree >= 0; degree--) {
      sum = sum == null ? null : sum.is(1) ? x : graph.compute(Operation.MULTIPLY, sum, x);
      for (List<Value> term : terms) {
        if (Collections.frequency(term, x) == degree) {
          Value coefficient =
              term.stream()
                  .filter(factor -> !factor.equals(x))
                  .reduce((a, b) -> graph.compute(Operation.MULTIPLY, a, b))
                  .orElse(new Constant(1));
          sum = sum == null ? coefficient : graph.compute(Operation.ADD, sum, coefficient);
        }
      }
    }
    return requireNonNull(sum);
  }
}
