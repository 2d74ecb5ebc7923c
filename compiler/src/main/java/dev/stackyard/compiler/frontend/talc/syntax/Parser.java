package dev.stackyard.compiler.frontend.talc.syntax;

import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Block;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Constant;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Define;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Value;
import dev.stackyard.compiler.source.Kind;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parses the top level of a source, one statement at a time. Each is compiled before the next is
 * parsed, so the tree of a long source is never in memory whole.
 */
public final class Parser {
  private final Cursor cursor;
  private final LocalKinds names;
  private final Precedence precedence;
  private final SignLines signLines;

  /** The start of the statement before, unless a semicolon has ended it. */
  private @Nullable Token previousStart;

  /** The line on which the latest definition ends. */
  private int endOfDefinition = Integer.MIN_VALUE;

  private boolean hasStatement;
  private boolean hasEquation;
  private boolean hasJoinedLine;

  /** What a line means that starts with a sign. */
  public enum SignLines {
    /** For a program. */
    START_EQUATIONS,
    /** For a formula, which has only one equation. */
    CONTINUE,
    /** For a formula that has no other equation. */
    CONTINUE_AFTER_FIRST
  }

  public Parser(
      Source source, Rules rules, NameKinds kinds, SignLines signLines, Problems problems) {
    Lexer lexer = new Lexer(source, rules.vintage(), problems);
    this.cursor = new Cursor(lexer, 0, rules.onError() == Rules.OnError.RECOVER, problems);
    this.names = new LocalKinds(kinds, null);
    this.precedence = rules.vintage() ? Precedence.VINTAGE : Precedence.STANDARD;
    this.signLines = signLines;
  }

  /** Whether there was no equation, but a line that could have been one continued a statement. */
  public boolean hasJoinedItsOnlyEquation() {
    return hasJoinedLine && !hasEquation;
  }

  /** Returns null at the end of the source. */
  public @Nullable Statement next() {
    while (cursor.current().symbol().endsStatement()) {
      if (cursor.at(Symbol.END)) {
        return null;
      }
      previousStart = cursor.take().is(Symbol.SEMICOLON) ? null : previousStart;
    }
    Token first = cursor.current();
    warnIfItSeemsToContinue(first);
    previousStart = first;
    cursor.operands = 0;
    try {
      return precedence == Precedence.VINTAGE ? vintageEquation(first) : statement(first);
    } catch (Cursor.SyntaxError e) {
      return skip(first);
    }
  }

  private Statement.Invalid skip(Token first) {
    return Recovery.skipStatement(cursor, first, names.globals(), false);
  }

  private void warnIfItSeemsToContinue(Token first) {
    if (previousStart == null || !first.symbol().isSign()) {
      return;
    }
    boolean isIndented = first.span().column() > previousStart.span().column();
    if (isIndented
        || (signLines == SignLines.START_EQUATIONS && first.span().line() == endOfDefinition + 1)) {
      cursor.problems.report(
          isIndented ? Kind.LEADING_SIGN : Kind.SIGN_UNDER_DEFINITION,
          first.span(),
          "this "
              + first.span().quoted()
              + " starts a new equation, and does not continue the line above",
          "to continue that line, move the sign to its end");
    }
  }

  // statement = import | equation | assignment | update | constant | definition | require
  private Statement statement(Token first) {
    if (ImportLines.isAtOne(cursor)) {
      Statement.Import line = ImportLines.parse(cursor);
      if (hasStatement) {
        throw cursor.error(
            first.span(),
            "an IMPORT must come before all other statements",
            "move it to the top of the file");
      }
      requireEnd();
      return line;
    }
    hasStatement = true;
    Heading heading = Heading.parse(cursor, names.globals());
    if (heading == null) {
      heading =
          Heading.parseWithParts(
              cursor,
              names.globals(),
              place -> new ExpressionParser(place, names, precedence, Continuation.NO_SIGN));
    }
    if (heading == null && Requirements.isAtOne(cursor, names)) {
      return Requirements.parse(
          cursor, new ExpressionParser(cursor, names, precedence, Continuation.NO_SIGN));
    } else if (heading == null) {
      JavaHabits.refuse(cursor, names);
      return equation(first);
    }
    return switch (heading.form()) {
      case ASSIGNMENT, UPDATE -> heading.assigning(value(first, names), cursor.since(first.span()));
      case CONSTANT ->
          new Constant(
              heading.name(), value(first, names), heading.isPrivate(), cursor.since(first.span()));
      case DEFINITION, BLOCK -> definition(heading, first);
    };
  }

