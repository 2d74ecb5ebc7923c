package dev.stackyard.compiler.frontend.polish;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.frontend.Words;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Where a macro's definition lies. Its {@code [} stands alone after its name. After a name that
 * starts its line, an {@code =} may come first, and the brackets may touch the words inside.
 *
 * @param end the closing bracket, or whatever ended the search for it
 */
record MacroText(Span open, Span body, Span end, Ending ending) {
  enum Ending {
    CLOSED,
    /** Another {@code [} came first. */
    NESTED,
    NONE
  }

  /** Returns the macro that a word names, or null if it names none. It takes no words. */
  static @Nullable MacroText after(Span name, Words following, PolishFrontEnd dialect) {
    Span next = following.peek();
    if (next == null || "[=".indexOf(next.source().text().charAt(next.start())) < 0) {
      return null;
    }
    Words words = following.fork();
    boolean mayBeLoose =
        name.startsLine()
            && next.line() == name.line()
            && !PolishNumbers.isNumber(name.text())
            && PolishWord.find(dialect.significant(name.text())) == null;
    if (mayBeLoose && (words.nextIs("=") || next.text().startsWith("=["))) {
      words.skipTo(next.start() + 1);
    }
    Span first = words.next();
    if (first != null && first.text().equals("[")) {
      return spaced(first, words);
    }
    // In UNIT [MM] P, as anywhere else, the word in brackets is a label.
    boolean isTight =
        mayBeLoose
            && first != null
            && first.text().startsWith("[")
            && !(isLabel(first) && words.nextIs("P"));
    if (!isTight) {
      return null;
    }
    Span open = name.source().span(requireNonNull(first).start(), first.start() + 1);
    words.skipTo(open.end());
    return search(open, words, MacroText::closes);
  }

  /** A {@code ]} that touches a word counts only if none stands alone. */
  private static MacroText spaced(Span open, Words words) {
    MacroText strict = search(open, words.fork(), word -> word.text().equals("]"));
    MacroText loose =
        strict.ending == Ending.CLOSED ? strict : search(open, words, MacroText::closes);
    return loose.ending == Ending.CLOSED ? loose : strict;
  }

  private static MacroText search(Span open, Words words, Predicate<Span> closes) {
    Source source = open.source();
    Span last = open;
    for (Span word = words.next(); word != null; word = words.next()) {
      boolean closed = closes.test(word);
      if (closed || word.text().equals("[")) {
        Span end = source.span(word.end() - 1, word.end());
        return new MacroText(
            open,
            source.span(open.end(), word.end() - 1),
            end,
            closed ? Ending.CLOSED : Ending.NESTED);
      }
      last = word;
    }
    return new MacroText(open, source.span(open.end(), last.end()), last, Ending.NONE);
  }

  private static boolean closes(Span word) {
    return word.text().endsWith("]") && !isLabel(word);
  }

  private static boolean isLabel(Span word) {
    String text = word.text();
    return text.startsWith("[") && text.indexOf(']') == text.length() - 1;
  }
}
