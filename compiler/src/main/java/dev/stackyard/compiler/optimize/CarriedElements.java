package dev.stackyard.compiler.optimize;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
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
 * Where each pass of a loop builds a short list for the next, this carries its elements in cells
 * too. The next pass then need not wait for them to go through memory. Its reads stay, as the
 * checks of their indexes.
 */
final class CarriedElements {
  private static final int LONGEST = 8;

  private final Map<Value, Let> definitions = new HashMap<>();
  private int ids;

  private CarriedElements(Routine routine) {
    ids = routine.ids();
    Statement.walk(
        routine.body(),
        statement -> {
          if (statement instanceof Let let && let.listOperation() == ListOperation.SET_VALID) {
            definitions.put(let.result(), let);
          }
        });
  }

  static Routine apply(Routine routine) {
    if (!routine.hasLists()) {
      return routine;
    }
    CarriedElements pass = new CarriedElements(routine);
    List<Statement> body = pass.block(routine.body());
    return routine.with(body, pass.ids);
  }

  private List<Statement> block(List<Statement> block) {
    List<Statement> output = new ArrayList<>(block.size());
    for (Statement original : Work.over(block)) {
      Statement statement = original.mapBlocks(this::block);
      if (statement instanceof Repeat loop) {
        for (Statement head : loop.body().subList(0, loop.carriedCells().size())) {
          statement = carry((Repeat) statement, (Let) head, output);
        }
      }
      output.add(statement);
    }
    return output;
  }

  private Repeat carry(Repeat loop, Let head, List<Statement> before) {
    Temp list = requireNonNull(head.result());
    if (list.type() != ValueType.LIST) {
      return loop;
    }
    Action store = new Action.Write(((Action.Read) head.action()).cell());
    List<Value> sent =
        Statement.flatten(loop.body()).stream()
            .filter(step -> step instanceof Let let && let.action().equals(store))
            .map(step -> step.operands().get(0))
            .filter(value -> !value.equals(list))
            .toList();
    Repeat changed = loop;
    for (int i = 1; !sent.isEmpty(); i++) {
      Constant index = new Constant(i);
      if (sent.stream().anyMatch(value -> elementOf(value, index) == null)) {
        break;
      }
      Element element = new Element(list, store, index, ids++, new Temp(ids++));
      Temp first = new Temp(ids++, ValueType.LIST);
      Temp start = new Temp(ids++);
      before.add(new Let(first, head.action(), List.of(), head.line()));
      before.add(
          new Let(
              start,
              new Action.OnList(ListOperation.ELEMENT_OR_ZERO, loop.span()),
              List.of(first, index),
              head.line()));
      before.add(new Let(null, new Action.Write(element.cell), List.of(start), head.line()));
      List<Statement> body = forward(changed.body(), element, new HashSet<>());
      body.add(0, new Let(element.value, new Action.Read(element.cell), List.of(), head.line()));
      changed = changed.with(changed.operands(), List.of(body));
    }
    return changed;
  }

  /** One element of a carried list, and the cell and the temporary that hold it. */
  private record Element(Temp list, Action store, Constant index, int cell, Temp value) {}

  private List<Statement> forward(List<Statement> block, Element element, Set<Value> reads) {
    List<Statement> output = new ArrayList<>();
    for (Statement original : Work.over(block)) {
      Statement statement =
          original.with(
              original.operands().stream()
                  .map(value -> reads.contains(value) ? element.value : value)
                  .toList(),
              original.blocks());
      if (statement instanceof Let let
          && let.listOperation() == ListOperation.ELEMENT
          && let.operands().equals(List.of(element.list, element.index))) {
        reads.add(let.result());
      } else if (statement instanceof Let let && let.listOperation() == ListOperation.SET_VALID) {
        definitions.put(let.result(), let);
      } else if (statement instanceof Let let && let.action().equals(element.store)) {
        Value sent = let.operands().get(0);
        output.add(
            new Let(
                null,
                new Action.Write(element.cell),
                List.of(
                    sent.equals(element.list)
                        ? element.value
                        : requireNonNull(elementOf(sent, element.index))),
                let.line()));
      }
      output.add(statement.mapBlocks(inner -> forward(inner, element, reads)));
    }
    return output;
  }

  /**
   * Returns null unless the list was built from its elements, and this one is among the last few.
   */
  private @Nullable Value elementOf(Value list, Constant index) {
    Let store = definitions.get(list);
    for (int left = LONGEST; store != null && left > 0; left--) {
      if (store.operands().get(1).equals(index)) {
        return store.operands().get(2);
      }
      store = definitions.get(store.operands().get(0));
    }
    return null;
  }
}
