package dev.stackyard.compiler.ir.value;

import java.util.List;

/**
 * How a routine is called. Its parameters are the machine, the doubles and the array, as far as it
 * has them. One result is returned; several go into the array.
 *
 * @param name unique within a compilation
 * @param parameters the names of the doubles
 * @param takesArray whether it has an array, for its results or for very many arguments
 */
public record Signature(
    String name,
    boolean takesMachine,
    List<String> parameters,
    boolean takesArray,
    int results,
    boolean isPure) {

  public static Signature onMachine(String name) {
    return new Signature(name, true, List.of(), false, 0, false);
  }

  public static Signature onDoubles(
      String name, List<String> parameters, int results, boolean pure) {
    return new Signature(name, false, parameters, results > 1, results, pure && results == 1);
  }
}
