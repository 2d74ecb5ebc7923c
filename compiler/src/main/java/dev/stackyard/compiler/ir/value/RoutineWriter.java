package dev.stackyard.compiler.ir.value;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Statement.If;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.ir.value.Value.Temp;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Appends statements to a routine. */
public final class RoutineWriter {
  private List<Statement> block = new ArrayList<>();
  private int ids;
  private Line line = Line.NONE;

  /** Takes the number of ids that are already in use. */
  public RoutineWriter(int ids) {
    this.ids = ids;
  }

  public int ids() {
    return ids;
  }

  /** Sets the line of the statements that are made from now on. */
  public void at(Line place) {
    line = place;
  }

  /** Names a value, if it is the result of the latest statement. */
  public void name(Value value, @Nullable LocalName name) {
    if (name != null
        && !block.isEmpty()
        && block.get(block.size() - 1) instanceof Let last
        && value.equals(last.result())) {
      block.set(block.size() - 1, last.named(name));
    }
  }

  public Temp temp() {
    return temp(ValueType.NUMBER);
  }

  public Temp temp(ValueType type) {
    return new Temp(ids++, type);
  }

  /** Returns a new cell that starts at a value. */
  public int cell(Value start) {
    int cell = ids++;
    write(cell, start);
    return cell;
  }

  public Value read(int cell) {
    return value(new Action.Read(cell), List.of());
  }

  public void write(int cell, Value value) {
    perform(new Action.Write(cell), List.of(value));
  }

  public Value compute(Operation operation, Value... operands) {
    Constant folded = Constant.fold(operation, List.of(operands));
    return folded != null ? folded : value(new Action.Compute(operation), List.of(operands));
  }

  public Value compute(Operation operation, Value left, double right) {
    return compute(operation, left, new Constant(right));
  }

  public Temp value(Action action, List<Value> operands) {
    return value(ValueType.NUMBER, action, operands);
  }

  public Temp value(ValueType type, Action action, List<Value> operands) {
    Temp result = temp(type);
    add(new Let(result, action, operands, line));
    return result;
  }

  public void perform(Action action, List<Value> operands) {
    add(new Let(null, action, operands, line));
  }

  public void add(Statement statement) {
    block.add(statement);
  }

  public void when(Value condition, Runnable then) {
    if (condition.is(1)) {
      then.run();
    } else {
      add(new If(condition, nested(then), List.of()));
    }
  }

  /** Returns the statements that the action adds, as a block of their own. */
  public List<Statement> nested(Runnable action) {
    List<Statement> outer = block;
    List<Statement> inner = new ArrayList<>();
    block = inner;
    action.run();
    block = outer;
    return inner;
  }
}
