package dev.stackyard.compiler.ownership;

import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.source.Work;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Makes writes plain effects, since the list after a write is now the array from before it. A cell
 * that only passes one array on goes away. The JIT then sees an invariant array, and takes its
 * bounds checks out of the loop.
 *
 * <p>After this pass, no read of elements may be moved or shared.
 */
final class InPlace {
  private static final Set<ListOperation> WRITES =
      EnumSet.of(
          ListOperation.SET,
          ListOperation.SET_VALID,
          ListOperation.SET_IN_MATRIX,
          ListOperation.SWAP_ROWS);

  /** By id, the value whose array a temporary or a cell always has. */
  private final Map<Integer, Value> origins = new HashMap<>();

  /** The cells that stay. At first none is taken to. */
  private final BitSet needed = new BitSet();

  private InPlace() {}

  static Routine apply(Routine routine) {
    List<Let> lets =
        Statement.flatten(routine.body()).stream()
            .filter(statement -> statement instanceof Let let && Liveness.target(let) >= 0)
            .map(Let.class::cast)
            .toList();
    InPlace pass = new InPlace();
    // A cell's only value may be defined in an arm, and be out of scope where the cell is read.
    lets.stream()
        .filter(let -> let.action() instanceof Action.Write)
        .collect(Collectors.groupingBy(Liveness::target, Collectors.counting()))
        .forEach((cell, writes) -> pass.needed.set(cell, writes == 1));
    for (int known = -1; pass.needed.cardinality() > known; ) {
      known = pass.needed.cardinality();
      pass.origins.clear();
      lets.forEach(pass::follow);
    }
    return routine.with(pass.block(routine.body()), routine.ids());
  }

  private void follow(Let let) {
    int target = Liveness.target(let);
    if (let.action() instanceof Action.Write) {
      Value origin = originOf(let.operands().get(0));
      if (!origin.equals(origins.computeIfAbsent(target, none -> origin))) {
        needed.set(target);
      }
    } else if (let.action() instanceof Action.Read read) {
      if (!needed.get(read.cell()) && origins.containsKey(read.cell())) {
        origins.put(target, origins.get(read.cell()));
      }
    } else if (WRITES.contains(let.listOperation())) {
      origins.put(target, originOf(let.operands().get(0)));
    }
  }

  private Value originOf(Value value) {
    return value instanceof Temp temp ? origins.getOrDefault(temp.id(), value) : value;
  }

  private List<Statement> block(List<Statement> block) {
    List<Statement> output = new ArrayList<>(block.size());
    for (Statement statement : Work.over(block)) {
      if (!(statement instanceof Let let)) {
        output.add(statement.mapBlocks(this::block));
        continue;
      }
      List<Value> operands = let.operands().stream().map(this::originOf).toList();
      int target = Liveness.target(let);
      if (WRITES.contains(let.listOperation())) {
        output.add(new Let(null, let.action(), operands, let.line()));
      } else if (!origins.containsKey(target) || needed.get(target)) {
        output.add(let.with(operands, List.of()));
      }
    }
    return output;
  }
}
