package dev.stackyard.compiler.frontend;

import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import org.jspecify.annotations.Nullable;

/** Splits a source at spaces and skips its comments. */
public final class Words {
  private final Source source;
  private @Nullable Span upcoming;

  public Words(Source source) {
    this.source = source;
    upcoming = scan(0);
  }

  private Words(Words original) {
    source = original.source;
    upcoming = original.upcoming;
  }

  /** Returns a second reader at the same place, for looking ahead. */
  public Words fork() {
    return new Words(this);
  }

  public @Nullable Span peek() {
    return upcoming;
  }

  public boolean nextIs(String word) {
    return upcoming != null
        && upcoming.end() - upcoming.start() == word.length()
        && source.text().regionMatches(true, upcoming.start(), word, 0, word.length());
  }

  public @Nullable Span next() {
    Span word = upcoming;
    if (word != null) {
      upcoming = scan(word.end());
    }
    return word;
  }

  private @Nullable Span scan(int from) {
    String text = source.text();
    int start = from;
    boolean inComment = false;
    for (; start < text.length(); start++) {
      char c = text.charAt(start);
      inComment = c == '#' || (inComment && c != '\n');
      if (!inComment && !Character.isWhitespace(c)) {
        break;
      }
    }
    int end = start;
    while (end < text.length() && !Character.isWhitespace(text.charAt(end))) {
      end++;
    }
    return end > start ? source.span(start, end) : null;
  }
}
