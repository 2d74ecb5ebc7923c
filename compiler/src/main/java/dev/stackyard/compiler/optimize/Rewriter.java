package dev.stackyard.compiler.optimize;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.exactness.ExactValues;
import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Line;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.source.Work;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies rules in one forward pass, folding constants and sharing common subexpressions. */
final class Rewriter implements Graph {
  private final List<Rewrite> rules;

  /** No rule replaces these, or looks into them to compute them afresh. */
  private final ExactValues spared;

  private final CommonSubexpressions known = new CommonSubexpressions();
  private final Recurrences recurrences = new Recurrences();
  private final @Nullable Value[] replacements;

  /** By id, the statement that defines each temporary. */
  private final List<@Nullable Let> definitions;

  private List<Statement> output = new ArrayList<>();
  private Line line = Line.NONE;

  private Rewriter(Routine routine, List<Rewrite> rules, ExactValues spared) {
    this.rules = rules;
    this.spared = spared;
    this.replacements = new Value[routine.ids()];
    this.definitions = new ArrayList<>(Collections.nCopies(routine.ids(), null));
  }

  static Routine apply(Routine routine, List<Rewrite> rules, ExactValues spared) {
    Rewriter rewriter = new Rewriter(routine, rules, spared);
    List<Statement> body = rewriter.block(routine.body());
    return routine.with(body, rewriter.definitions.size());
  }

  /** Rewrites a nested block. Its values go out of scope at its end. */
  private List<Statement> innerBlock(List<Statement> block) {
    int scope = known.enter();
    List<Statement> rewritten = block(block);
    known.leave(scope);
    return rewritten;
  }

  private List<Statement> block(List<Statement> block) {
    List<Statement> outer = output;
    List<Statement> inner = new ArrayList<>(block.size());
    output = inner;
    for (Statement original : Work.over(block)) {
      Statement statement = withReplacements(original);
      if (statement instanceof Let let && let.result() != null && isShareable(let)) {
        line = let.line();
        replacements[let.result().id()] = simplify(let);
      } else if (statement instanceof Repeat loop) {
        recurrences.enter(loop);
        inner.add(loop.mapBlocks(this::innerBlock));
        recurrences.leave();
      } else if (!(statement instanceof Let let)) {
        inner.add(statement.mapBlocks(this::innerBlock));
      } else if (!isRedundantTrap(let)) {
        recurrences.note(let);
        inner.add(let);
      }
    }

    output = outer;
    return inner;
  }

  private static boolean isShareable(Let let) {
    return let.action() instanceof Action.OnList onList
        ? onList.operation().isShareable()
        : let.action().isPure();
  }

  /** A trap is redundant if its flag is 0, or if a trap on the same flag dominates it. */
  private boolean isRedundantTrap(Let let) {
    return let.action() instanceof Action.Use use
        && use.service().traps()
        && (let.operands().get(0).is(0) || !known.addTrap(let.operands().get(0)));
  }

  private Statement withReplacements(Statement statement) {
    List<Value> operands = statement.operands();
    Value[] values = null;
    for (int i = 0; i < operands.size(); i++) {
      Value replacement = operands.get(i) instanceof Temp temp ? replacements[temp.id()] : null;
      if (replacement != null && !replacement.equals(operands.get(i))) {
        values = values != null ? values : operands.toArray(new Value[0]);
        values[i] = replacement;
      }
    }
    return values == null ? statement : statement.with(List.of(values), statement.blocks());
  }

  private Value simplify(Let let) {
    Operation operation = spared.contains(requireNonNull(let.result())) ? null : let.operation();
    for (int i = 0; operation != null && i < rules.size(); i++) {
      Value replacement = rules.get(i).apply(operation, let.operands(), this);
      if (replacement != null) {
        inheritName(let, replacement);
        return replacement;
      }
    }
    return add(let);
  }

  private void inheritName(Let replaced, Value replacement) {
    if (replaced.name() != null
        && !output.isEmpty()
        && output.get(output.size() - 1) instanceof Let last
        && last.name() == null
        && replacement.equals(last.result())) {
      output.set(output.size() - 1, last.named(replaced.name()));
    }
  }

  private Value add(Let let) {
    Operation operation = let.operation();
    Value folded = operation == null ? null : Constant.fold(operation, let.operands());
    Value earlier = folded != null ? folded : known.findOrAdd(let);
    if (earlier != null) {
      return earlier;
    }
    Temp result = requireNonNull(let.result());
    output.add(let);
    recurrences.note(let);
    definitions.set(result.id(), let);
    return result;
  }

  @Override
  public Value compute(Operation operation, Value... operands) {
    definitions.add(null);
    Temp result = new Temp(definitions.size() - 1);
    return add(new Let(result, new Action.Compute(operation), List.of(operands), line));
  }

  @Override
  public @Nullable Operation operationOf(Value value) {
    Let definition = value instanceof Temp temp ? definitions.get(temp.id()) : null;
    return definition == null || spared.contains(value) ? null : definition.operation();
  }

  @Override
  public List<Value> operandsOf(Value value) {
    return requireNonNull(definitions.get(((Temp) value).id())).operands();
  }

  @Override
  public boolean isLength(Value value) {
    Let definition = value instanceof Temp temp ? definitions.get(temp.id()) : null;
    return definition != null
        && (definition.listOperation() == ListOperation.LENGTH
            || definition.listOperation() == ListOperation.ROWS
            || definition.listOperation() == ListOperation.COLUMNS);
  }

  @Override
  public boolean isCarried(Value value) {
    return recurrences.contains(value);
  }
}
