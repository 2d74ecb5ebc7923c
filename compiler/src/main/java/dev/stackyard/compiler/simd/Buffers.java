package dev.stackyard.compiler.simd;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.value.Value;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Which buffer holds each value, at one point of a path. */
final class Buffers {
  /** Those of the accumulators or the stores, and of the paths that have yet to run. */
  private final BitSet reserved = new BitSet();

  private final Map<Value, Integer> held = new HashMap<>();

  Buffers(int results) {
    reserved.set(0, results);
  }

  int of(Value value) {
    return requireNonNull(held.get(value));
  }

  int take(Value value) {
    int buffer = reservingAll().reserved.nextClearBit(0);
    held.put(value, buffer);
    return buffer;
  }

  void releaseAllBut(Set<Value> needed) {
    held.keySet().retainAll(needed);
  }

  Buffers copy() {
    Buffers copy = emptyCopy();
    copy.held.putAll(held);
    return copy;
  }

  /** Returns buffers that hold nothing, and may overwrite what these hold. */
  Buffers emptyCopy() {
    Buffers copy = new Buffers(0);
    copy.reserved.or(reserved);
    return copy;
  }

  /** Returns buffers that hold nothing, and leave alone what these hold. */
  Buffers reservingAll() {
    Buffers copy = emptyCopy();
    held.values().forEach(copy.reserved::set);
    return copy;
  }
}
