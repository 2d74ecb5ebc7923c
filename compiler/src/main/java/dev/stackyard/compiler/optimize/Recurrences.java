package dev.stackyard.compiler.optimize;

import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Temp;
import java.util.BitSet;

/**
 * Tracks, in one forward pass, the values that depend on an earlier pass of a loop. Each operation
 * on such a value adds to the time of every pass, so no rewrite may add one.
 */
final class Recurrences {
  /** Holds the ids of both temporaries and cells. */
  private final BitSet carried = new BitSet();

  private int depth;

  /** The cells that a loop carries are those that its body starts by reading. */
  void enter(Repeat loop) {
    depth++;
    loop.carriedCells().forEach(carried::set);
  }

  void leave() {
    if (--depth == 0) {
      carried.clear();
    }
  }

  void note(Let let) {
    if (depth == 0) {
      return;
    }
    boolean depends =
        let.action() instanceof Action.Read read
            ? carried.get(read.cell())
            : let.operands().stream().anyMatch(this::contains);
    if (depends && let.action() instanceof Action.Write write) {
      carried.set(write.cell());
    } else if (depends && let.result() != null) {
      carried.set(let.result().id());
    }
  }

  boolean contains(Value value) {
    return value instanceof Temp temp && carried.get(temp.id());
  }
}
