package dev.stackyard.compiler.frontend.talc.syntax;

import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.ListLiteral;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Name;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Arm;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Block;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Escape;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.For;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.ForEach;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.If;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Return;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Value;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.While;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** Parses the statements between a definition's braces. */
final class BlockParser {
  private static final Set<String> KEYWORDS = Set.of("for", "while", "if", "return");

  private static final String LOOP = "write FOR k = 1 TO n { ... }";

  private final Cursor cursor;
  private final LocalKinds names;

  /** A definition that is indented no further than this one shows that a brace is missing. */
  private final int definitionColumn;

  private final Keywords keywords;
  private int nesting;
  private int loops;
  private boolean isCutShort;

  BlockParser(Cursor cursor, LocalKinds names, Name definition) {
    this.cursor = cursor;
    this.names = names;
    this.keywords = new Keywords(cursor, names);
    this.definitionColumn = definition.span().column();
  }

  static boolean isKeyword(Token word) {
    return word.is(Symbol.NAME) && KEYWORDS.contains(Names.key(word.text()));
  }

  // block = "{" { statement } "}"
  Block block() {
    cursor.skipLineEnds();
    Token open = cursor.expect(Symbol.OPEN_BRACE, "'{'");
    if (nesting == Names.MAX_NESTING) {
      throw cursor.error(open.span(), Names.TOO_DEEP, "");
    }
    nesting++;
    List<Statement> statements = new ArrayList<>();
    while (!cursor.at(Symbol.CLOSE_BRACE) && !isAtEndOfDefinition(open)) {
      if (cursor.current().symbol().endsStatement()) {
        cursor.take();
      } else {
        statements.add(statementOrInvalid());
      }
    }
    nesting--;
    cursor.skip(Symbol.CLOSE_BRACE);
    return new Block(List.copyOf(statements), cursor.previous().span(), !isCutShort);
  }

  private boolean isAtEndOfDefinition(Token open) {
    if (!isCutShort && (cursor.at(Symbol.END) || isAtNextDefinition())) {
      cursor.problems.error(open.span(), "this '{' is never closed", "add a '}'");
      isCutShort = true;
    }
    return isCutShort;
  }

  private boolean isAtNextDefinition() {
    if (!cursor.at(Symbol.NEWLINE)) {
      return false;
    }
    Token next = cursor.peek();
    if (!next.is(Symbol.NAME) || next.span().column() > definitionColumn || isKeyword(next)) {
      return false;
    }
    Cursor ahead = cursor.fork();
    ahead.take();
    Heading heading = Heading.parse(ahead, names.globals());
    return heading != null && heading.defines();
  }

  private Statement statementOrInvalid() {
    cursor.countOperand();
    Token start = cursor.current();
    try {
      return statement();
    } catch (Cursor.SyntaxError e) {
      return Recovery.skipStatement(cursor, start, names.globals(), true);
    }
  }

  // statement = for | while | if | return | "BREAK" | "CONTINUE" | require | assignment |
  // expression
  private Statement statement() {
    Token first = cursor.current();
    if (keywords.isAtFor()) {
      return forLoop();
    } else if (keywords.isAtWhile()) {
      return whileLoop();
    } else if (keywords.isAtIf(ahead -> parserOn(ahead, first))) {
      return choice();
    }
    Heading heading = Heading.parse(cursor, names.globals());
    if (heading == null && !keywords.isAtReturn(parserFor(first))) {
      heading = Heading.parseWithParts(cursor, names.globals(), place -> parserOn(place, first));
    }
    if (heading != null) {
      return assignment(heading, first);
    } else if (keywords.isAtReturn(parserFor(first))) {
      cursor.take();
      return new Return(parserFor(first).whole(true), cursor.since(first.span()));
    } else if (loops > 0 && keywords.isAtEscape()) {
      return new Escape(first.isWord("break"), cursor.take().span());
    } else if (Requirements.isAtOne(cursor, names)) {
      return Requirements.parse(cursor, parserFor(first));
    }
    JavaHabits.refuse(cursor, names);
    return new Value(parserFor(first).whole(true), cursor.since(first.span()));
  }

  // if = "IF" expression block { "ELSE" "IF" expression block } [ "ELSE" block ]
  private If choice() {
    Token first = cursor.current();
    List<Arm> arms = new ArrayList<>();
    Block otherwise = null;
    do {
      if (arms.size() == Names.MAX_NESTING) {
        throw cursor.error(cursor.current().span(), Names.TOO_DEEP, "");
      } else if (cursor.atWord("if")) {
        Token keyword = cursor.take();
        arms.add(new Arm(keyword.span(), condition(keyword), block()));
      } else {
        otherwise = block();
      }
    } while (otherwise == null && !isCutShort && keywords.skipElse());
    return new If(List.copyOf(arms), otherwise, cursor.since(first.span()));
  }

