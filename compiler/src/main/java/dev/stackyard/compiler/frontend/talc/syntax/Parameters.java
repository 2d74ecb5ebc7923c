package dev.stackyard.compiler.frontend.talc.syntax;

import dev.stackyard.compiler.frontend.talc.syntax.Expression.Name;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Parameter;
import dev.stackyard.compiler.ir.ValueType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parses a heading's parameters and results. Each method returns null if the text is something
 * else.
 */
final class Parameters {
  private Parameters() {}

  // parameters = [ parameter { "," parameter } ] ")"
  // parameter = name { "[]" } [ ":" type ]
  static @Nullable List<Parameter> parse(Cursor cursor) {
    List<Parameter> parameters = new ArrayList<>();
    cursor.skipLineEnds();
    while (!cursor.skip(Symbol.CLOSE)) {
      if (!parameters.isEmpty() && !cursor.skip(Symbol.COMMA)) {
        return null;
      }
      cursor.skipLineEnds();
      if (!cursor.current().symbol().isName()) {
        return null;
      }
      Name name = cursor.take().asName();
      cursor.skipLineEnds();
      int rank = 0;
      while (rank < ValueType.MATRIX.rank() && cursor.skip(Symbol.LIST_MARK)) {
        rank++;
      }
      parameters.add(new Parameter(name, ValueType.ofRank(rank), type(cursor)));
      cursor.skipLineEnds();
    }
    return List.copyOf(parameters);
  }

  // results = type | "(" parameters
  static Statement.@Nullable Results results(Cursor cursor) {
    Name type = type(cursor);
    if (type != null || !cursor.skip(Symbol.COLON)) {
      return new Statement.Results(type, List.of());
    }
    cursor.skipLineEnds();
    List<Parameter> named = cursor.skip(Symbol.OPEN) ? parse(cursor) : null;
    return named == null || named.isEmpty() ? null : new Statement.Results(null, named);
  }

  /** Takes any word, so that the resolver can say which ones are types. */
  private static @Nullable Name type(Cursor cursor) {
    if (!cursor.at(Symbol.COLON) || !cursor.peek().is(Symbol.NAME)) {
      return null;
    }
    cursor.take();
    return cursor.take().asName();
  }
}
