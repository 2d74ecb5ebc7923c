package dev.stackyard.compiler.frontend.aos;

import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.runtime.format.Numbers;
import java.util.function.Consumer;

/** Splits a word such as {@code (1+2)*3=} into keys. */
final class KeySplitter {
  private static final String OPERATORS = "+-*×/÷^↑(<";
  private static final String SEPARATORS = OPERATORS + ")>=!√";

  private KeySplitter() {}

  static void split(Span word, Problems problems, Consumer<Span> keys) {
    String text = word.text();

    for (int start = 0, end; start < text.length(); start = end) {
      end = pieceEnd(text, start);
      Span piece = word.source().span(word.start() + start, word.start() + end);
      if (text.startsWith("**", start) && end + 1 < text.length() && text.charAt(end + 1) != '=') {
        problems.error(piece, "'**' would multiply twice", "write ^ for a power");
      }
      keys.accept(piece);
    }
  }

  private static int pieceEnd(String text, int start) {
    boolean awaitsOperand = start == 0 || OPERATORS.indexOf(text.charAt(start - 1)) >= 0;
    if (text.startsWith("+/-", start) && !startsNumber(text, start + 3)) {
      return start + 3;
    } else if (SEPARATORS.indexOf(text.charAt(start)) >= 0
        && !(awaitsOperand && isSigned(text, start))) {
      return start + 1;
    }
    int end = start + 1;
    while (end < text.length()
        && (SEPARATORS.indexOf(text.charAt(end)) < 0 || isExponentSign(text, start, end))) {
      end++;
    }
    return end;
  }

  private static boolean isExponentSign(String text, int start, int at) {
    return isSigned(text, at)
        && Character.toUpperCase(text.charAt(at - 1)) == 'E'
        && Numbers.isDecimal(text.substring(start, at - 1));
  }

  private static boolean isSigned(String text, int at) {
    return (text.charAt(at) == '-' || text.charAt(at) == '+') && startsNumber(text, at + 1);
  }

  private static boolean startsNumber(String text, int at) {
    return at < text.length() && (text.charAt(at) == '.' || Character.isDigit(text.charAt(at)));
  }
}
