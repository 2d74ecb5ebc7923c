package dev.stackyard.compiler.frontend;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Work;
import org.jspecify.annotations.Nullable;

/** Splits a source at spaces and skips its comments. */
public final class Words {
  private final Source source;
  private final int limit;
  private final Cutter cutter;
  private @Nullable Span upcoming;

  /** Splits a word further. It is asked only when the word is needed, so it may know new names. */
  public interface Cutter {
    /** Returns the first piece of a word, or all of it. */
    Span firstPiece(Span word);
  }

  public Words(Source source) {
    this(source, word -> word);
  }

  public Words(Source source, Cutter cutter) {
    this(source, source.text().length(), cutter);
    skipTo(0);
  }

  /** Reads only a stretch of a source. */
  public Words(Span stretch) {
    this(stretch.source(), stretch.end(), word -> word);
    skipTo(stretch.start());
  }

  private Words(Source source, int limit, Cutter cutter) {
    this.source = source;
    this.limit = limit;
    this.cutter = cutter;
  }

  /** Returns a second reader at the same place, for looking ahead. */
  public Words fork() {
    Words twin = new Words(source, limit, cutter);
    twin.upcoming = upcoming;
    return twin;
  }

  public @Nullable Span peek() {
    return upcoming == null ? null : cutter.firstPiece(upcoming);
  }

  public boolean nextIs(String word) {
    Span next = peek();
    return next != null
        && next.end() - next.start() == word.length()
        && source.text().regionMatches(true, next.start(), word, 0, word.length());
  }

  public @Nullable Span next() {
    Work.spend(8);
    Span piece = peek();
    if (piece == null || piece.end() == requireNonNull(upcoming).end()) {
      return nextUncut();
    }
    upcoming = source.span(piece.end(), upcoming.end());
    return piece;
  }

  public @Nullable Span nextUncut() {
    Span word = upcoming;
    if (word != null) {
      skipTo(word.end());
    }
    return word;
  }

  public void skipTo(int offset) {
    String text = source.text();
    int start = offset;
    boolean inComment = false;
    for (; start < limit; start++) {
      char c = text.charAt(start);
      inComment = c == '#' || (inComment && c != '\n');
      if (!inComment && !Character.isWhitespace(c)) {
        break;
      }
    }
    int end = start;
    while (end < limit && !Character.isWhitespace(text.charAt(end))) {
      end++;
    }
    upcoming = end > start ? source.span(start, end) : null;
  }
}
