package dev.stackyard.compiler.ir.stack;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a source declares about a definition or a constant, for its callers.
 *
 * @param parameters none, if the source declares nothing
 * @param results likewise
 * @param resultNames none, unless several results have names
 */
public record Contract(
    boolean isPrivate,
    List<DeclaredType> parameters,
    List<DeclaredType> results,
    List<String> resultNames) {
  public static final Contract NONE = of(false);

  public static Contract of(boolean isPrivate) {
    return new Contract(isPrivate, List.of(), List.of(), List.of());
  }

  public DeclaredType parameter(int position) {
    return position < parameters.size() ? parameters.get(position) : DeclaredType.NONE;
  }

  public DeclaredType result(int position) {
    return position < results.size() ? results.get(position) : DeclaredType.NONE;
  }

  /** Whether Java sees other types than doubles and their arrays. */
  public boolean hasTypes() {
    return !resultNames.isEmpty()
        || Stream.concat(parameters.stream(), results.stream())
            .anyMatch(type -> type != DeclaredType.NONE);
  }
}
