package dev.stackyard.compiler.calculus;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.stack.Instruction.LoadAt;
import dev.stackyard.compiler.ir.stack.Instruction.StoreAt;
import dev.stackyard.compiler.ir.stack.Variable;
import java.util.Set;

/** Reads and writes tangents by index. A frame has room for one array, so they are selected. */
final class DualArrays {
  private DualArrays() {}

  static void load(LoadAt load, Activity activity, Code code) {
    activity.move(1, 1);
    if (load.array().stream().anyMatch(activity::isActive)) {
      Variable result = activity.top();
      activity.widenTo(Set.of(result), code);
      for (int i = 0; i < load.array().size(); i++) {
        if (activity.isActive(load.array().get(i))) {
          copyIfIndexIs(i, load.array().get(i), result, activity, code);
        }
      }
    }
    code.add(load);
  }

  static void store(StoreAt store, Activity activity, Code code) {
    Variable value = activity.top(2).get(0);
    for (int i = 0; i < store.array().size(); i++) {
      Variable element = store.array().get(i);
      if (activity.isActive(value) || activity.isActive(element)) {
        activity.widenTo(Set.of(element), code);
        copyIfIndexIs(i, value, element, activity, code);
      }
    }
    activity.move(2, 0);
    code.add(store);
  }

  /** The index is on top of the stack, and stays there. */
  private static void copyIfIndexIs(
      int index, Variable from, Variable to, Activity activity, Code code) {
    Tangent target = activity.tangentOf(to);
    // [index isHit slope isLive] -> [index isHit slope isHit isLive]
    activity.loadTangent(from, code.dup().apply(Operation.EQUAL, index)).shuffle(3, 0, 1, 0, 2);
    code.load(target.isLive()).apply(Operation.SELECT).store(target.isLive());
    code.load(target.slope()).apply(Operation.SELECT).store(target.slope());
  }
}
