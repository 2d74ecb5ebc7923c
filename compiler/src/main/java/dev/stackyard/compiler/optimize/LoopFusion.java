package dev.stackyard.compiler.optimize;

import dev.stackyard.compiler.ir.LoopDirection;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.CellUses;
import dev.stackyard.compiler.ir.value.Line;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.RoutineWriter;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.If;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.source.Work;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Makes one loop of neighbours that make as many passes and do not depend on each other. Their sums
 * then run side by side, and share their work. An error is still the one that the first loop would
 * have met first.
 */
public final class LoopFusion {
  /** A longer loop would run out of registers. */
  private static final int MOST_STATEMENTS = 300;

  private static final int MOST_BETWEEN = 100;

  private final RoutineWriter code;
  private final Predicate<Repeat> runsInSimd;
  private final Map<Value, Let> definitions = new HashMap<>();
  private boolean hasFused;

  private LoopFusion(Routine routine, Predicate<Repeat> runsInSimd) {
    this.code = new RoutineWriter(routine.ids());
    this.runsInSimd = runsInSimd;
    Statement.walk(routine.body(), this::define);
  }

  public static Routine apply(Routine routine) {
    return apply(routine, any -> loop -> false);
  }

  /** A loop that would run in SIMD is fused only if the result would too. */
  public static Routine apply(Routine routine, Function<Routine, Predicate<Repeat>> runsInSimd) {
    if (!hasNeighbours(routine.body())) {
      return routine;
    }
    LoopFusion pass = new LoopFusion(routine, runsInSimd.apply(routine));
    List<Statement> body = pass.block(routine.body());
    return pass.hasFused ? Optimizer.share(routine.with(body, pass.code.ids())) : routine;
  }

  private static boolean hasNeighbours(List<Statement> block) {
    int loops = 0;
    for (Statement statement : Work.over(block)) {
      if (statement instanceof Let) {
        continue;
      }
      if ((statement instanceof Repeat && ++loops > 1)
          || statement.blocks().stream().anyMatch(LoopFusion::hasNeighbours)) {
        return true;
      }
    }
    return false;
  }

  private void define(Statement statement) {
    if (statement instanceof Let let) {
      definitions.put(let.result(), let);
    }
  }

  private List<Statement> block(List<Statement> block) {
    return code.nested(
        () -> {
          Group group = null;
          for (Statement original : Work.over(block)) {
            Statement statement = original.mapBlocks(this::block);
            if (group != null && group.takes(statement)) {
              continue;
            }
            if (group != null) {
              group.finish();
            }
            group = statement instanceof Repeat loop && isPlain(loop) ? new Group(loop) : null;
            if (group == null) {
              code.add(statement);
            }
          }
          if (group != null) {
            group.finish();
          }
        });
  }

  /** It runs to its end, has no effect, and changes no list, which might then need a copy. */
  private static boolean isPlain(Repeat loop) {
    return loop.direction() == LoopDirection.UP
        && loop.first() instanceof Constant
        && Statement.flatten(loop.body()).stream()
            .allMatch(
                statement ->
                    statement instanceof If || (statement instanceof Let let && isPlain(let)));
  }

  private static boolean isPlain(Let let) {
    if (let.action() instanceof Action.Write) {
      return !let.operands().get(0).type().isList();
    }
    Service service = let.service();
    return let.isLocal()
        || let.action().isPure()
        || (service != null && service.traps())
        || (let.action() instanceof Action.OnList onList && onList.operation().isShareable());
  }

  /** A loop, and the statements after it that a later loop could still move past. */
  private final class Group {
    private Repeat loop;
    private final List<Let> following = new ArrayList<>();

    Group(Repeat loop) {
      this.loop = loop;
    }

    boolean takes(Statement statement) {
      if (statement instanceof Let let) {
        return isPlain(let) && following.size() < MOST_BETWEEN && following.add(let);
      }
      return statement instanceof Repeat next
          && next.count().equals(loop.count())
          && isPlain(next)
          && fuse(next);
    }

