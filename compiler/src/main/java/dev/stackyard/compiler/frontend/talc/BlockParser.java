package dev.stackyard.compiler.frontend.talc;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.stack.Variable;
import org.jspecify.annotations.Nullable;

/** Reads the statements between a definition's braces. */
final class BlockParser {
  private final TalcFrontEnd dialect;
  private final Cursor cursor;
  private final Scope scope;
  private final LocalNames locals;
  private int nesting;

  BlockParser(TalcFrontEnd dialect, Cursor cursor, Scope scope, LocalNames locals) {
    this.dialect = dialect;
    this.cursor = cursor;
    this.scope = scope;
    this.locals = locals;
  }

  /** Leaves the value of the last statement. */
  Shape body(Code code) {
    Shape result = block(code);
    if (result == null) {
      throw cursor.error(
          cursor.previous().span(), "this block has no result", "end it with an expression");
    }
    return result;
  }

  /** Returns null unless the last statement is an expression. */
  private @Nullable Shape block(Code code) {
    cursor.skipLineEnds();
    Token open = cursor.expect(Symbol.OPEN_BRACE, "'{'");
    if (++nesting > Names.MAX_NESTING) {
      throw cursor.error(open.span(), Names.TOO_DEEP, "");
    }
    Shape value = null;
    Token start = open;
    while (!cursor.skip(Symbol.CLOSE_BRACE)) {
      if (cursor.at(Symbol.END)) {
        throw cursor.error(open.span(), "this '{' is never closed", "add a '}'");
      } else if (cursor.current().symbol().endsStatement()) {
        cursor.take();
      } else if (value != null) {
        throw unusedValue(start);
      } else {
        start = cursor.current();
        value = statement(code);
      }
    }
    nesting--;
    return value == null
        ? null
        : new Shape(value.count(), value.list(), value.count() == 1 ? start.span() : value.span());
  }

  private @Nullable Shape statement(Code code) {
    Token first = cursor.current();
    Token second = cursor.lexer.after(first);
    ExpressionParser parser =
        new ExpressionParser(dialect, cursor, scope, Continuation.inBlock(first));
    if (first.isWord("for") && second.symbol().isName()) {
      forLoop(parser, code);
    } else if (first.isWord("while")
        && !second.is(Symbol.EQUALS)
        && !locals.contains(first.text())) {
      whileLoop(parser, code);
    } else {
      Heading heading = Heading.take(cursor, dialect);
      if (heading == null) {
        return parser.whole(code);
      }
      assignment(heading, parser, code);
    }
    return null;
  }

  private void assignment(Heading heading, ExpressionParser parser, Code code) {
    Token name = heading.name();
    if (heading.kind() != Heading.Kind.ASSIGNMENT) {
      throw cursor.error(
          name.span(), "a block cannot hold a definition or a CONST", "move it above the block");
    }
    Declarations.checkTargets(heading, cursor);
    heading.names().forEach(this::checkIsNoCounter);
    Shape value = parser.whole(code);
    if (value.list() != null && heading.names().size() == 1) {
      locals.nameList(name, value.list(), cursor);
      return;
    }
    value.requireCount(heading.names().size(), cursor);
    for (int i = heading.names().size() - 1; i >= 0; i--) {
      Token target = heading.names().get(i);
      code.at(target.span()).store(locals.assign(target, cursor));
    }
  }

  private void checkIsNoCounter(Token name) {
    if (scope.isBound(name.text())) {
      throw cursor.error(
          name.span(),
          name.span().quoted() + " is a loop's counter, and cannot be assigned",
          "use WHILE");
    }
  }

  private void forLoop(ExpressionParser parser, Code code) {
    Token keyword = cursor.take();
    Token counter = cursor.take();
    cursor.expect(Symbol.EQUALS, "'=', as in FOR k = 1 TO n { ... }");
    scope.beforeTo(() -> parser.number(code));
    if (!cursor.current().isWord("to")) {
      throw cursor.expected("TO, as in FOR k = 1 TO n { ... }");
    }
    cursor.take();
    parser.number(code);
    Variable variable = scope.bind(counter.text(), false);
    Code body = loopBody(code);
    scope.unbind();
    locals.declare(counter, cursor);
    BinderEmitter.forEach(variable, body, code.at(keyword.span()));
  }

  private void whileLoop(ExpressionParser parser, Code code) {
    Token keyword = cursor.take();
    Code pass = code.nested();
    parser.number(pass);
    pass.at(keyword.span()).apply(Operation.EQUAL, 0).jump(true).addAll(loopBody(code));
    code.at(keyword.span()).loop(null, pass);
  }

  private Code loopBody(Code code) {
    Code body = code.nested();
    Runnable leave = locals.enterLoop();
    Shape value = block(body);
    leave.run();
    if (value != null) {
      throw cursor.error(value.span(), "this value is not used", "assign it to a variable");
    }
    return body;
  }

  private Cursor.SyntaxError unusedValue(Token start) {
    boolean mayContinue = start.symbol().isSign() || cursor.current().symbol().isSign();
    String hint =
        mayContinue
            ? "to continue a line with a sign, indent it further"
            : "only the last statement is the result";
    return cursor.error(start.span(), "this value is not used", hint);
  }
}
