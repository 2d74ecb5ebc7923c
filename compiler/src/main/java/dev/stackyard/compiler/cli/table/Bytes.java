package dev.stackyard.compiler.cli.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stackyard.runtime.format.ShortestDecimal;
import java.util.Arrays;

/** A growing array of UTF-8 that can be read in place. */
final class Bytes {
  byte[] array;
  int length;
  private final char[] digits = new char[ShortestDecimal.MAX_LENGTH];

  Bytes(int capacity) {
    array = new byte[capacity];
  }

  void append(byte[] source, int from, int to) {
    reserve(to - from);
    System.arraycopy(source, from, array, length, to - from);
    length += to - from;
  }

  /** For the few bytes of a separator or a line end, a loop beats a copy. */
  void append(byte[] few) {
    reserve(few.length);
    for (byte code : few) {
      array[length++] = code;
    }
  }

  void append(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    append(bytes, 0, bytes.length);
  }

  void appendNumber(double value, char decimalMark) {
    reserve(digits.length);
    int count = ShortestDecimal.write(value, decimalMark, digits, 0);
    for (int i = 0; i < count; i++) {
      array[length + i] = (byte) digits[i];
    }
    length += count;
  }

  void reserve(int count) {
    if (length + count > array.length) {
      array = Arrays.copyOf(array, Math.max(length + count, 2 * array.length));
    }
  }

  @Override
  public String toString() {
    return new String(array, 0, length, UTF_8);
  }
}
