package dev.stackyard.compiler.frontend.talc.resolve;

import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.talc.syntax.Binder;
import dev.stackyard.compiler.frontend.talc.syntax.Expression;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Binding;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Call;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Conditional;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Group;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Index;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.ListLiteral;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Name;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Slice;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Tuple;
import dev.stackyard.compiler.frontend.talc.syntax.Position;
import dev.stackyard.compiler.ir.Unhandled;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Work;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the shape of each expression of one statement, and has its names resolved. */
final class ExpressionResolver {
  /** The work of one node. */
  private static final int RESOLVING = 4;

  private final Scope scope;
  private final NameResolver names;
  private final Shapes shapes;
  private final Resolution resolution;
  private final NameErrors errors;
  private final Problems problems;

  final Reductions reductions;

  /** How many bounds of integrals and roots enclose this place. */
  private int bounds;

  ExpressionResolver(
      Globals globals,
      Scope scope,
      Function.@Nullable Self self,
      Shapes shapes,
      Resolution resolution,
      Problems problems) {
    this.scope = scope;
    this.names = new NameResolver(globals, scope, self, problems);
    this.shapes = shapes;
    this.resolution = resolution;
    this.errors = new NameErrors(globals, problems);
    this.problems = problems;
    this.reductions = new Reductions(globals, resolution, problems);
  }

  Shape resolve(Expression expression) {
    Work.spend(RESOLVING);
    Shape shape = shapeOf(expression);
    resolution.setShape(expression, shape);
    return shape;
  }

  /** Resolves an expression that has to give one number. */
  void number(Expression expression) {
    shapes.requireNumber(expression, resolve(expression));
  }

  /** Resolves the condition of a statement. */
  void condition(Expression expression) {
    shapes.requireNumber(
        expression,
        resolve(expression),
        "a statement needs one condition: MIN(c) says whether all elements hold, and MAX(c) whether any does");
  }

  private Shape shapeOf(Expression expression) {
    if (expression instanceof Expression.Literal) {
      return Shape.NUMBER;
    } else if (expression instanceof Name name) {
      return declare(name, names.name(name, bounds > 0), 0);
    } else if (expression instanceof Group group) {
      return resolve(group.inner());
    } else if (expression instanceof Call call) {
      return call(call);
    } else if (expression instanceof Conditional choice) {
      return choice(choice, List.of(choice.condition(), choice.then(), choice.otherwise()));
    } else if (expression instanceof Index index) {
      Shape list = indexed(index.list(), List.of(index.index()));
      return list.isUnknown() ? list : Shape.of(ValueType.ofRank(list.type().rank() - 1));
    } else if (expression instanceof Slice slice) {
      return indexed(slice.list(), List.of(slice.from(), slice.to()));
    } else if (expression instanceof Binding binding) {
      return binding(binding);
    } else if (expression instanceof Tuple tuple) {
      return new Shape(
          tuple.items().stream()
              .map(item -> shapes.requireCount(item, resolve(item), 1).type())
              .toList());
    } else if (expression instanceof ListLiteral literal) {
      return literal(literal.items());
    } else if (expression instanceof Expression.Invalid) {
      return Shape.UNKNOWN;
    } else if (!(expression instanceof Expression.Unary
        || expression instanceof Expression.Chain
        || expression instanceof Expression.Comparison)) {
      throw new Unhandled(expression);
    }
    Shape[] all = {Shape.NUMBER};
    expression.forEachChild(operand -> all[0] = shapes.combine(all[0], operand, resolve(operand)));
    return lift(expression, all[0]);
  }

  /** Takes the shape of the operands that stand for numbers. */
  private Shape lift(Expression operation, Shape operands) {
    if (operands.type().isList()) {
      resolution.setLifted(operation);
      operation.forEachChild(reductions::checkOperand);
    }
    return operands;
  }

  private Shape declare(Name name, Declaration declaration, int arguments) {
    resolution.declare(name, declaration);
    if (declaration instanceof Function function) {
      names.noteInputsOf(function);
      return function.result(arguments);
    }
    return declaration instanceof Declaration.Unknown
        ? Shape.UNKNOWN
        : Shape.of(declaration.type());
  }

  /** The first item says whether they are numbers or rows. */
  private Shape literal(List<Expression> items) {
    Shape first = Shape.UNKNOWN;
    for (Expression item : items) {
      Shape shape = resolve(item);
      first = first.isUnknown() ? shape : first;
      if (!first.type().isList()) {
        shapes.requireNumber(item, shape, "the items of a list are all numbers, or all rows");
      } else if (!shapes.require(item, shape, Set.of(ValueType.LIST))) {
        return Shape.UNKNOWN;
      }
    }
    return first.isUnknown() && !items.isEmpty()
        ? first
        : Shape.of(first.type().isList() ? ValueType.MATRIX : ValueType.LIST);
  }

  /** Returns the shape of the list. */
  private Shape indexed(Expression list, List<Expression> indexes) {
    Shape shape = resolve(list);
    if (shape.isUnknown() || shape.type().isList()) {
      indexes.forEach(this::number);
      return shape;
    }
    // What stands in the brackets may be a name with spaces.
    errors.notAList(list);
    distrust(list.root());
    return Shape.UNKNOWN;
  }

  /** A parameter that lacks its {@code []} is one mistake, however often it is used. */
  private void distrust(Expression list) {
    if (list instanceof Name name && scope.hasLocal(name.text())) {
      scope.assignUnknown(name);
    }
  }

