package dev.stackyard.compiler.ir.value;

import dev.stackyard.compiler.ir.ListRef;
import dev.stackyard.compiler.ir.ParameterList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * How a routine is called. Its parameters are the machine, the doubles and lists, and the array, as
 * far as it has them. One result is returned; several go into the array.
 *
 * @param name unique within a compilation
 */
public record Signature(String name, ParameterList declared, int results, Set<Feature> features) {
  public enum Feature {
    MACHINE,
    /** For its results, or for very many arguments. */
    ARRAY,
    /** Its one result depends on the arguments alone, and a call has no side effect. */
    PURE
  }

  public static Signature onMachine(String name) {
    return new Signature(name, ParameterList.NONE, 0, Set.of(Feature.MACHINE));
  }

  public static Signature onDoubles(String name, List<String> parameters, int results) {
    return of(name, ParameterList.ofNumbers(parameters), results);
  }

  public static Signature of(String name, ParameterList parameters, int results) {
    return new Signature(name, parameters, results, results > 1 ? Set.of(Feature.ARRAY) : Set.of());
  }

  public static Signature onArray(String name, int results) {
    return new Signature(name, ParameterList.NONE, results, Set.of(Feature.ARRAY));
  }

  public Signature with(Feature feature) {
    Set<Feature> all = EnumSet.of(feature);
    all.addAll(features);
    return new Signature(name, declared, results, all);
  }

  public Signature named(String newName) {
    return new Signature(newName, declared, results, features);
  }

  /** Returns the same, with {@code count} lists after the other parameters. */
  public Signature withLists(int count) {
    return count == 0 ? this : new Signature(name, declared.withLists(count), results, features);
  }

  /** The names of the doubles. */
  public List<String> parameters() {
    return declared.numbers();
  }

  /** The routine's own lists, to pass on. */
  public List<ListRef> lists() {
    return IntStream.range(0, declared.lists().size())
        .<ListRef>mapToObj(ListRef.Parameter::new)
        .toList();
  }

  public boolean takesMachine() {
    return features.contains(Feature.MACHINE);
  }

  public boolean takesArray() {
    return features.contains(Feature.ARRAY);
  }

  public boolean isPure() {
    return features.contains(Feature.PURE);
  }
}
