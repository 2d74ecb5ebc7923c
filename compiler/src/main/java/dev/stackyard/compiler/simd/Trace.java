package dev.stackyard.compiler.simd;

import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Temp;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A loop's body as a tree of straight paths. Nothing joins after a branch: each arm has its own
 * copy of the rest of the body. So the rows of a block can be split at a branch, and each row
 * computes only what its pass would.
 *
 * @param invariants the values from outside the loop. The one at index i is temporary i here.
 * @param counter the temporary that stands for the loop's counter
 * @param fetches the lists that each pass reads at its counter
 * @param stores the lists that it writes there. The one at index i has its new elements in buffer
 *     i.
 * @param row the temporary that stands for the number of a row within its block
 * @param accumulators the one at index i has its partial results in buffer i
 * @param exactSteps the results that must have the scalar code's bits
 * @param leavesValues whether the code after the loop needs values of its last pass
 * @param showsPartials whether the loop leaves behind any other value made from an accumulator
 * @param ids the number of ids taken by temporaries
 */
record Trace(
    List<Value> invariants,
    Temp counter,
    List<Fetch> fetches,
    List<Place> stores,
    Temp row,
    List<Accumulator> accumulators,
    Path root,
    Set<Value> exactSteps,
    boolean leavesValues,
    boolean showsPartials,
    int ids) {
  /** The ids after the invariants' are kept for the counter's first value and the count. */
  static final int RANGE_PARAMETERS = 2;

  record Fetch(Temp element, Place place) {}

  /** The element whose index is the counter plus an offset, which is a constant or an invariant. */
  record Place(Value list, Value offset) {}

  record Accumulator(int cell, Reduction reduction) {}

  /**
   * @param steps operations, and at a leaf the work on the buffers of the accumulators or the
   *     stores
   * @param faults tests that would make the scalar loop report an error
   */
  record Path(List<Let> steps, List<Condition> faults, @Nullable Fork fork) {
    /** The values that the path uses and does not compute. */
    Set<Value> inputs() {
      Set<Value> live = new LinkedHashSet<>(fork == null ? Set.of() : fork.inputs());
      faults.forEach(fault -> live.addAll(fault.operands()));
      for (int i = steps.size() - 1; i >= 0; i--) {
        live.remove(steps.get(i).result());
        live.addAll(steps.get(i).operands());
      }
      return live;
    }
  }

  record Fork(Condition test, Path then, Path otherwise) {
    Set<Value> inputs() {
      Set<Value> live = new LinkedHashSet<>(test.operands());
      live.addAll(then.inputs());
      live.addAll(otherwise.inputs());
      return live;
    }
  }
}
