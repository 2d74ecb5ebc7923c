package dev.stackyard.compiler.frontend.talc.emit;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.calculus.Seed;
import dev.stackyard.compiler.frontend.SuppliedNames;
import dev.stackyard.compiler.frontend.talc.resolve.Declaration;
import dev.stackyard.compiler.frontend.talc.resolve.Resolution;
import dev.stackyard.compiler.frontend.talc.syntax.Binder;
import dev.stackyard.compiler.frontend.talc.syntax.Expression;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Binding;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Call;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Chain;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Comparison;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Conditional;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Group;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Index;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Link;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.ListLiteral;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Literal;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Name;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Slice;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Tuple;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Unary;
import dev.stackyard.compiler.frontend.talc.syntax.Position;
import dev.stackyard.compiler.frontend.talc.syntax.Statement;
import dev.stackyard.compiler.frontend.talc.syntax.Symbol;
import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.Unhandled;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.stack.Block.InputUse;
import dev.stackyard.compiler.ir.stack.Meaning;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Writes the code of the expressions of one statement. */
final class ExpressionEmitter {
  private final Emitter shared;
  final Resolution resolution;
  private final SuppliedNames supplied;
  final Problems problems;
  private final CallEmitter calls;
  final ListEmitter lists;

  /** By the span of each one's declaration. */
  private final Map<Span, Variable> bound = new HashMap<>();

  /** By their spans, the expressions that have other code than their own. */
  private final Map<Span, Consumer<Code>> substitutes = new HashMap<>();

  ExpressionEmitter(
      Emitter shared, Resolution resolution, SuppliedNames supplied, Problems problems) {
    this.shared = shared;
    this.resolution = resolution;
    this.supplied = supplied;
    this.problems = problems;
    this.calls = new CallEmitter(this, shared.arithmetic, resolution);
    this.lists = new ListEmitter(this, resolution);
  }

  /** Pushes the values of an expression. */
  Code emit(Expression expression, Code code) {
    Consumer<Code> substitute = substitutes.isEmpty() ? null : substitutes.get(expression.span());
    if (substitute != null) {
      substitute.accept(code);
    } else if (resolution.isLifted(expression)) {
      lists.collect(expression, code);
    } else {
      emitNode(expression, code);
    }
    return code;
  }

  /** Evaluates an expression of one value into a fresh variable. */
  Variable keep(Expression expression, Code code) {
    return emit(expression, code).keep("operand", resolution.typeOf(expression));
  }

  void substitute(Expression expression, Consumer<Code> other) {
    substitutes.put(expression.span(), other);
  }

  /** Has some code run just before an expression. */
  void prefix(Expression expression, Code prologue) {
    Consumer<Code> rest =
        substitutes.getOrDefault(expression.span(), code -> emitNode(expression, code));
    substitute(expression, code -> rest.accept(code.addAll(prologue)));
  }

  /** Writes an expression's own operation. An operator's is always that on numbers. */
  void emitNode(Expression expression, Code code) {
    if (expression instanceof Literal literal) {
      code.at(literal.span()).push(literal.value());
    } else if (expression instanceof Name name) {
      name(name, code.at(name.span()));
    } else if (expression instanceof Chain chain) {
      emit(chain.first(), code);
      chain.links().forEach(link -> link(link, code));
    } else if (expression instanceof Group || expression instanceof Tuple) {
      expression.forEachChild(item -> emit(item, code));
    } else if (expression instanceof Call call) {
      calls.emit(call, code.at(call.name().span()));
    } else if (expression instanceof Unary unary) {
      unary(unary, code);
    } else if (expression instanceof Comparison comparison) {
      comparison(comparison, code);
    } else if (expression instanceof Conditional choice) {
      emit(choice.condition(), code);
      Code then = emit(choice.then(), code.nested());
      code.at(choice.question()).branch(then, emit(choice.otherwise(), code.nested()));
    } else if (expression instanceof Index index) {
      emit(index.list(), code);
      emit(index.index(), code)
          .at(index.brackets())
          .apply(resolution.isList(index) ? ListOperation.ROW : ListOperation.ELEMENT);
    } else if (expression instanceof Slice slice) {
      lists.slice(slice, code);
    } else if (expression instanceof ListLiteral literal) {
      lists.literal(literal, code);
    } else if (expression instanceof Binding binding) {
      binding(binding, code);
    } else {
      throw new Unhandled(expression);
    }
  }

