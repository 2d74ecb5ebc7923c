package dev.stackyard.compiler.frontend.talc.syntax;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the tokens show of a place in a source, whether or not they can be parsed.
 *
 * @param word the name that it is in or at the end of
 * @param isCalled whether a parenthesis follows that name
 * @param callee the name before the innermost parenthesis that is open there and has one
 * @param argument how many of that call's arguments come before it
 * @param isCode false in a comment or a message
 */
public record Surroundings(
    @Nullable Span word, boolean isCalled, @Nullable Span callee, int argument, boolean isCode) {
  private record Open(@Nullable Span callee, int commas) {}

  /** The names in a stretch of text, each with whether a parenthesis follows it. */
  public static Map<Span, Boolean> wordsIn(Span text) {
    Lexer lexer = new Lexer(text.source(), false, new Problems());
    Map<Span, Boolean> words = new LinkedHashMap<>();
    for (Token token = lexer.from(text.start());
        !token.is(Symbol.END) && token.span().start() < text.end();
        token = lexer.after(token)) {
      if (token.is(Symbol.NAME)) {
        words.put(token.span(), lexer.after(token).is(Symbol.OPEN));
      }
    }
    return words;
  }

  /** Takes the start of a statement that comes no later than the place. */
  public static Surroundings of(Source source, int start, int offset) {
    Lexer lexer = new Lexer(source, false, new Problems());
    Deque<Open> open = new ArrayDeque<>();
    Token previous = null;
    Token token = lexer.from(start);
    while (!token.is(Symbol.END) && token.span().start() < offset) {
      if (token.isBracket()
          && previous != null
          && previous.symbol().endsOperand()
          && previous.touches(token)) {
        // An index, whose text is tokens of its own.
        token =
            new Token(
                Symbol.OPEN_BRACE,
                "[",
                source.span(token.span().start(), token.span().start() + 1),
                token.span().start() + 1);
      }
      if (token.symbol().nesting() > 0) {
        open.push(
            new Open(
                token.is(Symbol.OPEN) && previous != null && previous.is(Symbol.NAME)
                    ? previous.span()
                    : null,
                0));
      } else if (token.symbol().nesting() < 0) {
        open.poll();
      } else if (token.is(Symbol.COMMA) && !open.isEmpty()) {
        Open list = open.pop();
        open.push(new Open(list.callee, list.commas + 1));
      }
      previous = token;
      token = lexer.after(token);
    }
    int end = previous == null ? start : previous.span().end();
    String gap = source.text().substring(Math.min(end, offset), offset);
    boolean isCode =
        end > offset
            ? !requireNonNull(previous).is(Symbol.TEXT)
            : !gap.contains("#") && gap.lastIndexOf("/*") <= gap.lastIndexOf("*/");
    Token word =
        token.symbol().isName() && token.span().start() == offset
            ? token
            : previous != null && previous.symbol().isName() && end >= offset ? previous : null;
    Open call =
        open.stream().filter(each -> each.callee != null).findFirst().orElse(new Open(null, 0));
    return new Surroundings(
        word == null ? null : word.span(),
        word != null && lexer.after(word).is(Symbol.OPEN),
        call.callee,
        call.commas,
        isCode);
  }
}
