package dev.stackyard.compiler.ir.value;

import dev.stackyard.compiler.ir.ParameterList;
import dev.stackyard.compiler.ir.ValueType;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * How a routine is called. Its parameters are the machine, the declared ones, and the array, as far
 * as it has them. One result is returned; several go into the array.
 *
 * @param name unique within a compilation
 */
public record Signature(
    String name, ParameterList declared, List<ValueType> resultTypes, Set<Feature> features) {
  public enum Feature {
    MACHINE,
    /** For its results, or for very many arguments. */
    ARRAY,
    /**
     * A second array follows that one. It holds the lists among its values, at their own indexes.
     */
    REFERENCES,
    /** It puts its one list into its last parameter, and returns nothing. */
    FILLS,
    /** It counts its work on its caller's meter, which is its very last parameter. */
    METER,
    /** Java reaches this entry only through a method with other types. */
    WRAPPED,
    /** Java's compiler warns of a call. */
    DEPRECATED,
    /** Its one result depends on the arguments alone, and a call has no side effect. */
    PURE
  }

  public static Signature onMachine(String name) {
    return new Signature(name, ParameterList.NONE, List.of(), Set.of(Feature.MACHINE));
  }

  public static Signature onDoubles(String name, List<String> parameters, int results) {
    return of(name, ParameterList.ofNumbers(parameters), ValueType.numbers(results));
  }

  public static Signature of(String name, ParameterList parameters, List<ValueType> results) {
    Set<Feature> features =
        results.size() <= 1
            ? Set.of()
            : ValueType.anyIsList(results)
                ? Set.of(Feature.ARRAY, Feature.REFERENCES)
                : Set.of(Feature.ARRAY);
    return new Signature(name, parameters, results, features);
  }

  public static Signature onArray(String name, int results) {
    return new Signature(
        name, ParameterList.NONE, ValueType.numbers(results), Set.of(Feature.ARRAY));
  }

  public Signature with(Feature feature) {
    Set<Feature> all = EnumSet.of(feature);
    all.addAll(features);
    return new Signature(name, declared, resultTypes, all);
  }

  public Signature named(String newName) {
    return new Signature(newName, declared, resultTypes, features);
  }

  /** For a routine that gives one list: the overload that puts it into a parameter instead. */
  public Signature filling() {
    return new Signature(name, declared.plus("out", resultTypes.get(0)), List.of(), features)
        .with(Feature.FILLS);
  }

  public List<String> parameters() {
    return declared.names();
  }

  public int results() {
    return resultTypes.size();
  }

  public boolean givesList() {
    return results() == 1 && resultTypes.get(0).isList();
  }

  public boolean takesMachine() {
    return features.contains(Feature.MACHINE);
  }

  public boolean takesArray() {
    return features.contains(Feature.ARRAY);
  }

  public boolean takesReferences() {
    return features.contains(Feature.REFERENCES);
  }

  public boolean takesMeter() {
    return features.contains(Feature.METER);
  }

  public boolean fills() {
    return features.contains(Feature.FILLS);
  }

  public boolean isWrapped() {
    return features.contains(Feature.WRAPPED);
  }

  public boolean isDeprecated() {
    return features.contains(Feature.DEPRECATED);
  }

  public boolean isPure() {
    return features.contains(Feature.PURE);
  }
}
