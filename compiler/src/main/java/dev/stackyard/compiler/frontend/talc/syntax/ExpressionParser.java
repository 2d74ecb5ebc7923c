package dev.stackyard.compiler.frontend.talc.syntax;

import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Chain;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Comparison;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Conditional;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Link;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Unary;
import dev.stackyard.compiler.source.Problems;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Parses the operators of an expression by precedence climbing. {@link OperandParser} does the
 * rest.
 */
final class ExpressionParser {
  private final Cursor cursor;
  private final LocalKinds names;
  private final Precedence precedence;
  private final Continuation continuation;
  private final SyntaxErrors errors;
  final OperandParser operands;
  private int nesting;
  private int brackets;

  /** An operand, and the operators that have been applied to it so far. */
  private final class Left {
    private Expression first;
    private List<Link> links = List.of();

    Left(Expression first) {
      this.first = first;
    }

    /** Takes the offset from which the link was parsed. */
    void add(Link link, int offset) {
      if (links.isEmpty()) {
        links = new ArrayList<>(4);
      } else if (links.size() == Links.MOST_KEPT && names.isEmpty()) {
        links = new Links(links, parserOfLinks());
      }
      if (links instanceof Links deferring) {
        deferring.defer(offset);
      } else {
        links.add(link);
      }
    }

    void replace(Expression whole) {
      first = whole;
      links = List.of();
    }

    /** Takes the last token of the chain. */
    Expression build(Token last) {
      return links.isEmpty()
          ? first
          : new Chain(
              first,
              links.size() == 1 ? List.of(links.get(0)) : Collections.unmodifiableList(links),
              first.span().through(last.span()));
    }
  }

  ExpressionParser(
      Cursor cursor, LocalKinds names, Precedence precedence, Continuation continuation) {
    this.cursor = cursor;
    this.names = names;
    this.precedence = precedence;
    this.continuation = continuation;
    this.errors = new SyntaxErrors(cursor, names);
    this.operands = new OperandParser(this, cursor, names, errors);
  }

  /** Parses up to the end of the statement, which in a block may be a closing brace. */
  Expression whole(boolean isInBlock) {
    Left left = new Left(operand());
    rest(left);
    while (cursor.at(Symbol.CLOSE)) {
      errors.unbalanced(cursor.take(), "this ')' has no '('", "remove it");
      restAfterBreak(left);
    }
    if (!cursor.current().symbol().endsStatement()
        && !(isInBlock && cursor.at(Symbol.CLOSE_BRACE))) {
      throw errors.missingOperator();
    }
    return left.build(cursor.previous());
  }

  // expression = conditional { "=" [ operators ] }
  Expression expression() {
    int outer = nesting;
    Left left = new Left(operand());
    rest(left);
    nesting = outer;
    return left.build(cursor.previous());
  }

  /**
   * An {@code =} evaluates everything before it, which is then the left operand of what follows.
   */
  private void rest(Left left) {
    conditional(left);
    Token doubtful = null;
    while (cursor.at(Symbol.EQUALS)) {
      Token equals = cursor.take();
      doubtful = doubtful == null && cursor.current().symbol().isSign() ? equals : doubtful;
      conditionalAfterBreak(left);
    }
    if (doubtful != null
        && !cursor.previous().is(Symbol.EQUALS)
        && precedence == Precedence.STANDARD) {
      errors.warnOfEquals(doubtful);
    }
  }

  private void restAfterBreak(Left left) {
    conditionalAfterBreak(left);
    rest(left);
  }

  /** A comparison or a condition wraps all that came before, so the tree grows deeper. */
  @SuppressWarnings("ReferenceEquality")
  private void conditionalAfterBreak(Left left) {
    Expression first = left.first;
    conditional(left);
    if (left.first != first) {
      enter(cursor.previous());
    }
  }

  // conditional = operators [ "?" conditional ":" conditional ]
  private void conditional(Left left) {
    operators(1, left);
    if (upcoming() != Symbol.QUESTION) {
      return;
    }
    Expression condition = left.build(cursor.previous());
    Token question = cursor.take();
    enter(question);
    Expression then = alternative();
    cursor.skipLineEnds();
    if (!cursor.skip(Symbol.COLON)) {
      throw cursor.error(question.span(), "this '?' has no ':'", "write condition ? a : b");
    }
    Expression otherwise = alternative();
    leave();
    left.replace(
        new Conditional(
            condition, question.span(), then, otherwise, cursor.since(condition.span())));
  }

  private Expression alternative() {
    Left left = new Left(operand());
    conditional(left);
    return left.build(cursor.previous());
  }

