package dev.stackyard.runtime.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A map from names to doubles that boxes nothing once a name is known. */
public final class NamedValues {
  private final Map<String, Integer> indexes = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private double[] values = new double[8];

  NamedValues() {}

  public boolean has(String name) {
    return indexes.containsKey(name);
  }

  public double get(String name, double absent) {
    Integer index = indexes.get(name);
    return index == null ? absent : values[index];
  }

  public void set(String name, double value) {
    Integer index = indexes.get(name);
    if (index == null) {
      index = names.size();
      names.add(name);
      indexes.put(name, index);
      if (index == values.length) {
        values = Arrays.copyOf(values, 2 * index);
      }
    }
    values[index] = value;
  }

  /** Returns the names in the order in which they were first set. */
  public List<String> names() {
    return List.copyOf(names);
  }

  Runnable checkpoint() {
    double[] saved = Arrays.copyOf(values, names.size());
    return () -> {
      while (names.size() > saved.length) {
        indexes.remove(names.remove(names.size() - 1));
      }
      System.arraycopy(saved, 0, values, 0, saved.length);
    };
  }
}
