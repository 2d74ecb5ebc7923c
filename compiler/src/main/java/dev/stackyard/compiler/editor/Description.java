package dev.stackyard.compiler.editor;

import static java.util.stream.Collectors.joining;

import dev.stackyard.compiler.export.Export;
import dev.stackyard.compiler.frontend.Help;
import dev.stackyard.compiler.frontend.NamedConstant;
import dev.stackyard.compiler.frontend.talc.index.BuiltIns;
import dev.stackyard.compiler.frontend.talc.index.Entity;
import dev.stackyard.compiler.ir.Table;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.stack.Contract;
import dev.stackyard.compiler.ir.stack.DeclaredType;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.runtime.format.Formats;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What to tell a reader about a name.
 *
 * @param heading how it is declared or called
 * @param parameters the parts of the heading that stand for a function's arguments
 * @param java its signature there, or empty
 * @param text its documentation, as lines of plain text
 */
public record Description(String heading, List<String> parameters, String java, List<String> text) {
  private static final int MOST_SHOWN = 10;

  public static Description of(Entity entity) {
    if (entity instanceof Entity.Defined defined) {
      return of(defined.definition());
    } else if (entity instanceof Entity.Constant named) {
      NamedConstant constant = named.constant();
      return new Description(
          constant.name() + " = " + show(constant.values()),
          List.of(),
          "",
          constant.text().documentation());
    } else if (entity instanceof Entity.Variable variable) {
      return plain(
          variable.name() + "[]".repeat(variable.type().rank()),
          "A " + variable.type() + ": " + role(variable.role()) + ".");
    } else if (entity instanceof Entity.Word word) {
      List<String> parameters = word.isFunction() ? BuiltIns.parametersOf(word) : List.of();
      return new Description(
          parameters.isEmpty() ? word.name() : call(word.name(), parameters),
          parameters,
          "",
          word.entries().stream().map(Help::text).toList());
    }
    return plain(entity.name(), "An input, which the caller supplies.");
  }

  private static Description plain(String heading, String text) {
    return new Description(heading, List.of(), "", List.of(text));
  }

  private static String role(Entity.Role role) {
    return switch (role) {
      case PARAMETER -> "a parameter";
      case LOCAL -> "a local variable";
      case BOUND -> "the variable of a loop, a series, a derivative, an integral or a root";
      case RESULT -> "a named result";
      case BROKEN_CONSTANT -> "a constant whose value has an error";
      case GLOBAL -> "a variable of the top level";
    };
  }

  private static Description of(Definition definition) {
    Contract contract = definition.contract();
    Export export = Export.of(definition, new Problems());
    List<String> names =
        definition.parameters().names().isEmpty()
            ? export.signature().parameters()
            : definition.parameters().names();
    List<String> parameters =
        IntStream.range(0, names.size())
            .mapToObj(
                i ->
                    declaration(
                        names.get(i), definition.parameters().type(i), contract.parameter(i)))
            .toList();
    List<String> results = contract.resultNames();
    String ending =
        results.isEmpty()
            ? declaration("", ValueType.NUMBER, contract.result(0))
            : call(
                ": ",
                IntStream.range(0, results.size())
                    .mapToObj(
                        i ->
                            declaration(
                                results.get(i),
                                definition.layout().leaves(results.size()).get(i),
                                contract.result(i)))
                    .toList());
    String java = contract.isPrivate() || definition.isPlaceholder() ? "" : export.declaration();
    return new Description(
        (contract.isPrivate() ? "PRIVATE " : "") + call(definition.name(), parameters) + ending,
        parameters,
        java,
        definition.documentation());
  }

  private static String declaration(String name, ValueType shape, DeclaredType type) {
    return name + "[]".repeat(shape.rank()) + (type == DeclaredType.NONE ? "" : ": " + type);
  }

  private static String call(String name, List<String> parts) {
    return name + "(" + String.join(", ", parts) + ")";
  }

  private static String show(Table value) {
    if (!value.type().isList()) {
      return Formats.full(value.elements()[0]);
    }
    return IntStream.range(0, Math.min(value.length(), MOST_SHOWN))
        .mapToObj(
            i ->
                value.type() == ValueType.MATRIX
                    ? show(value.row(i))
                    : Formats.full(value.elements()[i]))
        .collect(
            joining(
                ", ",
                "{",
                value.length() > MOST_SHOWN ? ", ... " + value.length() + " in all}" : "}"));
  }
}