  private Shape call(Call call) {
    List<Expression> arguments = call.arguments();
    if (!(names.callee(call) instanceof Function function) || !hasRightCount(call, function)) {
      if (call.position() == Position.BEFORE_PARENTHESIS) {
        arguments.forEach(this::resolve);
      }
      return declare(call.name(), new Declaration.Unknown(), 0);
    } else if (function instanceof BuiltIn builtIn && builtIn.form() == BuiltIn.Form.CHOICE) {
      resolution.declare(call.name(), function);
      return choice(call, arguments);
    }
    Shape numbers = Shape.NUMBER;
    Shape result = function.result(arguments.size());
    for (int i = 0; i < arguments.size(); i++) {
      Expression argument = arguments.get(i);
      Shape shape = resolve(argument);
      Set<ValueType> takes = function.takes(i, arguments.size());
      if (!takes.equals(Function.NUMBER)) {
        if (!shapes.require(argument, shape, takes) && !takes.contains(ValueType.NUMBER)) {
          distrust(argument);
        }
      } else if (function.takes(0, 1).equals(Function.NUMBER_OR_LIST)) {
        shapes.requireNumber(argument, shape, "this function takes either numbers or one list");
      } else if (result.equals(Shape.NUMBER) || result.isUnknown()) {
        numbers = shapes.combine(numbers, argument, shape);
      } else {
        shapes.requireNumber(
            argument, shape, "only a function that gives one number applies to each element");
      }
    }
    if (function instanceof Function.Host host && !takesOneList(call)) {
      hasCount(call.name(), host.family().least(), host.family().most(), arguments.size());
    }
    declare(call.name(), function, arguments.size());
    return reductions.checkArguments(call)
        ? Shape.UNKNOWN
        : result.equals(Shape.NUMBER) ? lift(call, numbers) : result;
  }

  private boolean takesOneList(Call call) {
    return call.arguments().size() == 1
        && (resolution.isList(call.arguments().get(0)) || !resolution.isSound());
  }

  private boolean hasRightCount(Call call, Function function) {
    Span name = call.name().span();
    int count = call.arguments().size();
    if (call.position() != Position.BEFORE_PARENTHESIS && !function.isPrefix()) {
      problems.error(
          name,
          name.quoted() + " needs its arguments in parentheses",
          "write " + name.text() + "(...)");
      return false;
    } else if (!hasCount(call.name(), function.least(), function.most(), count)) {
      return false;
    } else if (!(function instanceof BuiltIn builtIn && builtIn.form() == BuiltIn.Form.CHOICE)) {
      return true;
    } else if (count % 2 == 0) {
      problems.error(
          name,
          name.quoted() + " takes an odd number of arguments, not " + count,
          "end it with the value for when no condition holds");
      return false;
    } else if (count > 2 * Names.MAX_NESTING) {
      problems.error(name, Names.TOO_DEEP);
      return false;
    }
    return true;
  }

  private boolean hasCount(Name name, int least, int most, int given) {
    if (given < least || given > most) {
      errors.wrongCount(name, least, most, given);
      return false;
    }
    return true;
  }

  /**
   * Takes conditions and their values in turn, and then the value for when none holds. Numbers as
   * conditions choose between whole values of one shape. Any other choice is made for each element.
   */
  private Shape choice(Expression whole, List<Expression> parts) {
    List<Shape> found = parts.stream().map(this::resolve).toList();
    List<Integer> values =
        IntStream.range(0, parts.size())
            .filter(i -> i % 2 == 1 || i == parts.size() - 1)
            .boxed()
            .toList();
    boolean isForEach =
        IntStream.range(0, parts.size() / 2).anyMatch(i -> found.get(2 * i).type().isList())
            || (values.stream().anyMatch(i -> found.get(i).equals(Shape.NUMBER))
                && values.stream().anyMatch(i -> found.get(i).type().isList()));
    Shape result = isForEach ? Shape.NUMBER : Shape.UNKNOWN;
    for (int i = 0; i < parts.size(); i++) {
      if (isForEach) {
        result = shapes.combine(result, parts.get(i), found.get(i));
      } else if (i % 2 == 1 || i == parts.size() - 1) {
        result = shapes.join(result, parts.get(i), found.get(i));
      } else {
        shapes.requireCount(parts.get(i), found.get(i), 1);
      }
    }
    return isForEach ? lift(whole, result) : result;
  }

  private Shape binding(Binding binding) {
    Binder binder = binding.binder();
    Name variable = binding.variable();
    int count = 2 + binding.operands().size();
    boolean isInput = count == 2 && names.isInput(variable.text());
    Shape[] body = {Shape.NUMBER};
    // By a list, it is refused below, and its body would only repeat that error.
    boolean isByList = count == 2 && names.isList(variable.text());
    scope.with(
        new Declaration.Bound(variable.text(), variable.span(), isInput, ValueType.NUMBER),
        () -> body[0] = isByList ? Shape.UNKNOWN : resolve(binding.body()));
    if (isInput) {
      resolution.setByInput(binding);
    }
    int outerBounds = bounds;
    bounds += binder == Binder.INTEGRAL || binder == Binder.SOLVE ? 1 : 0;
    Shape operands = Shape.NUMBER;
    for (Expression operand : binding.operands()) {
      operands = shapes.combine(operands, operand, resolve(operand));
    }
    bounds = outerBounds;
    if (count < binder.least() || count > binder.most()) {
      errors.wrongCount(binding.at(), binder.least(), binder.most(), count, binder.form());
    } else if (count == 2) {
      Shape outside = declare(variable, names.variable(variable, bounds > 0), 0);
      resolution.setShape(variable, outside);
      shapes.requireNumber(
          variable,
          outside,
          "a derivative is by one number; for a gradient, put that number into each element in turn");
    }
    Shape all = shapes.combine(operands, binding.body(), body[0]);
    // A list is differentiated whole, since it may be built from the variable.
    return binder == Binder.DERIVATIVE && !operands.type().isList() ? all : lift(binding, all);
  }
}
