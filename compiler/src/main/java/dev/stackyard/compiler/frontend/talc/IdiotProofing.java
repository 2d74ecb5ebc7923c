package dev.stackyard.compiler.frontend.talc;

import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides, one character at a time, whether it can come next in an equation. */
final class IdiotProofing {
  private final boolean vintage;
  private final Predicate<String> isFunction;
  private final StringBuilder name = new StringBuilder();
  private Expect state = Expect.OPERAND;
  private char previous = ';';
  private int depth;
  private boolean inComment;
  private boolean nameIsFunction;

  /** Whether the statement so far could be the left side of an assignment or a definition. */
  private boolean couldBind = true;

  private enum Expect {
    OPERAND,
    OPERATOR,
    MORE_OF_NAME,
    /** After a name that is a variable's or a function's, and perhaps both. */
    AFTER_NAME,
    MORE_DIGITS,
    FIRST_DECIMAL,
    MORE_DECIMALS,
    EXPONENT_OR_SIGN,
    EXPONENT,
    MORE_EXPONENT,
    /** After the first half of {@code &&}, {@code ||} or {@code !=}. */
    SECOND_HALF,
    /** After {@code *}, {@code <} or {@code >}, which may get a second character. */
    OPERAND_OR_SECOND_HALF,
    AFTER_EQUALS
  }

  /** The predicate tells the functions that are not in the manual. */
  IdiotProofing(boolean vintage, Predicate<String> isFunction) {
    this.vintage = vintage;
    this.isFunction = isFunction;
  }

  /** Returns the offsets of a vintage source's characters that can stay, and warns of the rest. */
  static int[] filter(Source source, Problems problems) {
    String text = source.text();
    IdiotProofing gate = new IdiotProofing(true, name -> false);
    IntStream.Builder kept = IntStream.builder();
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      // Unlike a keyboard, a file shows whether a second letter will get the third that it needs.
      boolean straySecondLetter =
          gate.state == Expect.MORE_OF_NAME
              && gate.name.length() == 1
              && Character.isLetter(c)
              && !(at + 1 < text.length() && Character.isLetter(text.charAt(at + 1)));
      if (!straySecondLetter && gate.offer(c)) {
        kept.add(at);
      } else if (!Character.isWhitespace(c) && !Character.isLowSurrogate(c)) {
        Span span = source.span(at, text.offsetByCodePoints(at, 1));
        problems.warning(span, span.quoted() + " cannot come next, and is dropped", "");
      }
    }
    return kept.build().toArray();
  }

  /** Takes a character and returns true, or else returns false and stays as it was. */
  boolean offer(char c) {
    if (inComment && c != '\n') {
      return true;
    }
    Expect next = transition(state, c);
    if (next == null) {
      return false;
    }
    if (next != Expect.MORE_OF_NAME) {
      name.setLength(0);
    } else {
      name.append(c);
    }
    inComment = c == '#';
    boolean ends = c == ';' || (c == '\n' && !vintage && depth == 0 && next != Expect.OPERAND);
    state = ends ? Expect.OPERAND : next;
    depth = ends ? 0 : Math.max(0, depth + (c == '(' ? 1 : c == ')' ? -1 : 0));
    boolean binds = next == Expect.MORE_OF_NAME || isBlank(c) || "(,)=".indexOf(c) >= 0;
    couldBind = ends || (couldBind && binds);
    previous = ends ? ';' : isBlank(c) ? previous : c;
    return true;
  }

  private @Nullable Expect transition(Expect from, char c) {
    boolean digit = c >= '0' && c <= '9';
    boolean exponent = c == 'E' || c == 'e';
    return switch (from) {
      case OPERAND -> operand(c);
      case OPERATOR -> operator(c);
      case MORE_OF_NAME -> name(c);
      case AFTER_NAME -> afterName(c);
      case MORE_DIGITS ->
          digit ? from : c == '.' ? Expect.MORE_DECIMALS : transition(Expect.MORE_DECIMALS, c);
      case FIRST_DECIMAL -> digit ? Expect.MORE_DECIMALS : null;
      case MORE_DECIMALS -> digit ? from : exponent ? Expect.EXPONENT_OR_SIGN : operator(c);
      case EXPONENT_OR_SIGN ->
          c == '+' || c == '-' ? Expect.EXPONENT : transition(Expect.EXPONENT, c);
      case EXPONENT -> digit ? Expect.MORE_EXPONENT : null;
      case MORE_EXPONENT -> digit ? from : operator(c);
      case SECOND_HALF -> c == (previous == '!' ? '=' : previous) ? Expect.OPERAND : null;
      case OPERAND_OR_SECOND_HALF ->
          c == (previous == '*' ? '*' : '=') ? Expect.OPERAND : operand(c);
      case AFTER_EQUALS -> afterEquals(c);
    };
  }

  private @Nullable Expect operand(char c) {
    if (isBlank(c) || c == '+' || c == '-' || c == '(' || (c == ';' && previous == ';')) {
      return Expect.OPERAND;
    } else if (c == '.' || (c >= '0' && c <= '9')) {
      return c == '.' ? Expect.FIRST_DECIMAL : Expect.MORE_DIGITS;
    } else if (Character.isLetter(c) || (c == '_' && !vintage)) {
      return Expect.MORE_OF_NAME;
    }
    return c == ')' && previous == '(' && !vintage ? Expect.OPERATOR : null;
  }

  private @Nullable Expect operator(char c) {
    if (isBlank(c) || c == ')') {
      return Expect.OPERATOR;
    } else if (c == '=') {
      return Expect.AFTER_EQUALS;
    } else if (vintage) {
      return "+-*/^↑".indexOf(c) >= 0 || (c == ';' && previous == '=') ? Expect.OPERAND : null;
    } else if ("*<>".indexOf(c) >= 0) {
      return Expect.OPERAND_OR_SECOND_HALF;
    } else if ("&|!".indexOf(c) >= 0) {
      return Expect.SECOND_HALF;
    }
    return "+-/^↑×÷%;".indexOf(c) >= 0 || (c == ',' && depth > 0) ? Expect.OPERAND : null;
  }

  private @Nullable Expect afterEquals(char c) {
    if (vintage) {
      return operator(c);
    } else if (c == '=' || isBlank(c)) {
      return c == '=' ? Expect.OPERAND : Expect.AFTER_EQUALS;
    }
    Expect asOperator = operator(c);
    return asOperator == null && couldBind ? operand(c) : asOperator;
  }

  private @Nullable Expect name(char c) {
    boolean continues = vintage ? Character.isLetter(c) && name.length() < 3 : Names.isNamePart(c);
    if (continues) {
      return Expect.MORE_OF_NAME;
    } else if (vintage && name.length() < 3) {
      return name.length() == 1 ? operator(c) : null;
    }
    TalcFunction function = TalcFunction.find(name.toString());
    if (function == TalcFunction.REM) {
      return operator(c);
    } else if (function != null || vintage) {
      Expect next = operand(c);
      // A second name starts afresh, though no space sets it apart.
      name.setLength(next == null ? name.length() : 0);
      return next;
    }
    nameIsFunction = isFunction.test(name.toString());
    return afterName(c);
  }

  /** Any name may get a parenthesis, since a definition starts that way. */
  private @Nullable Expect afterName(char c) {
    Expect asOperator = isBlank(c) ? Expect.AFTER_NAME : operator(c);
    return asOperator == null && (nameIsFunction || c == '(') ? operand(c) : asOperator;
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || c == '#';
  }
}
