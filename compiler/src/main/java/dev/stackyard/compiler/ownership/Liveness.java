package dev.stackyard.compiler.ownership;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Escape;
import dev.stackyard.compiler.ir.value.Statement.If;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.source.Work;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * Which lists are still needed after each statement on lists. Temporaries and cells are both known
 * by their ids.
 */
public final class Liveness {
  private static final BitSet NONE = new BitSet();

  /**
   * The bit of each id. Few ids are those of lists, so this keeps the sets small. No set is changed
   * once it is shared.
   */
  private final Map<Integer, Integer> bits = new HashMap<>();

  private final Map<Integer, Temp> lists = new HashMap<>();
  private final IdentityHashMap<Let, BitSet> after = new IdentityHashMap<>();

  /**
   * What each loop needs at its head for its own sake. Kept, so that nested loops take linear time.
   */
  private final IdentityHashMap<Repeat, BitSet> upwardExposed = new IdentityHashMap<>();

  private final List<Let> statements = new ArrayList<>();

  private record Exits(BitSet atBreak, BitSet atContinue, boolean isFinal) {}

  public Liveness(Routine routine) {
    before(routine.body(), NONE, new Exits(NONE, NONE, true));
    Collections.reverse(statements);
  }

  /** The statements that take or give a list, in order. */
  List<Let> statements() {
    return statements;
  }

  boolean isNeededAfter(Let let, int id) {
    return requireNonNull(after.get(let)).get(bitOf(id));
  }

  /** Takes a call, or a statement on lists. A cell is given as a temporary of its id. */
  public List<Temp> neededAfter(Let let) {
    return requireNonNull(after.get(let)).stream()
        .mapToObj(bit -> requireNonNull(lists.get(bit)))
        .toList();
  }

  private int bitOf(int id) {
    return bits.computeIfAbsent(id, none -> bits.size());
  }

  /** The id of the list that a statement defines, or else -1. */
  static int target(Let let) {
    if (let.action() instanceof Action.Write write) {
      return let.operands().get(0).type().isList() ? write.cell() : -1;
    }
    return let.result() != null && let.result().type().isList() ? let.result().id() : -1;
  }

  /** What a statement reads. A cell that it reads counts as its one operand. */
  static List<Value> uses(Let let) {
    return let.action() instanceof Action.Read read
        ? List.of(new Temp(read.cell(), requireNonNull(let.result()).type()))
        : let.operands();
  }

  /** Whether it only moves a list to where nothing reads it. */
  boolean isDeadMove(Let let) {
    return (let.action() instanceof Action.Write || let.action() instanceof Action.Read)
        && !isNeededAfter(let, target(let));
  }

  private BitSet before(List<Statement> block, BitSet atEnd, Exits exits) {
    Work.spend(block.size() * (1L + bits.size() / 256));
    BitSet live = atEnd;
    for (int i = block.size() - 1; i >= 0; i--) {
      Statement statement = block.get(i);
      if (statement instanceof Let let) {
        live = before(let, live, exits.isFinal);
      } else if (statement instanceof If branch) {
        BitSet otherwise = before(branch.otherwise(), live, exits);
        BitSet then = before(branch.then(), live, exits);
        live = union(then, otherwise);
      } else if (statement instanceof Repeat loop) {
        BitSet atHead = union(live, exposedIn(loop));
        if (exits.isFinal) {
          before(loop.body(), atHead, new Exits(live, atHead, true));
        }
        live = atHead;
      } else {
        live = statement == Escape.BREAK ? exits.atBreak : exits.atContinue;
      }
    }
    return live;
  }

  private BitSet exposedIn(Repeat loop) {
    BitSet exposed = upwardExposed.get(loop);
    if (exposed == null) {
      exposed = before(loop.body(), NONE, new Exits(NONE, NONE, false));
      upwardExposed.put(loop, exposed);
    }
    return exposed;
  }

  private BitSet before(Let let, BitSet live, boolean isFinal) {
    int target = target(let);
    if (target < 0 && let.operands().stream().noneMatch(operand -> operand.type().isList())) {
      if (isFinal && let.action() instanceof Action.Call) {
        after.put(let, live);
      }
      return live;
    }
    if (isFinal) {
      after.put(let, live);
      statements.add(let);
      if (isDeadMove(let)) {
        return live;
      }
    }
    BitSet earlier = (BitSet) live.clone();
    earlier.clear(bitOf(target));
    for (Value used : uses(let)) {
      if (used instanceof Temp temp && temp.type().isList()) {
        earlier.set(bitOf(temp.id()));
        lists.put(bitOf(temp.id()), temp);
      }
    }
    return earlier.equals(live) ? live : earlier;
  }

  private static BitSet union(BitSet one, BitSet other) {
    BitSet both = (BitSet) one.clone();
    both.or(other);
    return both.equals(one) ? one : both;
  }
}
