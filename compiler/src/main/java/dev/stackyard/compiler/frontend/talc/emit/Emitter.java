package dev.stackyard.compiler.frontend.talc.emit;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.frontend.ConstantEvaluator;
import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.SuppliedNames;
import dev.stackyard.compiler.frontend.talc.resolve.Globals;
import dev.stackyard.compiler.frontend.talc.resolve.Resolution;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Name;
import dev.stackyard.compiler.frontend.talc.syntax.Statement;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Assignment;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Constant;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Define;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Value;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.Unhandled;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Layout;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.source.Problems;
import java.util.List;
import java.util.stream.IntStream;

/** Writes top-level statements, and adds what they declare to the {@link Globals}. */
public final class Emitter {
  static final Variable LAST_VALUE = global("REM", ValueType.NUMBER);

  final Arithmetic arithmetic;
  final BinderEmitter binders;
  private final Globals globals;
  private final History history;
  final ConstantCode constants;
  private final TopLevelNames values;
  private final boolean isFormula;

  private Layout formulaLayout = Layout.NUMBERS;

  public Emitter(Globals globals, History history, ConstantEvaluator evaluator) {
    this.globals = globals;
    this.history = history;
    this.arithmetic = new Arithmetic(globals.rules());
    this.binders = new BinderEmitter(globals.rules());
    this.constants = new ConstantCode(globals, evaluator);
    this.values = new TopLevelNames(globals, history, constants);
    this.isFormula = globals.context().purpose() == Context.Purpose.FORMULA;
  }

  static Variable global(String name, ValueType type) {
    return new Variable(name, Variable.Lifetime.MACHINE, type);
  }

  /** The types of what a formula's equation leaves. */
  public Layout formulaLayout() {
    return formulaLayout;
  }

  /** Takes a statement without errors, and adds any code that it runs to the top level's. */
  public void emit(Statement statement, Resolution resolution, Code topLevel, Problems problems) {
    SuppliedNames supplied = globals.context().supplied();
    if (statement instanceof Constant) {
      // In a constant, e is Euler's number whatever a machine may supply later.
      supplied = supplied.withReach(SuppliedNames.Reach.COMPLETE);
    }
    ExpressionEmitter expressions = new ExpressionEmitter(this, resolution, supplied, problems);
    // Long top-level code is compiled in segments, and no list can be on the stack between two.
    Code code = resolution.hasLists() ? topLevel.nested() : topLevel;
    if (statement instanceof Value equation) {
      List<ValueType> types = resolution.typesOf(equation.value());
      expressions.emit(equation.value(), code);
      if (isFormula) {
        formulaLayout = new Layout(List.of(), types);
      } else {
        print(types, code.at(equation.span()));
      }
    } else if (statement instanceof Assignment assignment) {
      values.assign(assignment, expressions, code);
    } else if (statement instanceof Statement.Require requirement) {
      expressions.require(requirement, code);
    } else if (statement instanceof Constant constant) {
      values.constant(constant, expressions, resolution, problems);
    } else if (statement instanceof Define definition) {
      define(definition, resolution, body(definition, resolution, problems), problems);
    } else if (!(statement instanceof Statement.Import)) {
      throw new Unhandled(statement);
    }
    if (resolution.hasLists() && !code.instructions().isEmpty()) {
      topLevel.at(code.span()).composite(code);
    }
  }

  /** Declares the names of a statement with errors, so that their uses cause no further ones. */
  public void standInFor(Statement statement, Resolution resolution, Problems problems) {
    if (statement instanceof Define definition) {
      define(definition, resolution, start(definition, resolution).push(0), problems)
          .markAsPlaceholder();
    } else if (statement instanceof Assignment assignment) {
      assignment.targets().forEach(target -> globals.markValueBroken(target.text()));
    } else if (statement instanceof Constant constant) {
      globals.markValueBroken(constant.name().text());
    } else if (statement instanceof Statement.Invalid invalid) {
      invalid.variables().forEach(name -> globals.markValueBroken(name.text()));
      invalid.functions().forEach(name -> globals.markFunctionBroken(name.text(), true));
    }
  }

  private static void print(List<ValueType> types, Code code) {
    int count = types.size();
    if (count > 1) {
      // [a b c] -> [c b a], so that the first is printed first
      code.shuffle(
          count, IntStream.range(0, count).mapToObj(i -> count - 1 - i).toArray(Integer[]::new));
    }
    for (ValueType type : types) {
      switch (type) {
        case NUMBER, INT, LONG -> code.dup().store(LAST_VALUE).invoke(Service.PRINT_FRACTION);
        case LIST -> code.invoke(Service.PRINT_LIST);
        case MATRIX -> code.invoke(Service.PRINT_MATRIX);
      }
    }
  }

  private static Code start(Define definition, Resolution resolution) {
    Code code = new Code(definition.name().span());
    code.definition().declare(new Layout(resolution.parameters().types(), resolution.results()));
    return code.storeParameters(resolution.parameters());
  }

  Code body(Define definition, Resolution resolution, Problems problems) {
    ExpressionEmitter expressions =
        new ExpressionEmitter(this, resolution, globals.context().supplied(), problems);
    Code code =
        TypeChecks.ofArguments(definition, resolution.contract(), start(definition, resolution));
    new BlockEmitter(expressions, resolution).tail(definition.body().statements(), code);
    return TypeChecks.ofResults(definition, resolution, code);
  }

  private Definition define(Define statement, Resolution resolution, Code body, Problems problems) {
    Name name = statement.name();
    Definition.Text text =
        new Definition.Text(
            name.span(),
            statement.span(),
            resolution.parameters(),
            Names.documentation(statement.span()),
            resolution.contract());
    Definition definition = globals.definitions().define(name.text(), text, body, problems);
    globals.markFunctionBroken(name.text(), false);
    binders.defined(definition);
    history.add(definition);
    return definition;
  }
}
