package dev.stackyard.compiler.integers;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.LoopDirection;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.source.Work;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which values of a region become integers. A first analysis hopes that everything can be
 * guarded, to find what the gainful uses depend on. A second has only those guards.
 */
final class Plan {
  /** A use in a loop counts as this many. */
  private static final int IN_LOOP = 4;

  /** One operation on doubles costs no more than the guards would. */
  private static final int LEAST_GAIN_WITH_GUARDS = 2;

  private static final int MOST_ROUNDS = 4;

  private final Region region;
  private final Aim aim;
  private final Set<Value> skippedLoops;
  private final Facts facts;
  private Demand demand;

  /** What guesses may be made for. */
  enum Aim {
    ARITHMETIC,
    /** A program that fails such a guess nearly always has a bad index. */
    INDEXES
  }

  private Plan(Region region, Aim aim, Set<Value> skippedLoops) {
    this.region = region;
    this.aim = aim;
    this.skippedLoops = skippedLoops;
    Facts hopes = new Facts(region, skippedLoops, id -> Wish.HOPEFUL);
    Demand wishes = new Demand(region, hopes);
    walk((statement, loop) -> wishForGains(statement, loop, hopes, wishes));
    facts = new Facts(region, skippedLoops, wishes::wishFor);
    demand = new Demand(region, facts);
  }

  /**
   * An inner loop is skipped, to become a region of its own, if it would gain from guesses at its
   * start.
   */
  static Plan of(Region region, Aim aim, @Nullable Repeat root) {
    Set<Value> skipped = new HashSet<>();
    Plan plan = new Plan(region, aim, Set.of());
    for (int round = 1; round < MOST_ROUNDS && skipped.addAll(plan.hinderedLoops(root)); round++) {
      plan = new Plan(region, aim, Set.copyOf(skipped));
    }
    plan.settle();
    return plan;
  }

  Facts facts() {
    return facts;
  }

  boolean hasGuards() {
    return demand.hasGuards();
  }

  boolean skips(Repeat loop) {
    return skippedLoops.contains(loop.counter());
  }

  /** Takes the id of a temporary or a cell. */
  boolean isInteger(int id) {
    return demand.wishFor(id) != null;
  }

  /** Whether a program without faults may well fail a guard. */
  boolean isBold() {
    return aim == Aim.ARITHMETIC
        && Statement.flatten(region.body()).stream()
            .anyMatch(statement -> Uses.isArithmetic(statement) && isComputed(statement, facts));
  }

  static boolean fitsInts(Repeat loop, Recipe.Counter counter) {
    return loop.direction() == LoopDirection.UP
        && counter.range().type() == ValueType.INT
        && counter.count().range().type() == ValueType.INT;
  }

  private void wishForGains(
      Statement statement, @Nullable Repeat loop, Facts known, Demand wishes) {
    if (aim == Aim.ARITHMETIC && statement instanceof Let let && isComputed(let, known)) {
      if (Uses.isArithmetic(let) || Uses.rounds(let.operation())) {
        wishes.add(
            requireNonNull(let.result()), gainsFromGuesses(let) ? Wish.ARITHMETIC : Wish.WEAK);
      }
    }
    Value index = movingIndex(statement);
    if (loop != null && index != null) {
      wishes.add(index, Wish.INDEX);
    }
  }

  /** Adds the uses that are worth integers only if they cost no guard of their own. */
  private void settle() {
    int[] gain = {0};
    walk(
        (statement, loop) -> {
          wishForGains(statement, loop, facts, demand);
          gain[0] += gainAt(statement, loop);
          Stream.of(Uses.indexOf(statement), Uses.conditionOf(statement))
              .filter(Objects::nonNull)
              .forEach(value -> demand.add(value, Wish.WEAK));
          if (statement instanceof Repeat inner
              && facts.recipeOf(inner.counter()) instanceof Recipe.Counter counter
              && fitsInts(inner, counter)) {
            demand.add(inner.counter(), Wish.WEAK);
          }
        });
    walk((statement, loop) -> continueOnIntegers(statement));
    if (gain[0] < (demand.hasGuards() ? LEAST_GAIN_WITH_GUARDS : 1)) {
      demand = new Demand(region, facts);
    }
  }

  /** Converts a result, and not each operand. */
  private void continueOnIntegers(Statement statement) {
    if (statement instanceof Let let
        && let.operation() != null
        && isComputed(let, facts)
        && let.operands().stream()
            .allMatch(operand -> !(operand instanceof Temp temp) || isInteger(temp.id()))) {
      demand.add(requireNonNull(let.result()), Wish.WEAK);
    }
  }

  private int gainAt(Statement statement, @Nullable Repeat loop) {
    boolean computes = Uses.isArithmetic(statement) && isComputed(statement, facts);
    if (loop == null) {
      return computes ? 1 : 0;
    }
    Value index = movingIndex(statement);
    return (computes || (index != null && facts.known(index) != null)) ? IN_LOOP : 0;
  }

  private Set<Value> hinderedLoops(@Nullable Repeat root) {
    Set<Value> hindered = new HashSet<>();
    walk(
        (statement, loop) -> {
          if (loop != null
              && (root == null || !loop.counter().equals(root.counter()))
              && isMissed(statement, loop)) {
            hindered.add(loop.counter());
          }
        });
    return hindered;
  }

  private boolean isMissed(Statement statement, Repeat loop) {
    Value index = movingIndex(statement);
    if (index == null) {
      return aim == Aim.ARITHMETIC
          && !region.mayGuard(loop)
          && gainsFromGuesses(statement)
          && !isComputed(statement, facts);
    }
    Recipe known = facts.known(index);
    return known == null || (known.range().type() != ValueType.INT && !region.mayGuard(loop));
  }

  /** Checking an element costs as much as its remainder does on doubles. */
  private boolean gainsFromGuesses(Statement statement) {
    Let dividend =
        statement instanceof Let let && let.operation() == Operation.MOD
            ? region.definitionOf(let.operands().get(0))
            : null;
    return Uses.isArithmetic(statement)
        && !(dividend != null
            && dividend.listOperation() == ListOperation.ELEMENT
            && dividend.operands().get(0) instanceof Temp);
  }

  /** An element that is an index has to be checked anyway. */
  private @Nullable Value movingIndex(Statement statement) {
    if (!(Uses.indexOf(statement) instanceof Temp index)) {
      return null;
    }
    Let let = region.definitionOf(index);
    return let != null && let.listOperation() == ListOperation.ELEMENT ? null : index;
  }

  private static boolean isComputed(Statement statement, Facts known) {
    Recipe recipe =
        statement instanceof Let let && let.result() != null ? known.recipeOf(let.result()) : null;
    return recipe != null && !recipe.needsDoubles();
  }

  /** Visits each statement that is not skipped, with its innermost loop. */
  private void walk(BiConsumer<Statement, @Nullable Repeat> visitor) {
    walk(region.body(), null, visitor);
  }

  private void walk(
      List<Statement> block,
      @Nullable Repeat innermost,
      BiConsumer<Statement, @Nullable Repeat> visitor) {
    for (Statement statement : Work.over(block)) {
      if (!(statement instanceof Repeat loop && skips(loop))) {
        visitor.accept(statement, innermost);
        statement
            .blocks()
            .forEach(
                inner -> walk(inner, statement instanceof Repeat own ? own : innermost, visitor));
      }
    }
  }
}
