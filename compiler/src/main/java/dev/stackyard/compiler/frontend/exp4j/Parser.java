package dev.stackyard.compiler.frontend.exp4j;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.frontend.exp4j.Token.Kind;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * The shunting-yard algorithm, whose output is stack IR. A function without brackets waits like a
 * bracket, and so applies to all that follows it.
 */
final class Parser {
  private final Vocabulary vocabulary;
  private final Code code;
  private final Problems problems;
  private final Deque<Pending> pending = new ArrayDeque<>();

  /** How many values the code so far leaves. */
  private int depth;

  /** An operator, a function or an open bracket, and the depth at which it was met. */
  private record Pending(Token token, int depth) {}

  Parser(Vocabulary vocabulary, Code code, Problems problems) {
    this.vocabulary = vocabulary;
    this.code = code;
    this.problems = problems;
  }

  void parse(List<Token> tokens) {
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (token.kind() == Kind.COMMA || token.kind() == Kind.CLOSE) {
        checkNothingIsMissing(tokens, i);
      }
      switch (token.kind()) {
        case NUMBER, VARIABLE -> operand(token);
        case FUNCTION, OPEN, POSITIVE, NEGATIVE -> hold(token);
        case COMMA -> emitUpToBracket(token, "a comma can only separate a function's arguments");
        case CLOSE -> close(token);
        default -> binary(token);
      }
    }
    while (!pending.isEmpty()) {
      emit(pending.pop());
    }
    if (depth != 1) {
      throw new SyntaxError(
          tokens.get(tokens.size() - 1).span(),
          "an expression must yield one value, not " + depth,
          "");
    }
  }

  /** exp4j would drop the stray comma or the empty brackets. */
  private static void checkNothingIsMissing(List<Token> tokens, int index) {
    Kind before = index == 0 ? Kind.COMMA : tokens.get(index - 1).kind();
    boolean endsEmptyCall =
        tokens.get(index).kind() == Kind.CLOSE
            && before == Kind.OPEN
            && index > 1
            && tokens.get(index - 2).kind() == Kind.FUNCTION;
    if ((before == Kind.COMMA || before == Kind.OPEN) && !endsEmptyCall) {
      throw new SyntaxError(
          tokens.get(index).span(),
          "a value is missing before this " + tokens.get(index).span().quoted(),
          "");
    }
  }

  private void operand(Token token) {
    Span span = token.span();
    code.at(span);
    if (token.kind() == Kind.VARIABLE) {
      vocabulary.read(span, code, problems);
    } else if (span.text().matches("(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?")) {
      code.push(Double.parseDouble(span.text()));
    } else {
      throw new SyntaxError(
          span, span.quoted() + " is not a number", "to multiply by the constant, write *e");
    }
    depth++;
  }

  private void binary(Token operator) {
    int precedence = operator.kind().precedence;
    int loosestToEmit = operator.kind() == Kind.POWER ? precedence + 1 : precedence;
    while (!pending.isEmpty() && pending.peek().token.kind().precedence >= loosestToEmit) {
      emit(pending.pop());
    }
    hold(operator);
  }

  private void hold(Token token) {
    pending.push(new Pending(token, depth));
  }

  private void close(Token bracket) {
    emitUpToBracket(bracket, "this " + bracket.span().quoted() + " closes no bracket");
    Pending open = pending.pop();
    if (!pending.isEmpty() && pending.peek().token.kind() == Kind.FUNCTION) {
      emit(pending.pop());
    } else if (depth - open.depth > 1) {
      problems.warning(
          open.token.span(),
          "these brackets hold " + (depth - open.depth) + " values, but follow no function",
          "");
    }
  }

  private void emitUpToBracket(Token token, String otherwise) {
    while (!pending.isEmpty() && pending.peek().token.kind() != Kind.OPEN) {
      emit(pending.pop());
    }
    if (pending.isEmpty()) {
      throw new SyntaxError(token.span(), otherwise, "");
    }
  }

  private void emit(Pending step) {
    Kind kind = step.token.kind();
    Span span = step.token.span();
    code.at(span);
    if (kind == Kind.OPEN) {
      throw new SyntaxError(span, "this " + span.quoted() + " is never closed", "");
    } else if (kind == Kind.FUNCTION) {
      int given = depth - step.depth;
      int arity = vocabulary.call(span, given, code);
      String message = span.quoted() + " takes " + arity + " argument(s), not " + given;
      take(arity, span, message);
      if (arity != given) {
        problems.warning(span, message, "");
      }
    } else {
      take(kind.isSign() ? 1 : 2, span, span.quoted() + " lacks an operand");
      if (kind.operation != null) {
        code.apply(kind.operation);
      }
    }
  }

  private void take(int operands, Span span, String otherwise) {
    if (depth < operands) {
      throw new SyntaxError(span, otherwise, "");
    }
    depth += 1 - operands;
  }
}
