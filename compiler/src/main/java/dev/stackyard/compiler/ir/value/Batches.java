package dev.stackyard.compiler.ir.value;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The routines of one compilation, made on demand so that a huge program is never in memory all at
 * once. A routine calls only those of its own batch or an earlier one.
 */
public interface Batches {
  void forEach(Consumer<List<Routine>> sink);

  default List<Routine> toList() {
    List<Routine> all = new ArrayList<>();
    forEach(all::addAll);
    return all;
  }
}
