package dev.stackyard.compiler.integers;

import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Temp;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Passes wishes back from the uses of whole numbers to all that they are computed from. */
final class Demand {
  private final Region region;
  private final Facts facts;

  /** By the id of a temporary or a cell. */
  private final Map<Integer, Wish> wishes = new HashMap<>();

  private final Deque<Runnable> pending = new ArrayDeque<>();
  private boolean hasGuards;

  Demand(Region region, Facts facts) {
    this.region = region;
    this.facts = facts;
  }

  /** Does nothing for a value that is not whole. */
  void add(Value value, Wish wish) {
    want(value, wish);
    while (!pending.isEmpty()) {
      pending.pop().run();
    }
  }

  @Nullable Wish wishFor(int id) {
    return wishes.get(id);
  }

  boolean hasGuards() {
    return hasGuards;
  }

  private void want(Value value, Wish wish) {
    Recipe recipe = facts.recipeOf(value);
    if (recipe == null || !strengthen(((Temp) value).id(), wish)) {
      return;
    }
    Let let = region.definitionOf(value);
    boolean mayGuard = let != null && region.mayGuard(let);
    // What is rounded is mostly a fraction. The result can have a guard of its own.
    Wish passed =
        let != null && mayGuard && Uses.rounds(let.operation()) ? wish.withoutGuessing() : wish;
    pending.push(() -> visit(recipe, passed, mayGuard));
  }

  private boolean strengthen(int id, Wish wish) {
    Wish old = wishes.get(id);
    return !wishes.merge(id, wish, Wish::and).equals(old);
  }

  private void visit(Recipe recipe, Wish wish, boolean mayGuard) {
    if (recipe instanceof Recipe.Known known) {
      want(known.value(), wish);
    } else if (recipe instanceof Recipe.Computed computed) {
      for (int i = 0; i < computed.operands().size(); i++) {
        visit(computed.operands().get(i), ofOperand(computed, i, wish, mayGuard), mayGuard);
      }
    } else if (recipe instanceof Recipe.Guarded guarded) {
      hasGuards = true;
      visit(guarded.value(), wish, mayGuard);
    } else if (recipe instanceof Recipe.Provided provided) {
      visit(provided.guard(), Wish.WEAK, mayGuard);
      visit(provided.value(), wish, mayGuard);
    } else if (recipe instanceof Recipe.FromTable table) {
      visit(table.index(), wish.mayGuess() ? Wish.INDEX : wish, mayGuard);
    } else if (recipe instanceof Recipe.Counter counter) {
      Wish ofCount =
          counter.first().range().size() <= 1 && counter.first().range().isPoint()
              ? wish
              : wish.ofTerm();
      visit(counter.first(), wish.ofTerm().ofLoopBound(), mayGuard);
      visit(counter.count(), ofCount.ofLoopBound(), mayGuard);
    } else if (recipe instanceof Recipe.FromCell from && strengthen(from.cell(), wish)) {
      for (Let write : facts.writesOf(from.cell())) {
        hasGuards |= facts.storedBy(write).range().hasMinusZero();
        visit(facts.storedBy(write), wish, mayGuard);
      }
    }
  }

  private static Wish ofOperand(Recipe.Computed computed, int index, Wish wish, boolean mayGuard) {
    Range last = computed.operands().get(computed.operands().size() - 1).range();
    return switch (computed.operation()) {
      case ADD, SUBTRACT, NEGATE, ABS, MIN, MAX, COUNT_STEPS -> wish.ofTerm();
      case MULTIPLY, SATURATED_MULTIPLY ->
          mayGuard || computed.range().type() == ValueType.INT ? wish.ofTerm() : wish.ofFactor();
      case QUOTIENT, FLOOR_DIVIDE ->
          index == 0 ? wish.ofDividend(last.isPoint() ? last.size() : 1) : wish.ofDivisor();
      case REMAINDER, FLOOR_MOD -> index == 0 ? wish.ofBits() : wish.ofDivisor();
      default -> wish.ofBits();
    };
  }
}
