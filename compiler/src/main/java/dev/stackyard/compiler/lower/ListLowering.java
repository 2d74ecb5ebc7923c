package dev.stackyard.compiler.lower;

import dev.stackyard.compiler.ir.ListQuery;
import dev.stackyard.compiler.ir.ListRef;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.runtime.services.Lists;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lowers the instructions on lists, and folds those whose answer is known. */
final class ListLowering {
  private final Builder code;

  /** The values that each local list was made of. They are in scope wherever the list is. */
  private final Map<ListRef, List<Value>> contents = new HashMap<>();

  ListLowering(Builder code) {
    this.code = code;
  }

  void make(ListRef.Local name, SymbolicState state) {
    List<Value> elements = code.asNumbers(state.stack().pop(name.length()));
    if (elements.stream().allMatch(Constant.class::isInstance)) {
      double[] values =
          elements.stream().mapToDouble(value -> ((Constant) value).value()).toArray();
      state.variables().bindList(name, new ListRef.Table(values));
      return;
    }
    // An inlined definition may be in use twice at once, so each lowering gets a list of its own.
    ListRef.Local list = new ListRef.Local(name.length());
    for (int i = 0; i < elements.size(); i++) {
      code.perform(new Action.Fill(list, i), List.of(elements.get(i)));
    }
    contents.put(list, List.copyOf(elements));
    state.variables().bindList(name, list);
  }

  void query(Instruction.Query query, SymbolicState state) {
    ListRef list = state.variables().list(query.list());
    List<Value> operands = code.asNumbers(state.stack().pop(query.query().arity()));
    Value folded = fold(query.query(), list, operands);
    state
        .stack()
        .push(
            folded != null
                ? folded
                : code.value(new Action.Query(query.query(), list, query.span()), operands));
  }

  private @Nullable Value fold(ListQuery query, ListRef list, List<Value> operands) {
    double operand =
        operands.size() == 1 && operands.get(0) instanceof Constant known
            ? known.value()
            : Double.NaN;
    if (list instanceof ListRef.Table table) {
      double[] values = table.values();
      return switch (query) {
        case LENGTH -> new Constant(values.length);
        case ELEMENT, VALID_ELEMENT ->
            isIndex(operand, values.length) ? new Constant(values[(int) operand - 1]) : null;
        case SEGMENT -> Double.isNaN(operand) ? null : new Constant(Lists.segment(values, operand));
        case IS_UNORDERED -> new Constant(Lists.isUnordered(values));
        case INDEX_OF_RANK, FETCH -> null;
      };
    }
    List<Value> elements = contents.get(list);
    if (elements == null) {
      return null;
    } else if (query == ListQuery.LENGTH) {
      return new Constant(elements.size());
    }
    return query.readsElement() && isIndex(operand, elements.size())
        ? elements.get((int) operand - 1)
        : null;
  }

  private static boolean isIndex(double index, int length) {
    return index == Math.rint(index) && index >= 1 && index <= length;
  }
}
