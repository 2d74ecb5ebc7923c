package dev.stackyard.compiler.integers;

import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.source.Work;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Code that is started again on doubles if one of its guards fails. A guard is allowed only where
 * nothing that could show has been done.
 */
final class Region {
  private final List<Statement> body;
  private final boolean mayRestart;
  private final Set<Integer> outerCells;
  private final Map<Value, Let> definitions = new HashMap<>();
  private final Map<Value, Repeat> loops = new HashMap<>();
  private final Set<Temp> inputs = new LinkedHashSet<>();
  private final Set<List<Value>> remainders = new HashSet<>();
  private final Set<Value> rounded = new HashSet<>();
  private final Set<Value> loopBounds = new HashSet<>();
  private final IdentityHashMap<Statement, Boolean> afterEffects = new IdentityHashMap<>();

  /** The ids of the temporaries and cells that may hold an array from outside. */
  private final BitSet foreignLists = new BitSet();

  /** Takes the cells that the code shares with its surroundings. */
  Region(List<Statement> body, boolean mayRestart, Set<Integer> outerCells) {
    this.body = body;
    this.mayRestart = mayRestart;
    this.outerCells = outerCells;
    List<Statement> all = Statement.flatten(body);
    all.forEach(this::index);
    inputs.forEach(input -> foreignLists.set(input.id()));
    outerCells.forEach(foreignLists::set);
    for (int known = -1; known < foreignLists.cardinality(); ) {
      known = foreignLists.cardinality();
      all.forEach(this::spreadForeignLists);
    }
    markAfterEffects(body, !mayRestart);
  }

  List<Statement> body() {
    return body;
  }

  /** The temporaries from outside. They are guarded at the start. */
  Set<Temp> inputs() {
    return inputs;
  }

  boolean mayGuardInputs() {
    return mayRestart;
  }

  /** For a loop, tells whether its body may have guards. */
  boolean mayGuard(Statement statement) {
    return !afterEffects.containsKey(statement);
  }

  boolean isOuterCell(int cell) {
    return outerCells.contains(cell);
  }

  @Nullable Let definitionOf(Value value) {
    return definitions.get(value);
  }

  /**
   * Returns the operands that an operation makes a value from, or none if something else makes it.
   */
  List<Value> operandsOf(Value value, Operation operation) {
    Let let = definitions.get(value);
    return let != null && let.operation() == operation ? let.operands() : List.of();
  }

  @Nullable Repeat loopCountedBy(Value counter) {
    return loops.get(counter);
  }

  boolean takesRemainder(Value dividend, Value divisor) {
    return remainders.contains(List.of(dividend, divisor));
  }

  boolean isRounded(Value value) {
    return rounded.contains(value);
  }

  boolean isLoopBound(Value value) {
    return loopBounds.contains(value);
  }

  private void index(Statement statement) {
    for (Value operand : statement.operands()) {
      if (operand instanceof Temp temp
          && !definitions.containsKey(temp)
          && !loops.containsKey(temp)) {
        inputs.add(temp);
      }
    }
    if (statement instanceof Repeat loop) {
      loops.put(loop.counter(), loop);
    } else if (statement instanceof Let let && let.result() != null) {
      definitions.put(let.result(), let);
      if (let.operation() == Operation.MOD || let.operation() == Operation.FLOOR_MOD) {
        remainders.add(let.operands());
      } else if (Uses.rounds(let.operation())) {
        rounded.addAll(let.operands());
      } else if (Uses.counts(let.operation())) {
        loopBounds.addAll(let.operands());
      }
    }
  }

  private void spreadForeignLists(Statement statement) {
    if (!(statement instanceof Let let)) {
      return;
    }
    if (let.action() instanceof Action.Write write) {
      if (isForeign(let.operands().get(0))) {
        foreignLists.set(write.cell());
      }
    } else if (let.result() != null && let.result().type().isList() && mayGiveForeignList(let)) {
      foreignLists.set(let.result().id());
    }
  }

  private boolean mayGiveForeignList(Let let) {
    if (let.action() instanceof Action.Read read) {
      return foreignLists.get(read.cell());
    }
    ListOperation operation = let.listOperation();
    return operation == null
        || (operation.kind() != ListOperation.Kind.NEW && isForeign(let.operands().get(0)));
  }

  private boolean isForeign(Value value) {
    return value instanceof Temp temp && temp.type().isList() && foreignLists.get(temp.id());
  }

  /** Returns whether an effect may have happened by the end of the block. */
  private boolean markAfterEffects(List<Statement> block, boolean atStart) {
    boolean affected = atStart;
    for (Statement statement : Work.over(block)) {
      affected =
          affected
              || (statement instanceof Repeat
                  ? Statement.flatten(List.of(statement)).stream().anyMatch(this::hasEffect)
                  : hasEffect(statement));
      if (affected) {
        afterEffects.put(statement, true);
      }
      boolean before = affected;
      for (List<Statement> inner : statement.blocks()) {
        affected |= markAfterEffects(inner, before);
      }
    }
    return affected;
  }

  /**
   * Every call counts. Otherwise a chain of callers that each gave up would take exponential time.
   */
  private boolean hasEffect(Statement statement) {
    if (!(statement instanceof Let let)
        || let.isLocal()
        || let.action() instanceof Action.ArrayRead) {
      return false;
    }
    ListOperation operation = let.listOperation();
    if (operation != null) {
      return operation.kind() == ListOperation.Kind.EFFECT
          || (operation.writes() && isForeign(let.operands().get(0)));
    }
    Service service = let.service();
    return service == null
        || !(service.traps()
            || service.onlyReads()
            || service == Service.START_METER
            || service == Service.SPEND
            || service == Service.HOLD
            || service == Service.POLL
            || service == Service.CHECK_ROWS);
  }
}
