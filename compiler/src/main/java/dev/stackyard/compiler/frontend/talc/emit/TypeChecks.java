package dev.stackyard.compiler.frontend.talc.emit;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.frontend.talc.resolve.Resolution;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Name;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Define;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.stack.Contract;
import dev.stackyard.compiler.ir.stack.DeclaredType;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.source.Span;
import java.util.List;

/** Writes the checks that a definition's arguments and results fit their declared types. */
final class TypeChecks {
  private TypeChecks() {}

  /** Follows the stores of the parameters. */
  static Code ofArguments(Define definition, Contract contract, Code code) {
    for (int i = 0; i < definition.parameters().size(); i++) {
      Name name = definition.parameters().get(i).name();
      check(
          Variable.local(name.text()),
          contract.parameter(i),
          Span.quote(name.text()),
          name.span(),
          code);
    }
    return code;
  }

  /** Takes the results, and leaves them. */
  static Code ofResults(Define definition, Resolution resolution, Code code) {
    List<DeclaredType> types = resolution.contract().results();
    if (types.stream().allMatch(type -> type == DeclaredType.NONE)) {
      return code;
    }
    Code steps = code.nested();
    List<Variable> results = steps.keepAll(resolution.results());
    for (int i = 0; i < results.size(); i++) {
      Name name =
          types.size() == 1 ? definition.name() : definition.results().named().get(i).name();
      check(
          results.get(i),
          types.get(i),
          (types.size() == 1 ? "the result of " : "the result ") + Span.quote(name.text()),
          name.span(),
          steps);
    }
    results.forEach(steps::load);
    return code.composite(steps);
  }

  private static void check(Variable value, DeclaredType type, String what, Span place, Code code) {
    if (type != DeclaredType.NONE) {
      Code nearest =
          code.at(place)
              .nested()
              .load(value)
              .apply(Operation.FLOOR)
              .push(type.least())
              .push(type.most())
              .apply(Operation.CLAMP);
      code.check(
          nearest.load(value).apply(Operation.NOT_EQUAL),
          value,
          value,
          "BAD VALUE",
          what.replace('#', '_') + " is #, but " + type.rule());
    }
  }
}
