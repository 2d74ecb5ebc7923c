package dev.stackyard.compiler.ownership;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An immutable set of small numbers. Its size depends on its members, and not on the largest of
 * them.
 */
final class SparseBits {
  static final SparseBits NONE = new SparseBits(new long[0]);

  /**
   * In order. Each has the index of a run of 32 numbers in its upper half, and their bits, never
   * all 0, below.
   */
  private final long[] words;

  private SparseBits(long[] words) {
    this.words = words;
  }

  int words() {
    return words.length;
  }

  boolean has(int number) {
    int place = placeOf(number);
    return place < words.length
        && words[place] >>> 32 == number / 32
        && (words[place] & mask(number)) != 0;
  }

  SparseBits with(int number) {
    return has(number)
        ? this
        : union(new SparseBits(new long[] {(long) (number / 32) << 32 | mask(number)}));
  }

  SparseBits without(int number) {
    if (!has(number)) {
      return this;
    }
    int place = placeOf(number);
    boolean isAlone = Integer.bitCount((int) words[place]) == 1;
    long[] rest = Arrays.copyOf(words, words.length - (isAlone ? 1 : 0));
    if (isAlone) {
      System.arraycopy(words, place + 1, rest, place, rest.length - place);
    } else {
      rest[place] &= ~mask(number);
    }
    return new SparseBits(rest);
  }

  /** Returns this very set if it holds the other. */
  SparseBits union(SparseBits other) {
    long[] both = new long[words.length + other.words.length];
    int size = 0;
    for (int i = 0, j = 0; i < words.length || j < other.words.length; size++) {
      long own = i < words.length ? words[i] >>> 32 : Long.MAX_VALUE;
      long others = j < other.words.length ? other.words[j] >>> 32 : Long.MAX_VALUE;
      both[size] = (own <= others ? words[i++] : 0) | (others <= own ? other.words[j++] : 0);
    }
    return Arrays.equals(both, 0, size, words, 0, words.length)
        ? this
        : new SparseBits(Arrays.copyOf(both, size));
  }

  IntStream stream() {
    return Arrays.stream(words)
        .mapToInt(word -> 32 * (int) (word >>> 32))
        .flatMap(first -> IntStream.range(first, first + 32))
        .filter(this::has);
  }

  private int placeOf(int number) {
    return -1 - Arrays.binarySearch(words, (long) (number / 32) << 32);
  }

  private static long mask(int number) {
    return 1L << (number % 32);
  }
}
