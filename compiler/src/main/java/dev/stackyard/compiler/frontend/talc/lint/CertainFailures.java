package dev.stackyard.compiler.frontend.talc.lint;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.frontend.talc.resolve.BuiltIn;
import dev.stackyard.compiler.frontend.talc.resolve.Declaration;
import dev.stackyard.compiler.frontend.talc.resolve.Resolution;
import dev.stackyard.compiler.frontend.talc.syntax.Binder;
import dev.stackyard.compiler.frontend.talc.syntax.Expression;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Binding;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Call;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Chain;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Conditional;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Index;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.ListLiteral;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Literal;
import dev.stackyard.compiler.frontend.talc.syntax.Expression.Name;
import dev.stackyard.compiler.frontend.talc.syntax.Statement;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Assignment;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Escape;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.For;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.If;
import dev.stackyard.compiler.frontend.talc.syntax.Statement.Return;
import dev.stackyard.compiler.frontend.talc.syntax.Symbol;
import dev.stackyard.compiler.ir.Table;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.source.Kind;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Work;
import dev.stackyard.runtime.format.Formats;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds indexes and tables that fail whenever they are reached, and loops that never run. */
final class CertainFailures implements Check {
  private final Resolution resolution;
  private final Problems problems;
  private final Map<Declaration, Expression> namedLists = new HashMap<>();

  /** The latest value of each number. */
  private final Map<Declaration, Expression> numbers = new HashMap<>();

  /** After a comparison, an index may be guarded against a list that is too short. */
  private boolean mayBeGuarded;

  CertainFailures(Resolution resolution, Problems problems) {
    this.resolution = resolution;
    this.problems = problems;
  }

  @Override
  public void visit(Expression expression) {
    mayBeGuarded |= expression instanceof Expression.Comparison;
    if (expression instanceof Index index) {
      checkIndex(index, Offset.of(index.index(), resolution));
    } else if (expression instanceof Binding binding
        && (binding.binder() == Binder.SERIES || binding.binder() == Binder.PRODUCT)
        && !isEmpty(binding.operands().get(0), binding.operands().get(1), 1)) {
      binding.operands().forEach(end -> checkIndexes(binding.body(), binding.variable(), end));
    } else if (expression instanceof Call call
        && resolution.declarationOf(call.name()) instanceof BuiltIn builtIn
        && builtIn.form() == BuiltIn.Form.INTERPOLATION) {
      checkTable(call.arguments().get(1), call.arguments().get(2));
    }
  }

  @Override
  public void enter(Statement statement) {
    if (statement instanceof Assignment assignment
        && resolution.isList(assignment.value())
        && resolution.localOf(assignment.targets().get(0)) instanceof Declaration.Local list
        && !resolution.changes(list)) {
      namedLists.put(list, assignment.value());
    } else if (statement instanceof Assignment assignment) {
      assignment
          .targets()
          .forEach(target -> numbers.put(resolution.localOf(target), assignment.value()));
    } else if (statement instanceof For loop) {
      Expression stepped = loop.step();
      double step = stepped == null ? 1 : Offset.constantOf(stepped, resolution);
      checkRange(loop, step);
      if (isEmpty(loop.from(), loop.to(), step)) {
        return;
      }
      boolean reachesEnd = Math.abs(step) == 1 && !mayLeave(loop);
      for (Statement inner : loop.body().statements()) {
        for (Expression certain :
            inner instanceof If choice ? choice.expressions().subList(0, 1) : inner.expressions()) {
          checkIndexes(certain, loop.counter(), loop.from());
          if (reachesEnd) {
            checkIndexes(certain, loop.counter(), loop.to());
          }
        }
        if (mayLeave(inner)) {
          break;
        }
      }
    }
  }

  private static boolean mayLeave(Statement statement) {
    return statement.holds(Escape.class) || statement.holds(Return.class);
  }

  private boolean isEmpty(Expression from, Expression to, double step) {
    return (valueOf(to) - valueOf(from)) / step < 0;
  }

  /** Returns NaN unless it is a constant, or the length of a list that is known. */
  private double valueOf(Expression number) {
    Offset offset = Offset.of(number, resolution);
    if (offset == null || offset.base() == null) {
      return offset == null ? Double.NaN : offset.constant();
    }
    double[] elements = elementsOf(offset.base());
    return elements == null ? Double.NaN : elements.length + offset.constant();
  }

  /** Whether it is a list's length, or a little less. */
  private boolean isLength(Expression number) {
    Expression value =
        number instanceof Name name
            ? numbers.getOrDefault(resolution.declarationOf(name), name)
            : number;
    Offset offset = Offset.of(value, resolution);
    return offset != null
        && offset.base() != null
        && !(offset.base() instanceof Declaration.Bound)
        && offset.constant() <= 0;
  }

