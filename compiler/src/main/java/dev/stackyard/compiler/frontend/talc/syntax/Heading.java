package dev.stackyard.compiler.frontend.talc.syntax;

import dev.stackyard.compiler.frontend.talc.syntax.Expression.Name;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Parameter;
import dev.stackyard.compiler.source.Span;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The left side of a statement that gives something a name.
 *
 * @param places the name, or the parts of lists that are assigned; several only if it takes several
 *     results
 * @param last the last token before the value or the body
 */
record Heading(
    Form form,
    List<Expression> places,
    List<Parameter> parameters,
    Statement.Results results,
    boolean isPrivate,
    Token last) {
  private Heading(Form form, List<Expression> places, Token last) {
    this(form, places, List.of(), Statement.Results.UNDECLARED, false, last);
  }

  enum Form {
    ASSIGNMENT,
    /** Such as {@code x +=}. The last token is the operator. */
    UPDATE,
    CONSTANT,
    DEFINITION,
    BLOCK
  }

  private static final Set<Symbol> UPDATES =
      EnumSet.of(Symbol.PLUS, Symbol.MINUS, Symbol.TIMES, Symbol.DIVIDE);

  /** Takes what follows the heading of an assignment or an update. */
  Statement.Assignment assigning(Expression value, Span whole) {
    Expression.Link update = new Expression.Link(last.symbol(), last.span(), value);
    boolean updates = form == Form.UPDATE && !(value instanceof Expression.Invalid);
    return new Statement.Assignment(
        places,
        last.span(),
        updates ? new Expression.Chain(places.get(0), List.of(update), whole) : value,
        whole);
  }

  Name name() {
    return (Name) places.get(0).root();
  }

  boolean defines() {
    return form == Form.DEFINITION || form == Form.BLOCK;
  }

  /** A heading starts as an expression does, so if there is none the cursor stays where it was. */
  static @Nullable Heading parse(Cursor cursor, NameKinds kinds) {
    Cursor.Mark start = cursor.mark();
    Token first = cursor.take();
    Heading heading = null;
    if (first.is(Symbol.OPEN)) {
      heading = ofSeveral(cursor);
    } else if (first.is(Symbol.NAME) && cursor.skip(Symbol.OPEN)) {
      heading = ofDefinition(first, cursor, kinds);
    } else if (first.isWord("private")
        && cursor.at(Symbol.NAME)
        && !cursor.atWord("private")
        && !kinds.isTaken(first.text())) {
      heading = asPrivate(parse(cursor, kinds));
    } else if (first.isWord("const")
        && cursor.current().symbol().isName()
        && !kinds.isTaken(first.text())) {
      heading = ofConstant(cursor);
    } else if (first.symbol().isName() && cursor.at(Symbol.EQUALS)) {
      heading = ofAssignment(first, cursor, kinds);
    } else if (first.symbol().isName() && UPDATES.contains(cursor.current().symbol())) {
      heading = ofUpdate(first.asName(), cursor);
    }
    if (heading == null) {
      cursor.reset(start);
    }
    return heading;
  }

  // private = "PRIVATE" ( constant | definition )
  private static @Nullable Heading asPrivate(@Nullable Heading heading) {
    return heading != null && (heading.defines() || heading.form == Form.CONSTANT)
        ? new Heading(
            heading.form, heading.places, heading.parameters, heading.results, true, heading.last)
        : null;
  }

  // assignment = ( indexed | "(" indexed { "," indexed } ")" ) "=" | indexed update
  /**
   * The same for an assignment to a part of a list. Only a trial parse shows whether this is one.
   */
  static @Nullable Heading parseWithParts(
      Cursor cursor, NameKinds kinds, Function<Cursor, ExpressionParser> parserOn) {
    boolean isSeveral = cursor.at(Symbol.OPEN);
    Token name = isSeveral ? cursor.lexer.afterLineEnds(cursor.current()) : cursor.current();
    if (!name.symbol().isName()) {
      return null;
    }
    Token next = cursor.lexer.after(name);
    try {
      if (!(next.isBracket() || (isSeveral && next.is(Symbol.COMMA)))
          || ofParts(cursor.fork(), kinds, parserOn) == null) {
        return null;
      }
    } catch (Cursor.SyntaxError e) {
      return null;
    }
    return ofParts(cursor, kinds, parserOn);
  }

  private static @Nullable Heading ofParts(
      Cursor cursor, NameKinds kinds, Function<Cursor, ExpressionParser> parserOn) {
    Token first = cursor.current();
    Expression left = parserOn.apply(cursor).operands.indexed();
    List<Expression> places =
        left instanceof Expression.Tuple tuple ? tuple.items() : List.of(left);
    if (!places.stream().allMatch(place -> place.root() instanceof Name)
        || places.stream().allMatch(Name.class::isInstance)) {
      return null;
    } else if (!cursor.at(Symbol.EQUALS)) {
      return places.size() == 1 && UPDATES.contains(cursor.current().symbol())
          ? ofUpdate(left, cursor)
          : null;
    }
    Token equals = cursor.take();
    return isAtValue(first, cursor, kinds) ? new Heading(Form.ASSIGNMENT, places, equals) : null;
  }

  // assignment = name "="
  private static @Nullable Heading ofAssignment(Token name, Cursor cursor, NameKinds kinds) {
    Token equals = cursor.take();
    return isAtValue(name, cursor, kinds)
        ? new Heading(Form.ASSIGNMENT, List.of(name.asName()), equals)
        : null;
  }

  // assignment = "(" name "," name { "," name } ")" "="
  private static @Nullable Heading ofSeveral(Cursor cursor) {
    List<Parameter> names = Parameters.parse(cursor);
    if (names == null
        || names.size() < 2
        || names.stream().anyMatch(each -> each.type().isList() || each.declared() != null)
        || !cursor.at(Symbol.EQUALS)) {
      return null;
    }
    return new Heading(
        Form.ASSIGNMENT, names.stream().<Expression>map(Parameter::name).toList(), cursor.take());
  }

  // update = name ( "+=" | "-=" | "*=" | "/=" )
  private static @Nullable Heading ofUpdate(Expression place, Cursor cursor) {
    Token operator = cursor.take();
    return operator.touches(cursor.current()) && cursor.skip(Symbol.EQUALS)
        ? new Heading(Form.UPDATE, List.of(place), operator)
        : null;
  }

  // constant = "CONST" name "="
  private static @Nullable Heading ofConstant(Cursor cursor) {
    Name name = cursor.take().asName();
    return cursor.at(Symbol.EQUALS)
        ? new Heading(Form.CONSTANT, List.of(name), cursor.take())
        : null;
  }

  // definition = name "(" parameters [ ":" results ] ( "=" | block )
  private static @Nullable Heading ofDefinition(Token name, Cursor cursor, NameKinds kinds) {
    List<Parameter> parameters = Parameters.parse(cursor);
    Statement.Results results = parameters == null ? null : Parameters.results(cursor);
    if (parameters == null || results == null) {
      return null;
    } else if (cursor.lexer.afterLineEnds(cursor.previous()).is(Symbol.OPEN_BRACE)) {
      return new Heading(
          Form.BLOCK, List.of(name.asName()), parameters, results, false, cursor.previous());
    } else if (!cursor.at(Symbol.EQUALS)) {
      return null;
    }
    Token equals = cursor.take();
    boolean isKnown = kinds.isOfManual(name.text()) || kinds.isTaken(name.text());
    return isAtValue(name, cursor, kinds) || (cursor.at(Symbol.NEWLINE) && !isKnown)
        ? new Heading(Form.DEFINITION, List.of(name.asName()), parameters, results, false, equals)
        : null;
  }

  /** Without a value after it, an {@code =} only evaluates what precedes it. */
  private static boolean isAtValue(Token name, Cursor cursor, NameKinds kinds) {
    Symbol next = cursor.current().symbol();
    return next.startsOperand()
        || next == Symbol.OPEN_BRACE
        || (next.isSign() && !kinds.isOfManual(name.text()));
  }
}
