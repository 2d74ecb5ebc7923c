package dev.stackyard.compiler.frontend.exp4j;

import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.source.Kind;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Splits an expression into tokens, and puts in the multiplications that are implied. */
final class Lexer {
  private final Source source;
  private final String text;
  private final Vocabulary vocabulary;
  private final Problems problems;
  private final List<Token> tokens = new ArrayList<>();

  Lexer(Source source, Vocabulary vocabulary, Problems problems) {
    this.source = source;
    this.text = source.text();
    this.vocabulary = vocabulary;
    this.problems = problems;
  }

  List<Token> tokens() {
    for (int at = skipBlanks(0); at < text.length(); at = skipBlanks(last().span().end())) {
      if (Character.isLetter(text.charAt(at)) || text.charAt(at) == '_') {
        word(at).forEach(this::add);
      } else {
        add(isInNumber(at) ? number(at) : symbol(at));
      }
    }
    if (tokens.isEmpty()) {
      throw new SyntaxError(source.start(), "the expression is empty", "");
    }
    return tokens;
  }

  private void add(Token token) {
    Work.spend(8);
    if (token.role().startsOperand() && !tokens.isEmpty() && last().role().endsOperand()) {
      if (token.role() == Token.Role.NUMBER && last().role() == Token.Role.NUMBER) {
        throw new SyntaxError(
            Kind.STRAY_WORD,
            token.span(),
            "no operator between " + last().span().quoted() + " and " + token.span().quoted(),
            "");
      }
      tokens.add(new Token(Token.Role.TIMES, token.span()));
    }
    tokens.add(token);
  }

  private Token symbol(int at) {
    Span span = source.span(at, text.offsetByCodePoints(at, 1));
    boolean isSign =
        tokens.isEmpty() || !(last().role().endsOperand() || last().role() == Token.Role.FUNCTION);
    Token.Role role =
        switch (text.charAt(at)) {
          case '(', '[', '{' -> Token.Role.OPEN;
          case ')', ']', '}' -> Token.Role.CLOSE;
          case ',' -> Token.Role.COMMA;
          case '+' -> isSign ? Token.Role.POSITIVE : Token.Role.PLUS;
          case '-' -> isSign ? Token.Role.NEGATIVE : Token.Role.MINUS;
          case '*' -> Token.Role.TIMES;
          case '/' -> Token.Role.DIVIDE;
          case '%' -> Token.Role.REMAINDER;
          case '^' -> Token.Role.POWER;
          default ->
              throw new SyntaxError(
                  Kind.STRAY_WORD,
                  span,
                  "unexpected character " + span.quoted(),
                  "the operators are + - * / % ^; talc has more");
        };
    return new Token(role, span);
  }

  /** A last {@code e} is not an exponent, as in {@code 2e} and {@code 2exp(1)}. */
  private Token number(int start) {
    int end = start;
    while (isInNumber(end)
        || isExponent(end)
        || (isExponent(end - 1) && end < text.length() && "+-".indexOf(text.charAt(end)) >= 0)) {
      end++;
    }
    return new Token(Token.Role.NUMBER, source.span(start, isExponent(end - 1) ? end - 1 : end));
  }

  /** Splits a run of letters into known names and numbers. If that fails, the run is one name. */
  private List<Token> word(int start) {
    int end = start;
    while (end < text.length() && (Names.isNamePart(text.charAt(end)) || text.charAt(end) == '.')) {
      end++;
    }
    Span run = source.span(start, end);
    List<Token> pieces = new ArrayList<>();
    for (int at = start; at < end; at = pieces.get(pieces.size() - 1).span().end()) {
      Token piece = isInNumber(at) ? number(at) : longestName(at, end);
      if (piece == null) {
        return List.of(unknown(run, pieces));
      }
      pieces.add(piece);
    }
    if (pieces.size() > 1 && vocabulary.takesAnyName()) {
      warnOfTwoReadings(
          run,
          "is read as "
              + pieces.stream()
                  .map(piece -> piece.span().quoted())
                  .collect(Collectors.joining(" and ")));
    }
    return pieces;
  }

  private @Nullable Token longestName(int start, int limit) {
    for (int end = Math.min(limit, start + Names.MAX_LENGTH); end > start; end--) {
      String name = text.substring(start, end);
      boolean isVariable = vocabulary.isVariable(name);
      if (vocabulary.isFunction(name) && (!isVariable || isBeforeBracket(end))) {
        return new Token(Token.Role.FUNCTION, source.span(start, end));
      } else if (isVariable) {
        return new Token(Token.Role.VARIABLE, source.span(start, end));
      }
    }
    return null;
  }

  private Token unknown(Span run, List<Token> knownStart) {
    Names.checkLength(run, problems);
    if (isBeforeBracket(run.end())) {
      throw new SyntaxError(
          Kind.STRAY_WORD, run, "unknown function " + run.quoted(), vocabulary.hint(run.text()));
    } else if (vocabulary.takesAnyName()
        && !knownStart.isEmpty()
        && knownStart.get(0).role() == Token.Role.FUNCTION) {
      warnOfTwoReadings(
          run, "is read as one name, not as a call of " + knownStart.get(0).span().quoted());
    }
    return new Token(Token.Role.VARIABLE, run);
  }

  private void warnOfTwoReadings(Span run, String reading) {
    problems.report(
        Kind.SPLIT_NAME,
        run,
        run.quoted() + " " + reading,
        "name the formula's parameters to settle this");
  }

  private boolean isBeforeBracket(int at) {
    int next = skipBlanks(at);
    return next < text.length() && "([{".indexOf(text.charAt(next)) >= 0;
  }

  private boolean isInNumber(int at) {
    return at < text.length() && (Character.isDigit(text.charAt(at)) || text.charAt(at) == '.');
  }

  private boolean isExponent(int at) {
    return text.regionMatches(true, at, "e", 0, 1);
  }

  private int skipBlanks(int from) {
    int at = from;
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private Token last() {
    return tokens.get(tokens.size() - 1);
  }
}
