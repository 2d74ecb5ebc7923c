package dev.stackyard.compiler.ir.value;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Statement.Let;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** How often some code reads or writes each cell. */
public final class CellUses {
  private final Map<Integer, Integer> counts = new TreeMap<>();
  private final Map<Integer, ValueType> types = new HashMap<>();

  private CellUses() {}

  public static CellUses in(List<Statement> code) {
    CellUses uses = new CellUses();
    Statement.walk(
        code,
        statement -> {
          if (statement instanceof Let let && let.action() instanceof Action.Read read) {
            uses.add(read.cell(), requireNonNull(let.result()));
          } else if (statement instanceof Let let && let.action() instanceof Action.Write write) {
            uses.add(write.cell(), let.operands().get(0));
          }
        });
    return uses;
  }

  public Set<Integer> cells() {
    return counts.keySet();
  }

  public ValueType typeOf(int cell) {
    return requireNonNull(types.get(cell));
  }

  /** Takes the uses of some code that holds this code. */
  public List<Integer> sharedWith(CellUses all) {
    return cells().stream()
        .filter(cell -> !Objects.equals(counts.get(cell), all.counts.get(cell)))
        .toList();
  }

  private void add(int cell, Value content) {
    counts.merge(cell, 1, Integer::sum);
    types.put(cell, content.type());
  }
}
