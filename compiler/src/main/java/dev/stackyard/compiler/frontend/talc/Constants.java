package dev.stackyard.compiler.frontend.talc;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.frontend.ConstantEvaluator;
import dev.stackyard.compiler.frontend.NamedConstant;
import dev.stackyard.compiler.ir.ListRef;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.runtime.EvaluationException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names that the top level has given to constant numbers and lists. */
final class Constants {
  private final ConstantEvaluator evaluator;
  private final Assignments assignments;

  /** Every one so far, in order, and the position of the one that each name now means. */
  private final List<Entry> history = new ArrayList<>();

  private Map<String, Entry> byName = new HashMap<>();
  private int exportedUpTo;

  /**
   * One constant.
   *
   * @param isDeclared whether it is a CONST, rather than a list that a variable was assigned
   * @param code the code that computed its value
   */
  record Entry(NamedConstant constant, boolean isDeclared, List<Instruction> code) {}

  Constants(ConstantEvaluator evaluator, Assignments assignments) {
    this.evaluator = evaluator;
    this.assignments = assignments;
  }

  @Nullable NamedConstant find(String name) {
    Entry entry = byName.get(name);
    return entry == null ? null : entry.constant;
  }

  List<Entry> history() {
    return history;
  }

  /** Frees a name for a new value, unless it is a CONST's. */
  void release(Token name, Cursor cursor) {
    Entry previous = byName.get(name.text());
    if (previous != null && previous.isDeclared) {
      throw cursor.error(
          name.span(),
          name.span().quoted() + " is a CONST, and cannot change",
          "choose another name");
    }
    byName.remove(name.text());
  }

  /** Returns false if the value depends on anything that can change. */
  boolean define(
      Definition.Text text,
      String name,
      boolean isDeclared,
      Code value,
      Shape shape,
      Cursor cursor) {
    List<Instruction> code = assignments.constantForm(value.instructions());
    if (code == null) {
      return false;
    }
    ListRef.Table values;
    if (shape.list() instanceof ListRef.Table table) {
      values = table;
    } else {
      // Without its last step, the code of a list leaves the elements.
      values =
          evaluate(
              shape.list() == null ? code : code.subList(0, code.size() - 1), text.name(), cursor);
    }
    Entry entry =
        new Entry(new NamedConstant(name, text, values, shape.list() != null), isDeclared, code);
    history.add(entry);
    byName.put(name, entry);
    return true;
  }

  private ListRef.Table evaluate(List<Instruction> code, Span name, Cursor cursor) {
    if (code.stream().allMatch(Instruction.Push.class::isInstance)) {
      return new ListRef.Table(
          code.stream().mapToDouble(step -> ((Instruction.Push) step).value()).toArray());
    }
    try {
      return new ListRef.Table(
          evaluator.evaluate(new Code(name).addAll(code).build(), name.source()));
    } catch (EvaluationException e) {
      throw cursor.error(
          name, "the value of " + name.quoted() + " cannot be computed: " + e.reason(), "");
    }
  }

  /** Returns the CONSTs since the last call. */
  List<NamedConstant> takeRecent() {
    List<NamedConstant> recent =
        history.stream().skip(exportedUpTo).filter(Entry::isDeclared).map(Entry::constant).toList();
    exportedUpTo = history.size();
    return recent;
  }

  Runnable checkpoint() {
    Map<String, Entry> before = new HashMap<>(byName);
    int count = history.size();
    return () -> {
      byName = new HashMap<>(before);
      history.subList(count, history.size()).clear();
      exportedUpTo = count;
    };
  }
}