  private Statement assignment(Heading heading, Token first) {
    if (heading.defines() && first.isWord("switch")) {
      throw cursor.error(first.span(), "talc has no switch", JavaHabits.CHOICE);
    } else if (heading.defines() || heading.form() == Heading.Form.CONSTANT) {
      throw cursor.error(
          heading.name().span(),
          "a block cannot hold a definition or a CONST",
          "move it above the block");
    }
    Expression value;
    try {
      value = parserFor(first).whole(true);
    } catch (Cursor.SyntaxError e) {
      Statement.Invalid skipped = Recovery.skipStatement(cursor, first, names.globals(), true);
      if (skipped.variables().size() > 1) {
        return skipped;
      }
      value = new Expression.Invalid(skipped.span());
    }
    Expression bare = value.unwrapped();
    boolean isList =
        bare instanceof ListLiteral || (bare instanceof Name other && names.isList(other.text()));
    for (Expression place : heading.places()) {
      if (place instanceof Name target) {
        names.declare(target.text(), isList);
      }
    }
    return heading.assigning(value, cursor.since(first.span()));
  }

  // for = "FOR" name ( "=" expression "TO" expression [ "STEP" expression ] | "IN" expression )
  // block
  private Statement forLoop() {
    Token keyword = cursor.take();
    Name counter = cursor.take().asName();
    if (cursor.atWord("in")) {
      cursor.take();
      Expression list = condition(keyword);
      names.declare(counter.text(), false);
      return new ForEach(keyword.span(), counter, list, loopBody(), cursor.since(keyword.span()));
    }
    List<Expression> range =
        beforeBlock(keyword, () -> range(parserFor(keyword)), invalid -> List.of(invalid, invalid));
    Expression step = range.size() > 2 ? range.get(2) : null;
    names.declare(counter.text(), false);
    return new For(
        keyword.span(),
        counter,
        range.get(0),
        range.get(1),
        step,
        loopBody(),
        cursor.since(keyword.span()));
  }

  private Block loopBody() {
    loops++;
    try {
      return block();
    } finally {
      loops--;
    }
  }

  private List<Expression> range(ExpressionParser parser) {
    if (!cursor.skip(Symbol.EQUALS)) {
      throw cursor.expected("'='", LOOP);
    }
    Expression from = parser.operands.beforeTo();
    if (!cursor.atWord("to")) {
      throw cursor.expected("TO", LOOP);
    }
    cursor.take();
    Expression to = parser.operands.beforeStep();
    if (!cursor.atWord("step")) {
      return List.of(from, to);
    }
    cursor.take();
    return List.of(from, to, parser.expression());
  }

  // while = "WHILE" expression block
  private While whileLoop() {
    Token keyword = cursor.take();
    return new While(keyword.span(), condition(keyword), loopBody(), cursor.since(keyword.span()));
  }

  private Expression condition(Token keyword) {
    return beforeBlock(keyword, parserFor(keyword)::expression, invalid -> invalid);
  }

  /** Parses what comes before a block. After an error there, the block is still parsed. */
  private <T> T beforeBlock(Token keyword, Supplier<T> parser, Function<Expression, T> ofInvalid) {
    try {
      T parsed = parser.get();
      if (cursor.previous().is(Symbol.EQUALS) && cursor.current().symbol().startsOperand()) {
        throw cursor.expected("'{'");
      } else if (!cursor.lexer.afterLineEnds(cursor.previous()).is(Symbol.OPEN_BRACE)) {
        throw cursor.error(
            cursor.previous().span(),
            "expected '{' after this",
            "the body needs braces, even round one statement");
      }
      return parsed;
    } catch (Cursor.SyntaxError e) {
      if (!Recovery.skipToBlock(cursor, keyword, names.globals())) {
        throw e;
      }
      return ofInvalid.apply(new Expression.Invalid(cursor.since(keyword.span())));
    }
  }

  private ExpressionParser parserFor(Token statement) {
    return parserOn(cursor, statement);
  }

  private ExpressionParser parserOn(Cursor place, Token statement) {
    return new ExpressionParser(place, names, Precedence.STANDARD, Continuation.inBlock(statement));
  }
}
