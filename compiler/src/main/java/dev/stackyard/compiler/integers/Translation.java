package dev.stackyard.compiler.integers;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.IntegerOperation;
import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Polling;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Line;
import dev.stackyard.compiler.ir.value.RoutineWriter;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Escape;
import dev.stackyard.compiler.ir.value.Statement.If;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.ir.value.Value.Temp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Carries out a plan. Each integer also gets its double, which is dead code unless something still
 * needs it.
 */
final class Translation {
  private final Region region;
  private final Plan plan;
  private final Facts facts;
  private final RoutineWriter code;
  private final IntegerCode integers;
  private final Consumer<Repeat> skippedLoops;

  /** Takes an action that writes a loop which the plan skips. */
  Translation(Region region, Plan plan, RoutineWriter code, Consumer<Repeat> skippedLoops) {
    this.region = region;
    this.plan = plan;
    this.facts = plan.facts();
    this.code = code;
    this.integers = new IntegerCode(code);
    this.skippedLoops = skippedLoops;
  }

  List<Statement> write() {
    return code.nested(
        () -> {
          for (Temp input : region.inputs()) {
            Recipe recipe = recipeOf(input);
            if (recipe != null) {
              integers.bind(input, integers.write(recipe));
            }
          }
          region.body().forEach(this::statement);
        });
  }

  /** Returns null for a value that stays a double. */
  private @Nullable Recipe recipeOf(@Nullable Temp temp) {
    return temp != null && plan.isInteger(temp.id()) ? facts.recipeOf(temp) : null;
  }

  private @Nullable Recipe integerOf(Value value) {
    return value instanceof Temp temp && !plan.isInteger(temp.id()) ? null : facts.known(value);
  }

  private List<Statement> block(List<Statement> block) {
    return code.nested(() -> block.forEach(this::statement));
  }

  private void statement(Statement statement) {
    code.at(statement instanceof Let let ? let.line() : Line.NONE);
    Value flag = Uses.conditionOf(statement);
    Recipe condition = flag instanceof Temp ? integerOf(flag) : null;
    if (condition != null) {
      test(statement, condition);
    } else if (statement instanceof Repeat loop && plan.skips(loop)) {
      skippedLoops.accept(loop);
    } else if (statement instanceof Repeat loop
        && recipeOf(loop.counter()) instanceof Recipe.Counter counter) {
      loop(loop, counter);
    } else if (statement instanceof Let let) {
      let(let);
    } else {
      code.add(statement.mapBlocks(this::block));
    }
  }

  private void test(Statement statement, Recipe condition) {
    Value integer = integers.write(condition);
    Value flag =
        integer.type() == ValueType.INT
            ? integer
            : integers.compare(IntegerOperation.NOT_EQUAL, integer, 0);
    if (statement instanceof If) {
      code.add(
          statement.with(List.of(flag), statement.blocks().stream().map(this::block).toList()));
    } else if (condition.range().size() > 0) {
      List<Value> operands = new ArrayList<>(statement.operands());
      operands.set(0, Constant.ONE);
      code.when(flag, () -> code.add(statement.with(operands, List.of())));
    }
  }

  private void loop(Repeat loop, Recipe.Counter recipe) {
    Temp counter = code.temp(Plan.fitsInts(loop, recipe) ? ValueType.INT : ValueType.LONG);
    Value first = integers.as(integers.write(recipe.first()), counter.type());
    Value count = integers.as(integers.write(recipe.count()), counter.type());
    List<Statement> body =
        code.nested(
            () -> {
              integers.bind(loop.counter(), integers.as(counter, recipe.range().type()));
              integers.defineAsDouble(loop.counter(), counter, recipe.range());
              loop.body().forEach(this::statement);
            });
    boolean isOverLists =
        loop.body().stream().anyMatch(statement -> Uses.indexOf(statement) != null)
            && Statement.flatten(loop.body()).stream().allMatch(Translation::isQuick);
    code.add(
        new Repeat(
            first,
            count,
            loop.direction(),
            counter,
            isOverLists ? Polling.strideOverLists(loop.stride()) : loop.stride(),
            body,
            loop.span(),
            loop.counterName()));
  }

