package dev.stackyard.compiler.frontend.talc;

import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.ir.ParameterList;
import dev.stackyard.compiler.source.Span;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Checks the names that a {@link Heading} introduces. */
final class Declarations {
  /** With the doubles, these stay within the JVM's limit on a method's parameters. */
  private static final int MAX_LISTS = 16;

  private Declarations() {}

  static void checkTargets(Heading heading, Cursor cursor) {
    Set<String> seen = new HashSet<>();
    for (Token name : heading.names()) {
      Names.checkLength(name.span(), cursor.problems);
      if (TalcFunction.find(name.text()) != null) {
        throw cursor.error(
            name.span(), name.span().quoted() + " is built in", "choose another name");
      } else if (!seen.add(name.text())) {
        throw cursor.error(name.span(), name.span().quoted() + " is assigned twice at once", "");
      }
    }
  }

  static ParameterList parameters(Heading heading, Cursor cursor) {
    Set<String> names = new LinkedHashSet<>();
    Set<Integer> listPositions = new HashSet<>();
    for (Heading.Parameter parameter : heading.parameters()) {
      Span name = parameter.name().span();
      Names.checkLength(name, cursor.problems);
      if (parameter.isList()) {
        listPositions.add(names.size());
      }
      if (!names.add(parameter.name().text())) {
        throw cursor.error(name, "two parameters are named " + name.quoted(), "");
      } else if (listPositions.size() > MAX_LISTS) {
        throw cursor.error(name, "a definition can take at most " + MAX_LISTS + " lists", "");
      }
    }
    return new ParameterList(List.copyOf(names), Set.copyOf(listPositions));
  }
}
