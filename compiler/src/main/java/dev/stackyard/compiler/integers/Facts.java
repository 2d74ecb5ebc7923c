package dev.stackyard.compiler.integers;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.integers.Recipe.Known;
import dev.stackyard.compiler.ir.IntegerOperation;
import dev.stackyard.compiler.ir.LoopDirection;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.CellUses;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.source.Work;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Range analysis: finds a recipe for each value of a region that is whole, given the guards that
 * are wished for.
 */
final class Facts {
  /** A cell that a loop has changed this often is widened to its limit. */
  private static final int MOST_GROWTHS = 2;

  private static final int MOST_PASSES = 100;

  private final Region region;
  private final Set<Value> skippedLoops;
  private final IntFunction<@Nullable Wish> wishes;
  private final Map<Value, Recipe> recipes = new HashMap<>();
  private final IdentityHashMap<Let, Recipe> stored = new IdentityHashMap<>();
  private final Map<Integer, List<Let>> writes = new HashMap<>();
  private final Map<Integer, Range> cells = new HashMap<>();
  private final Map<Integer, Integer> growths = new HashMap<>();
  private final BitSet doubleCells = new BitSet();
  private final BitSet readInThisPass = new BitSet();
  private boolean isStale = true;

  /** Takes the counters of the loops to stay out of, and the wish for each id. */
  Facts(Region region, Set<Value> skippedLoops, IntFunction<@Nullable Wish> wishes) {
    this.region = region;
    this.skippedLoops = skippedLoops;
    this.wishes = wishes;
    for (int pass = 0; isStale; pass++) {
      if (pass == MOST_PASSES) {
        cells.keySet().forEach(doubleCells::set);
      }
      isStale = false;
      recipes.clear();
      writes.clear();
      readInThisPass.clear();
      region
          .inputs()
          .forEach(
              input ->
                  define(
                      input,
                      Sources.guess(
                          input, region.mayGuardInputs() ? wishes.apply(input.id()) : null)));
      block(region.body());
    }
  }

  @Nullable Recipe recipeOf(Value value) {
    return recipes.get(value);
  }

  /** Returns null unless the value is whole. */
  @Nullable Known known(Value value) {
    Recipe recipe = recipes.get(value);
    Range range =
        value instanceof Constant constant
            ? Range.holding(constant.value())
            : recipe == null ? null : recipe.range();
    return range == null ? null : new Known(value, range);
  }

  /** The rest take a cell that is whole. It never holds -0. */
  Range rangeOf(int cell) {
    return requireNonNull(cells.get(cell));
  }

  List<Let> writesOf(int cell) {
    return requireNonNull(writes.get(cell));
  }

  Recipe storedBy(Let write) {
    return requireNonNull(stored.get(write));
  }

  private void block(List<Statement> block) {
    for (Statement statement : Work.over(block)) {
      if (statement instanceof Repeat loop && skippedLoops.contains(loop.counter())) {
        CellUses.in(loop.body()).cells().forEach(this::holdsDoubles);
        continue;
      } else if (statement instanceof Repeat loop) {
        define(loop.counter(), counter(loop));
      } else if (statement instanceof Let let && let.action() instanceof Action.Write write) {
        write(write.cell(), let);
      } else if (statement instanceof Let let
          && let.result() != null
          && let.result().type() == ValueType.NUMBER) {
        define(let.result(), value(let, let.result()));
      }
      statement.blocks().forEach(this::block);
    }
  }

  private void define(Temp temp, @Nullable Recipe recipe) {
    if (recipe != null) {
      recipes.put(temp, recipe);
    }
  }

  private @Nullable Wish wishAt(Statement statement, int id) {
    return region.mayGuard(statement) ? wishes.apply(id) : null;
  }

  private @Nullable Recipe value(Let let, Temp result) {
    Wish wish = wishAt(let, result.id());
    if (let.action() instanceof Action.Compute compute) {
      Recipe computed =
          new Arithmetic(region, this::known, new RecipeBuilder(wish != null))
              .translate(compute.operation(), let);
      if (computed != null
          && wish != null
          && wish.fitsInt()
          && isWideProduct(computed)
          && !region.isLoopBound(result)) {
        // The start of a row in a flat matrix is checked once, and the indexes from it are then
        // ints.
        return Objects.requireNonNullElse(
            new RecipeBuilder(true).within(computed, Range.within(wish.range().size())), computed);
      }
      return computed != null ? computed : Sources.ofOperation(compute.operation(), let, wish);
    } else if (let.action() instanceof Action.OnList onList) {
      return Sources.ofList(onList.operation(), let, this::known, wish);
    } else if (let.action() instanceof Action.Read read) {
      return region.isOuterCell(read.cell()) ? Sources.guess(result, wish) : read(read.cell());
    }
    return null;
  }

  private static boolean isWideProduct(Recipe recipe) {
    Recipe inner = recipe instanceof Recipe.Guarded guarded ? guarded.value() : recipe;
    return inner instanceof Recipe.Computed computed
        && computed.operation() == IntegerOperation.MULTIPLY
        && computed.range().type() == ValueType.LONG;
  }

  private @Nullable Recipe counter(Repeat loop) {
    Known first = known(loop.first());
    Known count = known(loop.count());
    if (first == null || count == null || count.range().low() < Range.INTS.low()) {
      return null;
    }
    Range start = first.range();
    Range range =
        loop.direction() == LoopDirection.UP
            ? Range.of(start.low(), start.high() + Math.max(0, count.range().high() - 1))
            : Range.of(0, Math.max(0, start.high()));
    return Range.EXACT.contains(range) ? new Recipe.Counter(first, count, range) : null;
  }

  private @Nullable Recipe read(int cell) {
    readInThisPass.set(cell);
    if (!cells.containsKey(cell)) {
      holdsDoubles(cell);
    }
    return doubleCells.get(cell) ? null : new Recipe.FromCell(cell, rangeOf(cell));
  }

  private void write(int cell, Let let) {
    Wish wish = wishAt(let, cell);
    Recipe value = known(let.operands().get(0));
    if (value == null || (value.range().hasMinusZero() && wish == null) || doubleCells.get(cell)) {
      holdsDoubles(cell);
      return;
    }
    Range old = cells.get(cell);
    if (old != null && !old.contains(value.range()) && readInThisPass.get(cell)) {
      growths.merge(cell, 1, Integer::sum);
    }
    boolean widens = growths.getOrDefault(cell, 0) > MOST_GROWTHS;
    Range limit = wish == null ? Range.EXACT : Range.within(wish.range().high());
    if (widens) {
      value =
          Objects.requireNonNullElse(new RecipeBuilder(wish != null).within(value, limit), value);
    }
    stored.put(let, value);
    writes.computeIfAbsent(cell, none -> new ArrayList<>()).add(let);
    Range added = value.range().withMinusZeroIf(false);
    if (old == null || !old.contains(added)) {
      cells.put(cell, old == null ? added : old.hull(widens ? widen(old, added, limit) : added));
      isStale |= readInThisPass.get(cell);
    }
  }

  private static Range widen(Range old, Range added, Range limit) {
    double low = added.low() >= old.low() ? old.low() : added.low() >= 0 ? 0 : limit.low();
    return added.hull(Range.of(low, added.high() <= old.high() ? old.high() : limit.high()));
  }

  private void holdsDoubles(int cell) {
    isStale |= !doubleCells.get(cell) && readInThisPass.get(cell) && cells.containsKey(cell);
    doubleCells.set(cell);
  }
}
