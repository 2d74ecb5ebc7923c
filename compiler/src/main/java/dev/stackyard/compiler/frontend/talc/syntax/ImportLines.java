package dev.stackyard.compiler.frontend.talc.syntax;

import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import java.util.ArrayList;
import java.util.List;

/** Parses IMPORT. A file's imports come first, so they can be found before any name is known. */
public final class ImportLines {
  private ImportLines() {}

  /** Returns those that open a source. */
  public static List<Statement.Import> of(Source source) {
    Problems unreported = new Problems();
    Cursor cursor = new Cursor(new Lexer(source, false, unreported), 0, false, unreported);
    List<Statement.Import> imports = new ArrayList<>();
    while (isAtOne(cursor) || cursor.at(Symbol.NEWLINE) || cursor.at(Symbol.SEMICOLON)) {
      if (isAtOne(cursor)) {
        imports.add(parse(cursor));
      } else {
        cursor.take();
      }
    }
    return imports;
  }

  static boolean isAtOne(Cursor cursor) {
    return cursor.atWord("import") && cursor.peek().is(Symbol.TEXT);
  }

  // import = "IMPORT" text
  static Statement.Import parse(Cursor cursor) {
    Token keyword = cursor.take();
    Token path = cursor.take();
    return new Statement.Import(path.unquoted(), path.span(), cursor.since(keyword.span()));
  }
}
