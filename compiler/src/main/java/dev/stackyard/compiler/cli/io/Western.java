package dev.stackyard.compiler.cli.io;

import dev.stackyard.compiler.source.Encodings;

/**
 * Reads bytes that are not UTF-8 as Windows-1252, as long as they look like a Western language.
 * There an accented letter stands among plain ones; other scripts come out as runs of accents and
 * symbols.
 */
final class Western {
  /** Characters that may touch a word any number of times, and those that may do so once. */
  private static final String PUNCTUATION = "\u00A0\u00AD«»‘’“”„–—…•¿¡´µ€";

  private static final String SIGNS = "£¥¢°²³¹ºª§©®™‚·×±¼½¾‰";

  private static final int LONGEST_ACCENTED_RUN = 3;

  private final String characters;
  private int words;
  private int oddWords;

  Western() {
    byte[] all = new byte[256];
    for (int i = 0; i < all.length; i++) {
      all[i] = (byte) i;
    }
    characters = new String(all, Encodings.windows1252());
  }

  char decode(byte code) {
    return characters.charAt(code & 0xFF);
  }

  /** Takes note of the word around a byte that is not UTF-8, and returns where that word ends. */
  int judge(byte[] bytes, int at, int limit) {
    int start = at;
    while (start > 0 && isWordPart(bytes[start - 1])) {
      start--;
    }
    int end = at;
    while (end < limit && isWordPart(bytes[end])) {
      end++;
    }
    words++;
    oddWords += isOdd(new String(bytes, start, end - start, Encodings.windows1252())) ? 1 : 0;
    return end;
  }

  /** A few odd words are allowed, since a Western file may have symbols too. */
  boolean isPlausible() {
    return 3 * oddWords <= words;
  }

  private static boolean isWordPart(byte code) {
    return code < 0 || Character.isLetter(code);
  }

  private static boolean isOdd(String word) {
    boolean hasPlainLetter = word.chars().anyMatch(c -> c < 128);
    int run = 0;
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      boolean isAccented = c >= 128 && PUNCTUATION.indexOf(c) < 0 && SIGNS.indexOf(c) < 0;
      run = !isAccented ? 0 : i > 0 && word.charAt(i - 1) == c && hasPlainLetter ? run : run + 1;
      boolean isSymbol = isAccented && (!Character.isLetter(c) || c == 'ƒ' || c == 'ˆ');
      if (c == '\uFFFD'
          || (isSymbol && word.length() > 1)
          || run > (hasPlainLetter ? LONGEST_ACCENTED_RUN : 1)) {
        return true;
      }
    }
    long signs = word.chars().filter(c -> SIGNS.indexOf(c) >= 0).count();
    long others = word.chars().filter(c -> PUNCTUATION.indexOf(c) < 0).count();
    return signs > 1 || (!hasPlainLetter && others > 1);
  }
}