  /** Costs count each operation as one step, though a function can take microseconds. */
  private static boolean isQuick(Statement statement) {
    Operation operation = statement instanceof Let let ? let.operation() : null;
    return operation == null || operation.isVectorizable() || operation.isComparison();
  }

  private void let(Let let) {
    Recipe recipe =
        let.action() instanceof Action.Read read && plan.isInteger(read.cell())
            ? facts.recipeOf(requireNonNull(let.result()))
            : recipeOf(let.result());
    if (let.action() instanceof Action.Write write && plan.isInteger(write.cell())) {
      store(write.cell(), let);
      return;
    } else if (recipe == null) {
      perform(let, let.result());
      return;
    }
    Temp result = requireNonNull(let.result());
    boolean keepsDouble = recipe.needsDoubles() || recipe.range().hasMinusZero();
    if (keepsDouble) {
      perform(let, result);
    }
    Value integer;
    if (recipe instanceof Recipe.FromCell || recipe instanceof Recipe.FromTable) {
      Temp loaded = code.temp(recipe.range().type());
      perform(let, loaded);
      integer = loaded;
    } else {
      integer = integers.write(recipe);
    }
    code.name(integer, keepsDouble ? null : let.name());
    integers.bind(result, integer);
    if (!keepsDouble) {
      integers.defineAsDouble(result, integer, recipe.range());
    }
  }

  /** Writes a statement as it is, but for its indexes. */
  private void perform(Let let, @Nullable Temp result) {
    List<Value> operands = let.operands();
    Recipe index = Uses.indexOf(let) == null ? null : integerOf(operands.get(1));
    if (index == null
        || (let.listOperation() == ListOperation.ROW_OR_EMPTY
            && index.range().type() != ValueType.INT)) {
      code.add(new Let(result, let.action(), operands, let.line(), let.name()));
      return;
    }
    Action.OnList access = (Action.OnList) let.action();
    Value integer = integers.write(index);
    if (access.operation().isChecked()) {
      // No array has such an index, so this reports it.
      integers.ifOutside(
          integer,
          index.range(),
          Range.INTS,
          () ->
              code.add(
                  new Let(
                      let.result() == null ? null : code.temp(let.result().type()),
                      access,
                      operands,
                      let.line())));
    }
    List<Value> indexed = new ArrayList<>(operands);
    indexed.set(1, integers.as(integer, ValueType.INT));
    code.add(new Let(result, new Action.Indexed(access), indexed, let.line(), let.name()));
  }

  private void store(int cell, Let write) {
    Recipe recipe = facts.storedBy(write);
    Value integer = integers.write(recipe);
    if (recipe.range().hasMinusZero()) {
      code.when(
          integers.compare(IntegerOperation.EQUAL, integer, 0),
          () -> {
            Value inverse =
                code.compute(
                    Operation.RECIPROCAL, recompute(write.operands().get(0), new HashMap<>()));
            code.when(code.compute(Operation.LESS, inverse, 0), () -> code.add(Escape.GIVE_UP));
          });
    }
    code.add(write.with(List.of(integers.as(integer, facts.rangeOf(cell).type())), List.of()));
  }

  /** Computes a double afresh, so that the common path need not. */
  private Value recompute(Value value, Map<Value, Value> done) {
    Let let = region.definitionOf(value);
    Recipe recipe = facts.recipeOf(value);
    if (let == null
        || let.operation() == null
        || (recipe != null && (recipe.needsDoubles() || !recipe.range().hasMinusZero()))) {
      return value;
    }
    Value copy = done.get(value);
    if (copy == null) {
      copy =
          code.value(
              let.action(),
              let.operands().stream().map(operand -> recompute(operand, done)).toList());
      done.put(value, copy);
    }
    return copy;
  }
}
