package dev.stackyard.compiler.frontend.talc;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.ir.ParameterList;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.source.Span;

/** Reads the body of a definition, and defines it. */
final class DefinitionParser {
  /** The most results that a definition which calls itself can have. */
  private static final int MAX_RECURSIVE_RESULTS = 16;

  private final TalcFrontEnd dialect;
  private final Cursor cursor;
  private final Heading heading;
  private final ParameterList parameters;
  private final Continuation continuation;

  /** One reading of the body. It has a cursor of its own, and so problems of its own. */
  private record Attempt(Code body, LocalNames locals, Cursor end, boolean succeeded) {}

  DefinitionParser(
      TalcFrontEnd dialect, Cursor cursor, Heading heading, Continuation continuation) {
    this.dialect = dialect;
    this.cursor = cursor;
    this.heading = heading;
    this.parameters = Declarations.parameters(heading, cursor);
    this.continuation = continuation;
  }

  void define() {
    Attempt attempt = read();
    cursor.catchUpWith(attempt.end);
    Token name = heading.name();
    // A placeholder for a bad body avoids a further error at each later use.
    Code body = attempt.succeeded ? attempt.body : start().push(0);
    Span extent = name.span().through(cursor.previous().span());
    Definition definition =
        dialect.names.define(name.text(), name.span(), extent, body, parameters, cursor.problems);
    dialect.binders.defined(definition);
    dialect.note(definition);
    if (!attempt.succeeded) {
      throw new Cursor.SyntaxError();
    }
  }

  /** A recursive call comes before the number of its results is known, so each number is tried. */
  private Attempt read() {
    Attempt first = attempt(1);
    for (int results = 2;
        !first.succeeded && first.locals.recurs() && results <= MAX_RECURSIVE_RESULTS;
        results++) {
      Attempt other = attempt(results);
      if (other.succeeded) {
        return other;
      }
    }
    return first;
  }

  private Attempt attempt(int assumedResults) {
    Cursor own = cursor.fork();
    LocalNames locals = new LocalNames(heading.name().text(), parameters, assumedResults);
    Code body = start();
    Scope scope = new Scope(dialect, locals, own, body);
    try {
      Shape result =
          heading.kind() == Heading.Kind.BLOCK
              ? new BlockParser(dialect, own, scope, locals).body(body)
              : new ExpressionParser(dialect, own, scope, continuation).whole(body);
      checkResult(result, locals, own);
      return new Attempt(body, locals, own, true);
    } catch (Cursor.SyntaxError e) {
      return new Attempt(body, locals, own, false);
    }
  }

  private static void checkResult(Shape result, LocalNames locals, Cursor end) {
    if (result.list() != null) {
      throw end.error(
          result.span(),
          "a list cannot be a result",
          "for several results write (a, b); for a block leave out the =");
    } else if (locals.recurs()) {
      result.requireCount(locals.assumedResults, end);
    }
    if (!end.current().symbol().endsStatement()) {
      throw end.expected("the end of the line");
    }
  }

  private Code start() {
    return new Code(heading.name().span()).storeParameters(parameters.numbers());
  }
}
