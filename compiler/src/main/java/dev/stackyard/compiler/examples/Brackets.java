package dev.stackyard.compiler.examples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds places in a text that lie outside all brackets. */
final class Brackets {
  private Brackets() {}

  /**
   * Returns the offsets of the characters that no brackets enclose. The outermost brackets are
   * among them.
   */
  static IntStream outside(String text) {
    IntStream.Builder places = IntStream.builder();
    for (int i = 0, depth = 0; i < text.length(); i++) {
      depth -= ")}]".indexOf(text.charAt(i)) >= 0 ? 1 : 0;
      if (depth == 0) {
        places.add(i);
      }
      depth += "({[".indexOf(text.charAt(i)) >= 0 ? 1 : 0;
    }
    return places.build();
  }

  static List<String> splitAtCommas(String text) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (int comma : outside(text).filter(i -> text.charAt(i) == ',').toArray()) {
      parts.add(text.substring(start, comma).strip());
      start = comma + 1;
    }
    parts.add(text.substring(start).strip());
    return text.isBlank() ? List.of() : parts;
  }

  /** Returns null unless one pair, which starts with the given bracket, encloses the whole text. */
  static @Nullable String inside(char open, String text) {
    return text.indexOf(open) == 0
            && Arrays.equals(outside(text).toArray(), new int[] {0, text.length() - 1})
        ? text.substring(1, text.length() - 1).strip()
        : null;
  }
}
