package dev.stackyard.compiler.cli.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The unit of each column that is read. The first cell that has a unit settles it. */
final class Units {
  private volatile List<String> settled;

  Units(int columns) {
    settled = Collections.nCopies(columns, "");
  }

  /** Returns a copy for one batch to fill in. An empty text means that no unit has been seen. */
  List<String> get() {
    return new ArrayList<>(settled);
  }

  /** Takes what a batch found, and returns false if an earlier batch had found otherwise. */
  boolean settle(List<String> found) {
    List<String> merged = get();
    for (int i = 0; i < merged.size(); i++) {
      if (merged.get(i).isEmpty()) {
        merged.set(i, found.get(i));
      } else if (!found.get(i).isEmpty() && !found.get(i).equals(merged.get(i))) {
        return false;
      }
    }
    settled = merged;
    return true;
  }
}
