package dev.stackyard.compiler.ir.value;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * How a routine is called. Its parameters are the machine, the doubles and the array, as far as it
 * has them. One result is returned; several go into the array.
 *
 * @param name unique within a compilation
 * @param parameters the names of the doubles
 */
public record Signature(String name, List<String> parameters, int results, Set<Feature> features) {
  public enum Feature {
    MACHINE,
    /** For its results, or for very many arguments. */
    ARRAY,
    /** Its one result depends on the arguments alone, and nothing else comes of a call. */
    PURE
  }

  public static Signature onMachine(String name) {
    return new Signature(name, List.of(), 0, Set.of(Feature.MACHINE));
  }

  public static Signature onDoubles(String name, List<String> parameters, int results) {
    return new Signature(name, parameters, results, results > 1 ? Set.of(Feature.ARRAY) : Set.of());
  }

  public static Signature onArray(String name, int results) {
    return new Signature(name, List.of(), results, Set.of(Feature.ARRAY));
  }

  public Signature with(Feature feature) {
    Set<Feature> all = EnumSet.of(feature);
    all.addAll(features);
    return new Signature(name, parameters, results, all);
  }

  public Signature named(String newName) {
    return new Signature(newName, parameters, results, features);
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
