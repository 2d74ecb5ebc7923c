package dev.stackyard.compiler.ownership;

import static dev.stackyard.compiler.ownership.SparseBits.NONE;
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
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Work;
import java.util.ArrayList;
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
  /** More might not fit into a heap of 1 GiB. */
  private static final int MOST_WORDS = 40_000_000;

  private final Span start;
  private long words;

  /** The bit of each id. Few ids are those of lists, so this keeps the sets small. */
  private final Map<Integer, Integer> bits = new HashMap<>();

  private final Map<Integer, Temp> lists = new HashMap<>();
  private final IdentityHashMap<Let, SparseBits> after = new IdentityHashMap<>();

  /**
   * What each loop needs at its head for its own sake. Kept, so that nested loops take linear time.
   */
  private final IdentityHashMap<Repeat, SparseBits> upwardExposed = new IdentityHashMap<>();

  private final List<Let> statements = new ArrayList<>();

  private record Exits(SparseBits atBreak, SparseBits atContinue, boolean isFinal) {}

  public Liveness(Routine routine) {
    start = routine.source().start();
    before(routine.body(), NONE, new Exits(NONE, NONE, true));
    Collections.reverse(statements);
  }

  /** The statements that take or give a list, in order. */
  List<Let> statements() {
    return statements;
  }

  boolean isNeededAfter(Let let, int id) {
    return requireNonNull(after.get(let)).has(bitOf(id));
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

  private SparseBits before(List<Statement> block, SparseBits atEnd, Exits exits) {
    Work.spend(block.size());
    SparseBits live = atEnd;
    for (int i = block.size() - 1; i >= 0; i--) {
      Statement statement = block.get(i);
      if (statement instanceof Let let) {
        live = before(let, live, exits.isFinal);
      } else if (statement instanceof If branch) {
        SparseBits otherwise = before(branch.otherwise(), live, exits);
        SparseBits then = before(branch.then(), live, exits);
        live = counted(then.union(otherwise));
      } else if (statement instanceof Repeat loop) {
        SparseBits atHead = counted(live.union(exposedIn(loop)));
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

  private SparseBits exposedIn(Repeat loop) {
    SparseBits exposed = upwardExposed.get(loop);
    if (exposed == null) {
      exposed = before(loop.body(), NONE, new Exits(NONE, NONE, false));
      upwardExposed.put(loop, exposed);
    }
    return exposed;
  }

  private SparseBits before(Let let, SparseBits live, boolean isFinal) {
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
    SparseBits earlier = live.without(bitOf(target));
    for (Value used : uses(let)) {
      if (used instanceof Temp temp && temp.type().isList()) {
        earlier = earlier.with(bitOf(temp.id()));
        lists.put(bitOf(temp.id()), temp);
      }
    }
    return counted(earlier);
  }

  private SparseBits counted(SparseBits live) {
    Work.spend(1 + live.words() / 8);
    words += live.words();
    if (words > MOST_WORDS) {
      throw Work.tooLarge(start, "this needs too many lists at once");
    }
    return live;
  }
}
