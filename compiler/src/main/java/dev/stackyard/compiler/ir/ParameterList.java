package dev.stackyard.compiler.ir;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The parameters of a definition or a routine, in order. Each is a number or a list.
 *
 * @param listPositions the places of the lists among the names
 */
public record ParameterList(List<String> names, Set<Integer> listPositions) {
  public static final ParameterList NONE = ofNumbers(List.of());

  public static ParameterList ofNumbers(List<String> names) {
    return new ParameterList(names, Set.of());
  }

  public boolean isList(int position) {
    return listPositions.contains(position);
  }

  public List<String> numbers() {
    return listPositions.isEmpty() ? names : select(false);
  }

  public List<String> lists() {
    return listPositions.isEmpty() ? List.of() : select(true);
  }

  /** The list at a position, as the code inside knows it. */
  public ListRef listAt(int position) {
    return new ListRef.Parameter(
        (int) listPositions.stream().filter(other -> other < position).count());
  }

  public ParameterList renamed(List<String> newNames) {
    return new ParameterList(newNames, listPositions);
  }

  public ParameterList onlyLists() {
    return NONE.withLists(listPositions.size()).renamed(lists());
  }

  /** Returns the same, with {@code count} more lists at the end. */
  public ParameterList withLists(int count) {
    List<String> allNames = new ArrayList<>(names);
    Set<Integer> positions = new HashSet<>(listPositions);
    for (int i = 0; i < count; i++) {
      positions.add(allNames.size());
      allNames.add("list" + i);
    }
    return new ParameterList(List.copyOf(allNames), Set.copyOf(positions));
  }

  /** Writes each as Java declares it, such as {@code double[] flows}. */
  public List<String> declarations() {
    return IntStream.range(0, names.size())
        .mapToObj(i -> (isList(i) ? "double[] " : "double ") + names.get(i))
        .toList();
  }

  private List<String> select(boolean lists) {
    return IntStream.range(0, names.size())
        .filter(i -> isList(i) == lists)
        .mapToObj(names::get)
        .toList();
  }
}