  /** A range may be empty on purpose if a name gives the end that should be the higher one. */
  private void checkRange(For loop, double step) {
    Expression low = step > 0 ? loop.from() : loop.to();
    Expression high = step > 0 ? loop.to() : loop.from();
    double gap = Offset.constantOf(low, resolution) - Offset.constantOf(high, resolution);
    boolean isBackwards =
        isWritten(high)
            && (gap > (isWritten(low) ? 0 : Math.abs(step))
                || (isLength(low) && valueOf(high) <= 1));
    if (step == 0) {
      report(requireNonNull(loop.step()).span(), "a loop's step must not be 0", "");
    } else if (isBackwards && !Double.isNaN(step)) {
      problems.report(
          Kind.EMPTY_LOOP,
          loop.keyword(),
          "this loop counts away from its end, so it does not run",
          step > 0 ? "to count down, add STEP -1" : "to count up, make STEP positive");
    }
  }

  private static boolean isWritten(Expression number) {
    return number instanceof Literal
        || (number instanceof Expression.Unary sign && sign.operand() instanceof Literal);
  }

  /** Checks the indexes that are sure to be evaluated, for the counter's value at one end. */
  private void checkIndexes(Expression expression, Name counter, Expression end) {
    Offset atEnd = Offset.of(end, resolution);
    if (atEnd == null) {
      return;
    } else if (expression instanceof Index index) {
      Offset offset = Offset.of(index.index(), resolution);
      if (offset != null
          && offset.base() instanceof Declaration.Bound bound
          && bound.span().equals(counter.span())) {
        checkIndex(index, atEnd.plus(offset.constant()));
      }
    }
    if (expression instanceof Conditional choice) {
      checkIndexes(choice.condition(), counter, end);
    } else if (expression instanceof Call call
        && resolution.declarationOf(call.name()) instanceof BuiltIn builtIn
        && builtIn.form() == BuiltIn.Form.CHOICE) {
      checkIndexes(call.arguments().get(0), counter, end);
    } else if (expression instanceof Chain chain
        && chain.links().stream()
            .anyMatch(link -> link.operator() == Symbol.AND || link.operator() == Symbol.OR)) {
      checkIndexes(chain.first(), counter, end);
    } else if (!(expression instanceof Binding)) {
      expression.forEachChild(child -> checkIndexes(child, counter, end));
    }
  }

  private void checkIndex(Index index, @Nullable Offset value) {
    if (value == null) {
      return;
    }
    double number = value.constant();
    if (value.base() == null) {
      double[] elements = elementsOf(index.list());
      if (number < 1
          || number != Math.rint(number)
          || (elements != null && number > elements.length && !mayBeGuarded)) {
        report(
            index.span(),
            "this fails at the index " + Formats.full(number),
            "an index is a whole number from 1 to the list's length");
      }
    } else if (number >= 1
        && index.list() instanceof Name list
        && resolution.declarationOf(list).equals(value.base())
        && !resolution.changes(resolution.declarationOf(list))) {
      report(
          index.span(),
          "this fails beyond the end of the list",
          "an index is a whole number from 1 to the list's length");
    }
  }

  private void checkTable(Expression first, Expression second) {
    double[] xs = elementsOf(first);
    double[] ys = elementsOf(second);
    if (xs != null && ys != null && xs.length != ys.length) {
      report(second.span(), "this fails, since the two lists differ in length", "");
    } else if (xs != null
        && !isOrderedConstant(first)
        && IntStream.range(1, xs.length).anyMatch(i -> xs[i - 1] >= xs[i])) {
      report(first.span(), "this fails, since the list is not strictly increasing", "");
    }
  }

  private boolean isOrderedConstant(Expression list) {
    return list.unwrapped() instanceof Name name
        && resolution.declarationOf(name) instanceof Declaration.Constant named
        && !named.constant().values().isUnordered();
  }

  /** Returns null if not even the length is known. An element that is unknown is NaN. */
  private double @Nullable [] elementsOf(Expression list) {
    if (list.unwrapped() instanceof ListLiteral literal) {
      Work.spend(literal.items().size() / 4);
      return literal.items().stream()
          .mapToDouble(item -> Offset.constantOf(item, resolution))
          .toArray();
    }
    return list.unwrapped() instanceof Name name
        ? elementsOf(resolution.declarationOf(name))
        : null;
  }

  private double @Nullable [] elementsOf(Declaration declaration) {
    if (declaration instanceof Declaration.Constant named) {
      Table table = named.constant().values();
      Work.spend(table.type() == ValueType.LIST ? 0 : table.length() / 16);
      return table.type() == ValueType.LIST
          ? table.elements()
          : DoubleStream.generate(() -> Double.NaN).limit(table.length()).toArray();
    }
    return namedLists.get(declaration) instanceof ListLiteral literal ? elementsOf(literal) : null;
  }

  private void report(Span span, String message, String hint) {
    problems.report(Kind.CERTAIN_FAILURE, span, message, hint);
  }
}
