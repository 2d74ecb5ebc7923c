package dev.stackyard.compiler.lower;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.Table;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.ir.value.Value.ConstantList;
import dev.stackyard.runtime.services.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Lowers the instructions on lists, and folds those whose answer is known. A short list is followed
 * element by element, so that its array is dead code unless something needs it whole.
 */
final class ListLowering {
  private static final int LONGEST_FOLLOWED = 8;

  private final Builder code;

  // What is known of some lists. These values are in scope wherever their list is.
  private final Map<Value, List<Value>> contents = new HashMap<>();
  private final Map<Value, Value> lengths = new HashMap<>();

  ListLowering(Builder code) {
    this.code = code;
  }

  Value make(List<Value> elements) {
    return elements.stream().allMatch(Constant.class::isInstance)
        ? code.constant(
            Table.list(
                elements.stream().mapToDouble(value -> ((Constant) value).value()).toArray()))
        : build(elements);
  }

  Value apply(ListOperation operation, List<Value> operands) {
    Value first = operands.get(0);
    Value folded =
        first instanceof ConstantList list
            ? fold(operation, list.table(), operands)
            : fold(operation, operands);
    if (folded != null) {
      return folded;
    }
    Value result = emit(operation, operands);
    if (operation == ListOperation.ZEROS || operation == ListOperation.BLANK) {
      lengths.put(result, first);
      if (first instanceof Constant length
          && length.value() >= 0
          && length.value() <= LONGEST_FOLLOWED) {
        contents.put(result, Collections.nCopies((int) length.value(), Constant.ZERO));
      }
    } else if (operation == ListOperation.SET && lengths.containsKey(first)) {
      lengths.put(result, lengths.get(first));
    }
    return result;
  }

  private Value emit(ListOperation operation, List<Value> operands) {
    return code.value(
        requireNonNull(operation.result()), new Action.OnList(operation, code.span()), operands);
  }

  private Value build(List<Value> elements) {
    Value length = new Constant(elements.size());
    Value list = emit(ListOperation.BLANK, List.of(length));
    for (int i = 0; i < elements.size(); i++) {
      list = emit(ListOperation.SET_VALID, List.of(list, new Constant(i + 1), elements.get(i)));
    }
    contents.put(list, elements);
    lengths.put(list, length);
    return list;
  }

  private @Nullable Value fold(ListOperation operation, List<Value> operands) {
    Value first = operands.get(0);
    Value last = operands.get(operands.size() - 1);
    List<Value> elements = contents.getOrDefault(first, List.of());
    int offset = offsetOf(operands, elements.size());
    return switch (operation) {
      case LENGTH -> lengths.get(first);
      case EITHER_LENGTH -> last instanceof Constant ? last : first;
      case ELEMENT, VALID_ELEMENT, ELEMENT_OR_ZERO -> offset < 0 ? null : elements.get(offset);
      case SET -> offset < 0 ? null : replaced(elements, offset, last);
      case WIDEN -> last.equals(lengths.get(first)) ? first : null;
      default -> null;
    };
  }

  private @Nullable Value fold(ListOperation operation, Table table, List<Value> operands) {
    double[] elements = table.elements();
    Value last = operands.get(operands.size() - 1);
    int offset = offsetOf(operands, table.length());
    boolean isEmpty = table.length() == 0;
    return switch (operation) {
      case LENGTH, ROWS -> new Constant(table.length());
      case COLUMNS -> new Constant(table.columns());
      case ELEMENT, VALID_ELEMENT, ELEMENT_OR_ZERO ->
          offset >= 0
              ? new Constant(elements[offset])
              : isEmpty && operation == ListOperation.ELEMENT_OR_ZERO ? Constant.ZERO : null;
      case ROW -> offset < 0 ? null : code.constant(table.row(offset));
      case ROW_OR_EMPTY -> isEmpty ? code.constant(Table.empty(ValueType.LIST)) : null;
      case SEGMENT ->
          last instanceof Constant key && !Double.isNaN(key.value())
              ? new Constant(Lists.segment(elements, key.value()))
              : null;
      case IS_UNORDERED -> new Constant(table.isUnordered() ? 1 : 0);
      case SET ->
          offset < 0 || table.length() > LONGEST_FOLLOWED
              ? null
              : replaced(
                  Arrays.stream(elements).<Value>mapToObj(Constant::new).toList(), offset, last);
      case WIDEN -> isEmpty ? apply(ListOperation.ZEROS, List.of(last)) : operands.get(0);
      default -> null;
    };
  }

  private @Nullable Value replaced(List<Value> elements, int offset, Value element) {
    if (elements.size() > LONGEST_FOLLOWED) {
      return null;
    }
    List<Value> changed = new ArrayList<>(elements);
    changed.set(offset, element);
    return build(changed);
  }

  /**
   * Returns the second operand as counted from 0, or -1 unless it is a constant and valid index.
   */
  private static int offsetOf(List<Value> operands, int length) {
    double index =
        operands.size() > 1 && operands.get(1) instanceof Constant known ? known.value() : 0;
    return index == Math.rint(index) && index >= 1 && index <= length ? (int) index - 1 : -1;
  }
}
