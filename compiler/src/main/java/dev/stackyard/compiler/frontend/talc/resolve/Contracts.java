package dev.stackyard.compiler.frontend.talc.resolve;

import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Name;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Define;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Parameter;
import dev.stackyard.compiler.ir.stack.Contract;
import dev.stackyard.compiler.ir.stack.DeclaredType;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks the types and the results that a definition declares. */
final class Contracts {
  private Contracts() {}

  /** Takes the shape that the body gives. */
  static Contract of(Define definition, Shape given, Problems problems) {
    List<DeclaredType> parameters =
        definition.parameters().stream().map(each -> typeOf(each, problems)).toList();
    List<Parameter> named = definition.results().named();
    Name declared = definition.results().declared();
    List<DeclaredType> results =
        declared != null
            ? List.of(typeOf(declared, problems))
            : named.stream().map(each -> typeOf(each, problems)).toList();
    if (declared != null && !given.isUnknown() && !given.equals(Shape.NUMBER)) {
      problems.error(
          declared.span(),
          "this declares one number, but the definition gives " + Shapes.describe(given),
          given.count() > 1 ? "name each result, as in (low: INT, high: INT)" : "");
    } else if (!named.isEmpty()) {
      checkNamed(named, given, problems);
    }
    return new Contract(
        definition.isPrivate(),
        parameters,
        results,
        named.stream().map(each -> each.name().text()).toList());
  }

  private static void checkNamed(List<Parameter> named, Shape given, Problems problems) {
    Span first = named.get(0).name().span();
    Shape declared = new Shape(named.stream().map(Parameter::type).toList());
    if (named.size() == 1) {
      problems.error(
          first,
          "only several results have names",
          "for one result, write only its type, or nothing");
    } else if (named.size() > Summary.MAX_PARAMETERS) {
      problems.error(first, "there are more than the limit of 100 named results");
    } else if (!given.isUnknown() && !given.equals(declared)) {
      problems.error(
          first,
          "this declares "
              + Shapes.describe(declared)
              + ", but the definition gives "
              + Shapes.describe(given),
          given.count() == declared.count()
              ? "a list has [] after its name, and a matrix has [][]"
              : "");
    }
    Set<String> seen = new HashSet<>();
    for (Parameter result : named) {
      Span name = result.name().span();
      Names.checkLength(name, problems);
      if (DeclaredType.find(name.text()) != null && result.declared() == null) {
        problems.error(name, "this result has a type, but no name", "write name: " + name.text());
      } else if (!seen.add(result.name().text())) {
        problems.error(name, "two results are named " + name.quoted());
      }
    }
  }

  private static DeclaredType typeOf(Parameter value, Problems problems) {
    Name declared = value.declared();
    if (declared != null && value.type().isList()) {
      problems.error(
          declared.span(), "a " + value.type() + " always holds doubles", "leave out the type");
      return DeclaredType.NONE;
    }
    return declared == null ? DeclaredType.NONE : typeOf(declared, problems);
  }

  private static DeclaredType typeOf(Name word, Problems problems) {
    DeclaredType type = DeclaredType.find(word.text());
    if (type == null) {
      problems.error(
          word.span(),
          "unknown type " + word.span().quoted(),
          "write INT, LONG or BOOLEAN, or no type for a double");
    }
    return type == null ? DeclaredType.NONE : type;
  }
}
