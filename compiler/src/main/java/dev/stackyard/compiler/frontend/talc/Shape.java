package dev.stackyard.compiler.frontend.talc;

import dev.stackyard.compiler.ir.ListRef;
import dev.stackyard.compiler.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * What an expression yields: some numbers on the stack, or else a list.
 *
 * @param span the word that makes it so
 */
record Shape(int count, @Nullable ListRef list, Span span) {
  static Shape number(Span span) {
    return new Shape(1, null, span);
  }

  static Shape numbers(int count, Span span) {
    return new Shape(count, null, span);
  }

  static Shape of(ListRef list, Span span) {
    return new Shape(0, list, span);
  }

  void requireNumber(Cursor cursor) {
    requireCount(1, cursor);
  }

  void requireCount(int wanted, Cursor cursor) {
    requireNoList(cursor);
    if (count != wanted) {
      String hint = wanted == 1 && count > 1 ? "name its values first, as in (a, b) = ..." : "";
      throw cursor.error(
          span,
          span.quoted()
              + " gives "
              + values(count)
              + " where "
              + values(wanted)
              + (wanted == 1 ? " is" : " are")
              + " needed",
          hint);
    }
  }

  void requireNoList(Cursor cursor) {
    if (list != null) {
      throw cursor.error(
          span,
          span.quoted() + " is a list, not a number",
          "take an element with [k], or use SUM or LEN");
    }
  }

  ListRef requireList(Cursor cursor) {
    if (list == null) {
      throw cursor.error(
          span, "a list is needed here", "write {1, 2, 3}, or declare the parameter as name[]");
    }
    return list;
  }

  private static String values(int count) {
    return count == 1 ? "1 value" : count + " values";
  }
}
