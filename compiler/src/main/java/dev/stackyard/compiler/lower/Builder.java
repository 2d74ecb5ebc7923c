package dev.stackyard.compiler.lower;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.Table;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Work;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects the statements of one routine, folding operations on constants. */
final class Builder {
  /** The work of making a statement. */
  private static final int WRITING = 8;

  /** The passes keep this many times as much about a statement on a list. */
  private static final int LIST_WEIGHT = 4;

  final DebugInfo debug;
  private final Source source;
  private final List<Statement> root = new ArrayList<>();
  private final BitSet possibleLabels = new BitSet();
  private List<Statement> block = root;
  private final Labels labels;
  private int ids;
  private int room;
  private Span span;

  private @Nullable Span recursion;
  private boolean hasLists;

  /** Whether a label could be among a routine's values at all. */
  enum Labels {
    POSSIBLE,
    IMPOSSIBLE
  }

  /** Takes the number of statements that its batch still has room for. */
  Builder(Span start, Labels labels, int room, boolean namesLocals) {
    debug = new DebugInfo(start.source(), namesLocals);
    this.room = room;
    this.labels = labels;
    source = start.source();
    span = start;
  }

  void at(Span place) {
    span = place;
    debug.at(place);
  }

  int room() {
    return room;
  }

  Span span() {
    return span;
  }

  /** Records the first position from which the routine reaches a recursive call. */
  void noteRecursionOf(Summary code) {
    if (recursion == null && code.has(Trait.RECURSES)) {
      recursion = span;
    }
  }

  Temp temp() {
    return new Temp(ids++);
  }

  Temp temp(ValueType type) {
    hasLists |= type.isList();
    return new Temp(ids++, type);
  }

  Value constant(Table table) {
    hasLists = true;
    return new Value.ConstantList(table);
  }

  int cell() {
    return ids++;
  }

  Value compute(Operation operation, Value... operands) {
    return compute(operation, List.of(operands));
  }

  Value compute(Operation operation, List<Value> operands) {
    if (operation == Operation.SELECT && operands.get(0) instanceof Constant known) {
      return operands.get(known.value() != 0 ? 1 : 2);
    }
    Value folded = Constant.fold(operation, operands);
    return folded != null ? folded : value(new Action.Compute(operation), operands);
  }

  Value invokeForValue(Service service, List<Value> operands, String... texts) {
    return value(new Action.Use(service, List.of(texts), span), operands);
  }

  void invoke(Service service, List<Value> operands, String... texts) {
    perform(new Action.Use(service, List.of(texts), span), operands);
  }

  Temp value(Action action, List<Value> operands) {
    return value(ValueType.NUMBER, action, operands);
  }

  Temp value(ValueType type, Action action, List<Value> operands) {
    Temp result = temp(type);
    add(new Let(result, action, operands, debug.line()));
    return result;
  }

  void perform(Action action, List<Value> operands) {
    add(new Let(null, action, operands, debug.line()));
  }

  Value read(int cell, ValueType type) {
    return value(type, new Action.Read(cell), List.of());
  }

  void write(int cell, Value value) {
    perform(new Action.Write(cell), List.of(value));
  }

  @SuppressWarnings("ReferenceEquality")
  boolean isOutermost() {
    return block == root;
  }

  void add(Statement statement) {
    Work.spend(WRITING);
    room -= statement instanceof Let let && let.listOperation() != null ? LIST_WEIGHT : 1;
    if (room < 0) {
      throw Work.tooLarge(
          span, "this generates more than the limit of 2,000,000 operations at once");
    }
    block.add(statement);
  }

  /** Returns the statements that the action adds, as a block of their own. */
  List<Statement> nested(Runnable action) {
    List<Statement> inner = new ArrayList<>();
    extend(inner, action);
    return inner;
  }

  /** Puts the statements that the action adds at the end of a nested block. */
  void extend(List<Statement> inner, Runnable action) {
    List<Statement> outer = block;
    block = inner;
    action.run();
    block = outer;
  }

  /**
   * Emits a service call in the routine's outermost block, so that its value dominates all later
   * code.
   */
  Value invokeOutermost(Service service, String... texts) {
    List<Statement> current = block;
    block = root;
    Value value = invokeForValue(service, List.of(), texts);
    block = current;
    return value;
  }

  Value mayBeLabel(Value value) {
    if (labels == Labels.POSSIBLE && value instanceof Temp temp && !temp.type().isList()) {
      possibleLabels.set(temp.id());
    }
    return value;
  }

  void markAsNumber(Value value) {
    if (value instanceof Temp temp) {
      possibleLabels.clear(temp.id());
    }
  }

  boolean isNumber(Value value) {
    return !(value instanceof Temp temp && possibleLabels.get(temp.id()));
  }

  Value asNumber(Value value) {
    return isNumber(value) ? value : compute(Operation.AS_NUMBER, value);
  }

  List<Value> asNumbers(List<Value> values) {
    return labels == Labels.IMPOSSIBLE ? values : values.stream().map(this::asNumber).toList();
  }

  Routine finish(Signature signature, Routine.Role role) {
    return new Routine(
        signature,
        role,
        source,
        debug.withNames(root),
        ids,
        recursion,
        hasLists,
        debug.parameters(signature.parameters().size()));
  }
}
