package dev.stackyard.compiler.cli.table;

import dev.stackyard.runtime.format.ShortestDecimal;
import java.util.Arrays;

/** A growing array of characters that, unlike a {@link StringBuilder}, can be read in place. */
final class Chars {
  char[] array = new char[256];
  int length;

  void append(char c) {
    reserve(1);
    array[length++] = c;
  }

  void append(char[] source, int offset, int count) {
    reserve(count);
    System.arraycopy(source, offset, array, length, count);
    length += count;
  }

  void append(String text) {
    reserve(text.length());
    text.getChars(0, text.length(), array, length);
    length += text.length();
  }

  void appendNumber(double value, char decimalMark, boolean quoted) {
    if (quoted) {
      append('"');
    }
    reserve(ShortestDecimal.MAX_LENGTH);
    length = ShortestDecimal.write(value, decimalMark, array, length);
    if (quoted) {
      append('"');
    }
  }

  private void reserve(int count) {
    if (length + count > array.length) {
      array = Arrays.copyOf(array, Math.max(length + count, 2 * array.length));
    }
  }
}
