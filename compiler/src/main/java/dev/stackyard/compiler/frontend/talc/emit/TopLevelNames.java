package dev.stackyard.compiler.frontend.talc.emit;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.NamedConstant;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.talc.resolve.Declaration;
import dev.stackyard.compiler.frontend.talc.resolve.Globals;
import dev.stackyard.compiler.frontend.talc.resolve.Resolution;
import dev.stackyard.compiler.frontend.talc.syntax.Expression;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Name;
import dev.stackyard.compiler.frontend.talc.syntax.Statement;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Assignment;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Constant;
import dev.stackyard.compiler.ir.ParameterList;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.stack.Contract;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Layout;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.runtime.EvaluationException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes the top level's assignments and constants, and declares their names. */
final class TopLevelNames {
  private final Globals globals;
  private final History history;
  private final ConstantCode constants;

  TopLevelNames(Globals globals, History history, ConstantCode constants) {
    this.globals = globals;
    this.history = history;
    this.constants = constants;
  }

  void assign(Assignment assignment, ExpressionEmitter expressions, Code topLevel) {
    Code value = topLevel.nested();
    List<Target> targets =
        assignment.parts().isEmpty()
            ? wholeValues(assignment, expressions, value)
            : changedValues(assignment, expressions, value);
    List<Instruction> constant = constants.of(value);
    Name first = targets.get(0).name;
    // A machine holds no lists, so a calculator must remember them as constants.
    boolean mustBeKnown =
        globals.context().purpose() == Context.Purpose.SESSION
            && targets.stream().anyMatch(target -> target.type.isList());
    if (mustBeKnown && constant == null) {
      refuse(
          first,
          "a calculator can keep only a constant list",
          "write the list where it is used, or define a function that gives it",
          expressions.problems);
      return;
    }
    List<Target> kept = new ArrayList<>();
    for (int i = 0; i < targets.size(); i++) {
      Target target = targets.get(i);
      // [a b c] -> [b], for the second of three names
      Code own = constant == null ? null : new Code(target.name.span()).addAll(constant);
      own = own == null || targets.size() == 1 ? own : own.shuffle(targets.size(), i);
      if (assignment.discards(target.name)) {
        continue;
      }
      if (own != null && target.type.isList() && (mustBeKnown || isPlain(assignment))) {
        defineConstant(
            target.name, assignment, own.instructions(), target.type, expressions.problems);
      } else {
        declare(target, assignment, own, expressions.resolution.hasLists());
        kept.add(target);
      }
    }
    if (!kept.isEmpty()
        || constant == null
        || targets.stream().noneMatch(target -> target.type.isList())) {
      topLevel.addAll(value);
      for (int i = targets.size() - 1; i >= 0; i--) {
        Target target = targets.get(i);
        if (kept.contains(target)) {
          topLevel.at(target.name.span()).store(Emitter.global(target.name.text(), target.type));
        } else {
          topLevel.drop();
        }
      }
    }
  }

  /**
   * Whether a list is only written out, or renamed. If it is constant, it then needs no variable.
   */
  private static boolean isPlain(Assignment assignment) {
    Expression value = assignment.value().unwrapped();
    return assignment.parts().isEmpty()
        && (value instanceof Expression.ListLiteral || value instanceof Name);
  }

  private record Target(Name name, ValueType type) {}

  /** Pushes the new value of each target. */
  private static List<Target> wholeValues(
      Assignment assignment, ExpressionEmitter expressions, Code code) {
    expressions.emit(assignment.value(), code);
    List<ValueType> types = expressions.resolution.typesOf(assignment.value());
    return IntStream.range(0, types.size())
        .mapToObj(i -> new Target((Name) assignment.places().get(i), types.get(i)))
        .toList();
  }

  /** The same, where parts of some lists are assigned. */
  private static List<Target> changedValues(
      Assignment assignment, ExpressionEmitter expressions, Code code) {
    Code steps = code.nested();
    Map<String, Variable> variables = new HashMap<>();
    List<Target> targets = new ArrayList<>();
    for (int i = 0; i < assignment.places().size(); i++) {
      Expression place = assignment.places().get(i);
      Name name = (Name) place.root();
      if (!variables.containsKey(name.text()) && !assignment.discards(name)) {
        Variable variable =
            place instanceof Name
                ? Variable.fresh("value", expressions.resolution.typesOf(assignment.value()).get(i))
                : expressions.keep(name, steps);
        variables.put(name.text(), variable);
        targets.add(new Target(name, variable.type()));
      }
    }
    new PartEmitter(expressions, name -> requireNonNull(variables.get(name.text())))
        .emit(assignment, steps);
    targets.forEach(target -> steps.load(requireNonNull(variables.get(target.name.text()))));
    code.composite(steps);
    return targets;
  }

  /** Takes code for its value, if that is constant. */
  private void declare(
      Target target, Assignment assignment, @Nullable Code constant, boolean usesLists) {
    Span name = target.name.span();
    Definition definition = null;
    if (constant != null) {
      definition =
          new Definition(textOf(name, assignment, List.of()), constant.build())
              .declare(new Layout(List.of(), List.of(target.type)));
      history.add(definition);
      constants.add(definition, usesLists);
    }
    globals.assign(new Declaration.Global(target.name.text(), name, target.type, definition));
  }

  void constant(
      Constant statement, ExpressionEmitter expressions, Resolution resolution, Problems problems) {
    Name name = statement.name();
    Code value = expressions.emit(statement.value(), new Code(name.span()));
    List<Instruction> constant = constants.of(value);
    if (constant != null) {
      defineConstant(name, statement, constant, resolution.typeOf(statement.value()), problems);
    } else {
      String reason =
          value.build().inputs().stream()
              .findFirst()
              .map(use -> "it reads the input " + Span.quote(use.name()))
              .orElse("");
      refuse(name, "the value of " + name.span().quoted() + " is not constant", reason, problems);
    }
  }

  private void defineConstant(
      Name name, Statement statement, List<Instruction> code, ValueType type, Problems problems) {
    boolean isConst = statement instanceof Constant;
    Definition.Text text =
        textOf(name.span(), statement, isConst ? Names.documentation(statement.span()) : List.of());
    try {
      NamedConstant constant =
          new NamedConstant(name.text(), text, constants.evaluate(code, type, name.span()));
      globals.define(constant, isConst);
      history.add(constant, isConst, code);
      problems.allowWithin(statement.span());
    } catch (EvaluationException e) {
      refuse(
          name,
          "the value of " + name.span().quoted() + " cannot be computed: " + e.reason(),
          "",
          problems);
      if (Thread.currentThread().isInterrupted()) {
        problems.throwIfErrors();
      }
    }
  }

  private void refuse(Name name, String message, String hint, Problems problems) {
    problems.error(name.span(), message, hint);
    globals.markValueBroken(name.text());
  }

  private static Definition.Text textOf(
      Span name, Statement statement, List<String> documentation) {
    return new Definition.Text(
        name,
        statement.span(),
        ParameterList.NONE,
        documentation,
        Contract.of(statement instanceof Constant constant && constant.isPrivate()));
  }
}