  private Value equation(Token first) {
    hasEquation = true;
    Continuation continuation =
        signLines == SignLines.START_EQUATIONS ? Continuation.NO_SIGN : Continuation.ANY_SIGN;
    return new Value(
        new ExpressionParser(cursor, names, precedence, continuation).whole(false),
        cursor.since(first.span()));
  }

  // equation = expression ";"
  private Value vintageEquation(Token first) {
    Value equation = equation(first);
    if (!cursor.at(Symbol.SEMICOLON)) {
      throw cursor.error(cursor.previous().span(), "this equation has no end", "end it with =;");
    }
    return equation;
  }

  private Define definition(Heading heading, Token first) {
    LocalKinds locals = new LocalKinds(names.globals(), heading.name().text());
    heading.parameters().forEach(each -> locals.declare(each.name().text(), each.type().isList()));
    Block body;
    if (heading.form() == Heading.Form.BLOCK) {
      body = new BlockParser(cursor, locals, heading.name()).block();
      requireEnd();
    } else {
      Expression value = value(first, locals);
      warnIfItSeemsABlock(value);
      body = new Block(List.of(new Value(value, value.span())), cursor.previous().span(), true);
    }
    endOfDefinition = body.end().line();
    return new Define(
        heading.name(),
        heading.parameters(),
        heading.results(),
        body,
        heading.isPrivate(),
        first.span().through(body.end()));
  }

  private void warnIfItSeemsABlock(Expression body) {
    if (body instanceof Expression.ListLiteral list
        && list.items().size() == 1
        && !(list.items().get(0) instanceof Expression.ListLiteral)
        && !body.span().text().matches("(?s).*,\\s*}")) {
      cursor.problems.report(
          Kind.LIST_OR_BLOCK,
          body.span(),
          "this is a list of one element, not a block",
          "for a block leave out the =; for a list put a comma after the element");
    }
  }

  private void requireEnd() {
    if (!cursor.current().symbol().endsStatement()) {
      cursor.problems.error(cursor.current().span(), "expected the end of the line here");
      skip(cursor.current());
    }
  }

  /** Parses what follows a heading. After an error there, the heading still counts. */
  private Expression value(Token first, LocalKinds locals) {
    try {
      return new ExpressionParser(cursor, locals, precedence, this::continuesValue).whole(false);
    } catch (Cursor.SyntaxError e) {
      return new Expression.Invalid(skip(first).span());
    }
  }

  private boolean continuesValue(Token sign) {
    hasJoinedLine = true;
    return signLines == SignLines.CONTINUE
        || (signLines == SignLines.CONTINUE_AFTER_FIRST && hasEquation);
  }

  /** Whether a text stops inside a bracket or the like, so that its next line belongs to it. */
  public static boolean isIncomplete(String text, boolean vintage) {
    Lexer lexer = new Lexer(new Source("", text), vintage, new Problems());
    Symbol last = Symbol.SEMICOLON;
    int depth = 0;
    int braces = 0;
    for (Token token = lexer.from(0); !token.is(Symbol.END); token = lexer.after(token)) {
      if (token.is(Symbol.UNKNOWN) && token.text().equals("/*")) {
        return true;
      }
      last =
          token.is(Symbol.NEWLINE)
              ? last
              : last.endsOperand() ? token.asOperator() : token.symbol();
      depth += token.is(Symbol.OPEN) ? 1 : token.is(Symbol.CLOSE) ? -1 : 0;
      depth = last == Symbol.SEMICOLON ? 0 : depth;
      braces += token.is(Symbol.OPEN_BRACE) ? 1 : token.is(Symbol.CLOSE_BRACE) ? -1 : 0;
    }
    return vintage
        ? last != Symbol.SEMICOLON
        : depth > 0
            || braces > 0
            || last.isBinary()
            || last == Symbol.QUESTION
            || last == Symbol.COLON;
  }
}
