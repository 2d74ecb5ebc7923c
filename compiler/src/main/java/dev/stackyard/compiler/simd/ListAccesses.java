package dev.stackyard.compiler.simd;

import static dev.stackyard.compiler.simd.NotVectorizable.require;
import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.ir.value.Value.Temp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Collects the list elements that a loop reads or writes at its counter plus an offset. Those of a
 * block are all read before any is written. A bad index leaves the loop to scalar code.
 */
final class ListAccesses {
  /** The values that are the counter plus an offset, with that offset. */
  private final Map<Value, Value> offsets = new HashMap<>();

  private final Map<Trace.Place, Trace.Fetch> fetches = new LinkedHashMap<>();

  private final List<Trace.Place> stores = new ArrayList<>();

  /**
   * Any two rows may be one array. Other lists are different values, so none sees another's writes.
   */
  private final Set<Value> rows = new HashSet<>();

  void noteRow(Value list) {
    rows.add(list);
  }

  boolean mayBeSame(Value list, Value other) {
    return list.equals(other) || (rows.contains(list) && rows.contains(other));
  }

  void noteUpwardCounter(Temp counter) {
    offsets.put(counter, Constant.ZERO);
  }

  /** Records the offset of a sum or a difference, if it has one. */
  void noteOffset(
      Operation operation, List<Value> operands, Temp result, Predicate<Value> isInvariant) {
    boolean adds = operation == Operation.ADD;
    for (int side = 0; side < 2; side++) {
      Value offset = offsets.get(operands.get(side));
      Value other = operands.get(1 - side);
      if (offset instanceof Constant known
          && other instanceof Constant step
          && (adds || side == 0)
          && isWhole(known)
          && isWhole(step)) {
        offsets.put(result, new Constant(known.value() + (adds ? step.value() : -step.value())));
      } else if (adds && offset != null && offset.is(0) && isInvariant.test(other)) {
        offsets.put(result, other);
      }
    }
  }

  Trace.Place placeOf(Value list, Value index) {
    Value offset = offsets.get(index);
    require(offset != null);
    return new Trace.Place(list, requireNonNull(offset));
  }

  Temp read(Trace.Place place, Supplier<Temp> newTemp) {
    return fetches.computeIfAbsent(place, none -> new Trace.Fetch(newTemp.get(), place)).element();
  }

  /** Returns the buffer of the new elements. */
  int write(Trace.Place place) {
    if (!stores.contains(place)) {
      require(stores.stream().noneMatch(store -> mayBeSame(store.list(), place.list())));
      stores.add(place);
    }
    return stores.indexOf(place);
  }

  /** Whether no pass reads what an earlier pass has written. */
  boolean arePassesIndependent() {
    return stores.stream()
        .allMatch(
            store ->
                fetches.keySet().stream()
                    .allMatch(
                        read ->
                            !mayBeSame(read.list(), store.list())
                                || read.offset().equals(store.offset())
                                || (read.offset() instanceof Constant ahead
                                    && store.offset() instanceof Constant behind
                                    && ahead.value() >= behind.value())));
  }

  List<Trace.Fetch> fetches() {
    return List.copyOf(fetches.values());
  }

  List<Trace.Place> stores() {
    return List.copyOf(stores);
  }

  private static boolean isWhole(Constant constant) {
    return constant.value() == (int) constant.value();
  }
}
