package dev.stackyard.compiler.optimize;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.RoutineWriter;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.source.Work;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Fetches before a loop the rows that it does not change for others, which the JIT does not always
 * do by itself. A write to a matrix becomes a write to its row. Writes must be in place by now.
 */
public final class RowHoisting {
  private final RoutineWriter code;
  private final Map<Value, Value> hoisted = new HashMap<>();

  private RowHoisting(int ids) {
    code = new RoutineWriter(ids);
  }

  public static Routine apply(Routine routine) {
    if (!routine.hasLists()) {
      return routine;
    }
    RowHoisting pass = new RowHoisting(routine.ids());
    List<Statement> body = pass.block(routine.body(), null);
    return routine.with(body, pass.code.ids());
  }

  private List<Statement> block(List<Statement> block, @Nullable Preheader loop) {
    Set<Value> checkedRows = new HashSet<>();
    return code.nested(
        () -> {
          for (Statement statement : Work.over(block)) {
            if (statement instanceof Repeat inner) {
              Preheader own = new Preheader(inner);
              Statement changed = inner.mapBlocks(body -> block(body, own));
              own.statements.forEach(code::add);
              code.add(changed);
            } else if (statement instanceof Let let) {
              let(let, loop, checkedRows);
            } else {
              code.add(statement.mapBlocks(arm -> block(arm, loop)));
            }
          }
        });
  }

  private void let(Let let, @Nullable Preheader loop, Set<Value> checkedRows) {
    List<Value> operands =
        let.operands().stream().map(value -> hoisted.getOrDefault(value, value)).toList();
    if (let.action() instanceof Action.OnList access
        && access.operation() == ListOperation.SET_IN_MATRIX) {
      Temp row = code.temp(ValueType.LIST);
      let(
          new Let(
              row,
              new Action.OnList(ListOperation.ROW, access.site()),
              operands.subList(0, 2),
              let.line()),
          loop,
          checkedRows);
      let(
          new Let(
              null,
              new Action.OnList(ListOperation.SET, access.site()),
              List.of(row, operands.get(2), operands.get(3)),
              let.line()),
          loop,
          checkedRows);
    } else if (loop != null
        && let.listOperation() == ListOperation.ROW
        && loop.keepsRow(operands)) {
      Fetched fetched = loop.fetch(operands);
      if (checkedRows.add(fetched.row)) {
        // The read stays only for its error.
        code.when(
            fetched.isEmpty,
            () -> code.add(new Let(code.temp(ValueType.LIST), let.action(), operands, let.line())));
      }
      hoisted.put(requireNonNull(let.result()), fetched.row);
    } else {
      code.add(let.with(operands, List.of()));
    }
  }

  private record Fetched(Value row, Value isEmpty) {}

  private final class Preheader {
    private final Repeat loop;
    private final List<Statement> statements = new ArrayList<>();
    private final Map<List<Value>, Fetched> rows = new HashMap<>();
    private final Set<Value> varying = new HashSet<>();
    private boolean swapsRows;

    Preheader(Repeat loop) {
      this.loop = loop;
    }

    boolean keepsRow(List<Value> matrixAndIndex) {
      if (varying.add(loop.counter())) {
        Statement.walk(
            loop.body(),
            statement -> {
              if (statement instanceof Let let) {
                varying.add(let.result());
                swapsRows |= let.listOperation() == ListOperation.SWAP_ROWS;
              }
            });
      }
      return !swapsRows
          && !varying.contains(matrixAndIndex.get(0))
          && !varying.contains(matrixAndIndex.get(1));
    }

    Fetched fetch(List<Value> matrixAndIndex) {
      if (!rows.containsKey(matrixAndIndex)) {
        statements.addAll(
            code.nested(
                () -> {
                  Value row =
                      code.value(
                          ValueType.LIST,
                          new Action.OnList(ListOperation.ROW_OR_EMPTY, loop.span()),
                          matrixAndIndex);
                  Value length =
                      code.value(
                          new Action.OnList(ListOperation.LENGTH, loop.span()), List.of(row));
                  rows.put(
                      matrixAndIndex, new Fetched(row, code.compute(Operation.EQUAL, length, 0)));
                }));
      }
      return requireNonNull(rows.get(matrixAndIndex));
    }
  }
}