    void finish() {
      code.add(loop);
      following.forEach(code::add);
    }

    private boolean fuse(Repeat next) {
      Set<Integer> late = new HashSet<>(CellUses.in(loop.body()).cells());
      List<Let> before = new ArrayList<>();
      List<Let> after = new ArrayList<>();
      for (Let let : following) {
        // Checks keep their order.
        boolean isLate =
            touches(let, late)
                || (LoopChecks.mayFail(let) && after.stream().anyMatch(LoopChecks::mayFail));
        (isLate ? after : before).add(let);
        if (isLate) {
          late.addAll(CellUses.in(List.of(let)).cells());
          Optional.ofNullable(let.result()).ifPresent(result -> late.add(result.id()));
        }
      }
      LoopChecks first = new LoopChecks(loop, definitions);
      LoopChecks second = new LoopChecks(next, definitions);
      boolean checksAhead = !second.repeat(first) || before.stream().anyMatch(LoopChecks::mayFail);
      if (Statement.flatten(List.of(next)).stream().anyMatch(statement -> touches(statement, late))
          || (checksAhead && !first.canBeMadeAhead())
          || (!second.isEmpty() && after.stream().anyMatch(LoopChecks::mayFail))) {
        return false;
      }
      Repeat both = join(next);
      if (Statement.flatten(both.body()).size() > MOST_STATEMENTS
          || ((runsInSimd.test(loop) || runsInSimd.test(next)) && !runsInSimd.test(both))) {
        return false;
      }
      if (checksAhead) {
        first.makeAhead(code);
      }
      before.forEach(code::add);
      following.clear();
      following.addAll(after);
      loop = both;
      Statement.walk(both.body(), LoopFusion.this::define);
      hasFused = true;
      return true;
    }

    /** The reads of carried cells stay at the head. */
    private Repeat join(Repeat next) {
      int ownHead = loop.carriedCells().size();
      int otherHead = next.carriedCells().size();
      List<Statement> other = renumbered(next);
      List<Statement> body = new ArrayList<>(loop.body().subList(0, ownHead));
      body.addAll(next.body().subList(0, otherHead));
      body.addAll(loop.body().subList(ownHead, loop.body().size()));
      body.addAll(other);

      int stride =
          (int) Math.max(1, (long) loop.stride() * next.stride() / (loop.stride() + next.stride()));
      return new Repeat(
          loop.first(),
          loop.count(),
          LoopDirection.UP,
          loop.counter(),
          stride,
          body,
          loop.span(),
          loop.counterName());
    }

    /** Returns the rest of another loop's body, on this loop's counter. */
    private List<Statement> renumbered(Repeat next) {
      List<Statement> rest = next.body().subList(next.carriedCells().size(), next.body().size());
      if (next.first().equals(loop.first())) {
        return replacing(rest, next.counter(), loop.counter());
      }
      List<Statement> body = new ArrayList<>(rest);
      body.add(
          0,
          new Let(
              next.counter(),
              new Action.Compute(Operation.ADD),
              List.of(loop.counter(), code.compute(Operation.SUBTRACT, next.first(), loop.first())),
              Line.NONE));
      return body;
    }
  }

  private static List<Statement> replacing(List<Statement> block, Value old, Value replacement) {
    return block.stream()
        .map(
            statement ->
                statement
                    .with(
                        statement.operands().stream()
                            .map(value -> value.equals(old) ? replacement : value)
                            .toList(),
                        statement.blocks())
                    .mapBlocks(inner -> replacing(inner, old, replacement)))
        .toList();
  }

  /** Takes the ids of temporaries and cells. */
  private static boolean touches(Statement statement, Set<Integer> ids) {
    return statement.operands().stream()
            .anyMatch(value -> value instanceof Temp temp && ids.contains(temp.id()))
        || (statement instanceof Let
            && !Collections.disjoint(CellUses.in(List.of(statement)).cells(), ids));
  }
}
