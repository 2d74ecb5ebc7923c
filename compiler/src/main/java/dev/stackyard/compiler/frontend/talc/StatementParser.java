package dev.stackyard.compiler.frontend.talc;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads equations, assignments and definitions. */
final class StatementParser {
  private final TalcFrontEnd dialect;
  private final Problems problems;
  private final Cursor cursor;
  private final Code topLevel;
  private boolean hasResult;

  /** The left side of an assignment, or with parameters that of a definition. */
  private record Heading(Token name, @Nullable List<Token> parameters, Token equals) {}

  StatementParser(TalcFrontEnd dialect, Source source, Problems problems) {
    this.dialect = dialect;
    this.problems = problems;
    this.cursor = new Cursor(new Lexer(source, dialect.rules.vintage(), problems), problems);
    this.topLevel = new Code(source.start());
  }

  Code program() {
    while (!cursor.at(Symbol.END)) {
      try {
        if (!cursor.current().symbol().endsStatement()) {
          statement();
        }
      } catch (Cursor.SyntaxError e) {
        while (!cursor.current().symbol().endsStatement()) {
          cursor.take();
        }
      }
      cursor.take();
    }
    return topLevel;
  }

  private void statement() {
    Heading heading = dialect.rules.vintage() ? null : heading();
    if (heading == null) {
      equation();
      return;
    }
    while (cursor.current().next() <= heading.equals().next()) {
      cursor.take();
    }
    Token name = heading.name();
    checkIsFree(name);
    if (heading.parameters() == null) {
      assignment(name);
    } else {
      definition(name, heading.parameters());
    }
  }

  private void assignment(Token name) {
    Code value = topLevel.nested();
    expression(value, null);
    Span extent = name.span().through(cursor.previous().span());
    Definition constant = dialect.assignments.assign(name, extent, value, problems);
    if (constant != null) {
      dialect.note(constant);
    }
    topLevel.addAll(value).at(name.span()).store(Assignments.variable(name.text()));
  }

  private void equation() {
    Span start = cursor.current().span();
    expression(topLevel, null);
    if (dialect.rules.vintage() && !cursor.at(Symbol.SEMICOLON)) {
      throw cursor.error(cursor.previous().span(), "this equation has no end", "end it with =;");
    } else if (dialect.context.purpose() != Context.Purpose.FORMULA) {
      topLevel.at(start).dup().store(TalcFrontEnd.LAST_VALUE).invoke(Service.PRINT_FRACTION);
    } else if (hasResult) {
      throw cursor.error(start, "a formula has only one equation", "name the other: A = ...");
    }
    hasResult = true;
  }

  private void definition(Token name, List<Token> tokens) {
    Set<String> parameters = new LinkedHashSet<>();
    for (Token parameter : tokens) {
      Names.checkLength(parameter.span(), problems);
      if (!parameters.add(parameter.text())) {
        throw cursor.error(
            parameter.span(), "two parameters are named " + parameter.span().quoted(), "");
      }
    }
    List<String> ordered = List.copyOf(parameters);
    Code body = new Code(name.span()).storeParameters(ordered);
    try {
      expression(body, new Scope.Defining(name.text(), parameters));
    } catch (Cursor.SyntaxError e) {
      // A stand-in spares each later use an error of its own.
      body = new Code(name.span()).storeParameters(ordered).push(0);
      throw e;
    } finally {
      Span extent = name.span().through(cursor.previous().span());
      Definition definition =
          dialect.names.define(name.text(), name.span(), extent, body, ordered, problems);
      dialect.bindings.defined(definition);
      dialect.note(definition);
    }
  }

  private void expression(Code code, Scope.@Nullable Defining defining) {
    new ExpressionParser(dialect, cursor, new Scope(dialect, defining, cursor, problems), problems)
        .whole(code);
  }

  private void checkIsFree(Token name) {
    Names.checkLength(name.span(), problems);
    if (TalcFunction.find(name.text()) != null) {
      throw cursor.error(name.span(), name.span().quoted() + " is built in", "choose another name");
    }
  }

  /** Looks ahead for {@code NAME =} or {@code NAME(A, B) =}, with an operand to follow. */
  private @Nullable Heading heading() {
    Lexer lexer = cursor.lexer;
    Token name = cursor.current();
    Token token = lexer.after(name);
    List<Token> parameters = null;
    if (name.is(Symbol.NAME) && token.is(Symbol.OPEN)) {
      parameters = new ArrayList<>();
      do {
        token = lexer.afterLineEnds(token);
        if (token.symbol().isName()) {
          parameters.add(token);
          token = lexer.afterLineEnds(token);
        } else if (!parameters.isEmpty() || !token.is(Symbol.CLOSE)) {
          return null;
        }
      } while (token.is(Symbol.COMMA));
      token = token.is(Symbol.CLOSE) ? lexer.after(token) : name;
    }
    if (!name.symbol().isName() || !token.is(Symbol.EQUALS)) {
      return null;
    }
    Symbol next = lexer.after(token).symbol();
    boolean isManuals = TalcFunction.find(name.text()) != null;
    boolean isKnown = isManuals || dialect.isAddedFunction(name.text());
    boolean binds =
        next.startsOperand()
            || (next.isSign() && !isManuals)
            || (next == Symbol.NEWLINE && parameters != null && !isKnown);
    return binds ? new Heading(name, parameters, token) : null;
  }
}
