package dev.stackyard.compiler.simd;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.value.RoutineWriter;
import dev.stackyard.compiler.ir.value.Statement.If;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A condition that is kept as a tree, so that it compiles to jumps and needs no buffer. */
sealed interface Condition {
  List<Value> operands();

  /** Writes jumps, which may run each action more than once. The operator renames operands. */
  void branch(RoutineWriter code, UnaryOperator<Value> rename, Runnable then, Runnable otherwise);

  /** Writes code for its 1 or 0. */
  Value evaluate(RoutineWriter code);

  record Comparison(Operation operation, List<Value> operands) implements Condition {
    @Override
    public void branch(
        RoutineWriter code, UnaryOperator<Value> rename, Runnable then, Runnable otherwise) {
      Value holds =
          code.compute(operation, rename.apply(operands.get(0)), rename.apply(operands.get(1)));
      if (holds instanceof Constant) {
        (holds.is(1) ? then : otherwise).run();
      } else {
        code.add(new If(holds, code.nested(then), code.nested(otherwise)));
      }
    }

    @Override
    public Value evaluate(RoutineWriter code) {
      return code.compute(operation, operands.get(0), operands.get(1));
    }
  }

  /** The form of {@code &&} and {@code ||}: a first test that selects a second. */
  record Choice(Condition first, Condition ifTrue, Condition ifFalse) implements Condition {
    @Override
    public List<Value> operands() {
      return Stream.of(first, ifTrue, ifFalse).flatMap(test -> test.operands().stream()).toList();
    }

    @Override
    public void branch(
        RoutineWriter code, UnaryOperator<Value> rename, Runnable then, Runnable otherwise) {
      first.branch(
          code,
          rename,
          () -> ifTrue.branch(code, rename, then, otherwise),
          () -> ifFalse.branch(code, rename, then, otherwise));
    }

    @Override
    public Value evaluate(RoutineWriter code) {
      return code.compute(
          Operation.SELECT, first.evaluate(code), ifTrue.evaluate(code), ifFalse.evaluate(code));
    }
  }
}