  /** NaN does not hold here, though a condition elsewhere takes it for true. */
  Code require(Statement.Require requirement, Code code) {
    Code test = emit(requirement.condition(), code.nested()).at(requirement.keyword());
    test.apply(Operation.ABS).apply(Operation.GREATER, 0).apply(Operation.EQUAL, 0);
    test.invoke(Service.REQUIRE, "REQUIRE", requirement.message());
    return code.at(requirement.keyword()).composite(test, new Meaning.Check());
  }

  static Variable variableOf(Declaration.Local local) {
    return new Variable(local.name(), Variable.Lifetime.CALL, local.type());
  }

  /** Takes the name that declares a counter, or the variable of a binder. */
  Variable bind(Name name, ValueType type) {
    Variable variable = Variable.bound(name.text(), type);
    bound.put(name.span(), variable);
    return variable;
  }

  private void name(Name name, Code code) {
    Declaration declaration = resolution.declarationOf(name);
    if (declaration instanceof Declaration.Input input) {
      supplied.readOr(input.name(), input.fallback(), code);
    } else if (declaration instanceof Declaration.Local local) {
      code.load(variableOf(local));
    } else if (declaration instanceof Declaration.Bound variable) {
      code.load(requireNonNull(bound.get(variable.span())));
    } else if (declaration instanceof Declaration.Global variable) {
      code.load(Emitter.global(variable.name(), variable.type()));
    } else if (declaration instanceof Declaration.GivenList given) {
      code.noteInput(InputUse.required(given.name(), name.span()));
      code.load(new Variable(given.name(), Variable.Lifetime.MACHINE_OR_INPUT, given.type()));
    } else if (declaration instanceof Declaration.Captured captured) {
      shared.constants.read(captured, code, problems);
    } else if (declaration instanceof Declaration.Constant named) {
      code.push(named.constant().values());
    } else if (declaration instanceof Declaration.Fixed fixed) {
      code.push(fixed.value());
    } else {
      calls.emit(new Call(name, Position.OF_VALUE, List.of(), name.span()), code);
    }
  }

  private void unary(Unary unary, Code code) {
    emit(unary.operand(), code);
    if (unary.operator() == Symbol.MINUS) {
      code.at(unary.at()).apply(Operation.NEGATE);
    } else if (unary.operator() == Symbol.NOT) {
      code.at(unary.at()).apply(Operation.EQUAL, 0);
    }
  }

  private void link(Link link, Code code) {
    if (link.operator() != Symbol.AND && link.operator() != Symbol.OR) {
      shared.arithmetic.apply(
          link.operator().operation(), emit(link.operand(), code).at(link.at()));
      return;
    }
    Code right = emit(link.operand(), code.nested()).apply(Operation.NOT_EQUAL, 0);
    if (link.operator() == Symbol.AND) {
      code.at(link.at()).branch(right, code.nested().push(0));
    } else {
      code.at(link.at()).branch(code.nested().push(1), right);
    }
  }

  private void comparison(Comparison comparison, Code code) {
    emit(comparison.first(), code);
    if (!comparison.isRange()) {
      comparison
          .links()
          .forEach(
              link -> emit(link.operand(), code).at(link.at()).apply(link.operator().operation()));
      return;
    }
    code.push(1).swap();
    for (Link link : comparison.links()) {
      // [allHeld left right] -> [right allHeld left right]
      emit(link.operand(), code).shuffle(3, 2, 0, 1, 2);
      code.at(link.at()).apply(link.operator().operation()).apply(Operation.MULTIPLY).swap();
    }
    code.drop();
  }

  private void binding(Binding binding, Code code) {
    Name name = binding.variable();
    Variable variable = bind(name, ValueType.NUMBER);
    Code body = emit(binding.body(), code.nested());
    binding.operands().forEach(operand -> emit(operand, code));
    if (binding.binder() != Binder.DERIVATIVE) {
      shared.binders.emit(
          binding.binder(), 2 + binding.operands().size(), variable, body, code.at(binding.at()));
      return;
    }
    Seed seed = Seed.of(variable);
    if (binding.operands().isEmpty()) {
      emit(name, code);
      seed = resolution.isByInput(binding) ? Seed.of(variable, name.text()) : seed;
    }
    ValueType type = resolution.isLifted(binding) ? ValueType.NUMBER : resolution.typeOf(binding);
    shared.binders.derivative(variable, type, seed, body, code.at(binding.at()), problems);
  }
}
