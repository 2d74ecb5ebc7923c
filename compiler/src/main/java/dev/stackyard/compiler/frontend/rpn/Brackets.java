package dev.stackyard.compiler.frontend.rpn;

import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.SuppliedNames;
import dev.stackyard.compiler.frontend.Words;
import dev.stackyard.compiler.source.Span;

/** Splits brackets off the words that they touch, unless the whole word is a known name. */
record Brackets(Names names, SuppliedNames supplied) implements Words.Cutter {
  @Override
  public Span firstPiece(Span word) {
    String text = word.source().text();
    int end = word.start();
    while (end < word.end() && text.charAt(end) != '[' && text.charAt(end) != ']') {
      end++;
    }
    return end == word.end() || isKnown(word)
        ? word
        : word.source().span(word.start(), Math.max(end, word.start() + 1));
  }

  private boolean isKnown(Span word) {
    return word.end() - word.start() <= Names.MAX_LENGTH
        && (names.find(word.text()) != null || supplied.names().contains(word.text()));
  }
}