  /** Takes in the operators that bind at least as tightly as the given one. */
  Expression operatorsFrom(Symbol loosest, Expression first) {
    return operators(precedence.of(loosest), first);
  }

  private Expression operators(int loosest, Expression first) {
    if (precedence.of(upcoming()) < loosest) {
      return first;
    }
    Left left = new Left(first);
    operators(loosest, left);
    return left.build(cursor.previous());
  }

  // operators = operand { operator operand }
  private void operators(int loosest, Left left) {
    for (Symbol next = upcoming(); precedence.of(next) >= loosest; next = upcoming()) {
      if (next.isComparison()) {
        left.replace(comparison(left.build(cursor.previous())));
      } else {
        int offset = cursor.previous().next();
        int held = cursor.operands;
        left.add(link(), offset);
        cursor.operands = left.links instanceof Links ? held : cursor.operands;
      }
    }
  }

  private Comparison comparison(Expression first) {
    List<Link> links = new ArrayList<>();
    while (upcoming().isComparison()) {
      links.add(link());
    }
    Comparison run = new Comparison(first, List.copyOf(links), cursor.since(first.span()));
    if (links.size() > 1 && !run.isRange()) {
      errors.warnOfChainedEquality(links.get(1).at());
    }
    return run;
  }

  private Link link() {
    if (cursor.at(Symbol.REMAINDER)) {
      errors.checkPercent();
    }
    Token before = cursor.previous();
    Token token = cursor.take();
    Token after = cursor.current();
    Symbol operator = token.asOperator();
    if (isDoubledSign(token, after)) {
      errors.checkIncrementAboveStatement(token, after);
    }
    if (operator != Symbol.POWER || !precedence.powersNestRight()) {
      Link link =
          new Link(operator, token.span(), operators(precedence.of(operator) + 1, operand()));
      checkIncrement(before, token, after);
      return link;
    }
    enter(token);
    Expression exponent = operatorsFrom(Symbol.POWER, operand());
    leave();
    return new Link(operator, token.span(), exponent);
  }

  /** For a sign that is no binary operator, the token before it is that sign itself. */
  private void checkIncrement(Token before, Token sign, Token after) {
    if (isDoubledSign(sign, after)) {
      errors.checkIncrement(before, sign, after);
    }
  }

  private boolean isDoubledSign(Token sign, Token after) {
    return sign.symbol().isSign()
        && after.is(sign.symbol())
        && sign.touches(after)
        && precedence == Precedence.STANDARD;
  }

  private IntFunction<Link> parserOfLinks() {
    int enclosingBrackets = brackets;
    return offset -> {
      Cursor own = new Cursor(cursor.lexer, offset, cursor.balancesParentheses, new Problems());
      ExpressionParser parser = new ExpressionParser(own, names, precedence, continuation);
      parser.brackets = enclosingBrackets;
      own.skipLineEnds();
      return parser.link();
    };
  }

  Expression operand() {
    return signed(precedence.powersNestRight());
  }

  // operand = ( "+" | "-" | "!" ) operand | indexed
  Expression signed(boolean spansPowers) {
    cursor.skipLineEnds();
    if (!cursor.current().symbol().isSign() && !cursor.at(Symbol.NOT)) {
      return operands.indexed();
    }
    Token sign = cursor.take();
    if (!cursor.at(Symbol.NUMBER)) {
      cursor.countOperand();
    }
    checkIncrement(sign, sign, cursor.current());
    enter(sign);
    Expression operand = signed(spansPowers);
    operand = spansPowers ? operatorsFrom(Symbol.POWER, operand) : operand;
    leave();
    return new Unary(sign.symbol(), sign.span(), operand, cursor.since(sign.span()));
  }

  void enter(Token token) {
    if (++nesting > Names.MAX_NESTING) {
      throw cursor.error(token.span(), Names.TOO_DEEP, "");
    }
  }

  void leave() {
    nesting--;
  }

  void enterBrackets(Token open) {
    enter(open);
    brackets++;
  }

  void leaveBrackets() {
    brackets--;
    leave();
  }

  /** A line end means nothing inside brackets, or before a line that continues this one. */
  Symbol upcoming() {
    if (cursor.at(Symbol.NEWLINE) && (brackets > 0 || nextLineContinues())) {
      cursor.skipLineEnds();
    }
    return cursor.current().asOperator();
  }

  private boolean nextLineContinues() {
    Token first = cursor.lexer.afterLineEnds(cursor.current());
    if (first.symbol().isSign()) {
      return continuation.continuesWith(first);
    } else if (first.asOperator() != first.symbol()) {
      return names.isFree(first) && cursor.lexer.after(first).symbol().startsOperand();
    }
    return first.symbol().isBinary() || first.is(Symbol.QUESTION);
  }
}
