package dev.stackyard.compiler.calculus;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.ir.ListQuery;
import dev.stackyard.compiler.ir.ListRef;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The tangents of one body's lists. An active list has two more lists of its length beside it. */
final class DualLists {
  private final Activity activity;
  private final Map<ListRef, ListTangent> tangents = new HashMap<>();

  private record ListTangent(ListRef slopes, ListRef areLive) {}

  DualLists(Activity activity) {
    this.activity = activity;
  }

  /** A dual takes its original lists, and then the two lists for each active one. */
  void takeParameters(List<Boolean> pattern) {
    int next = pattern.size();
    for (int i = 0; i < pattern.size(); i++) {
      if (pattern.get(i)) {
        tangents.put(
            new ListRef.Parameter(i),
            new ListTangent(new ListRef.Parameter(next++), new ListRef.Parameter(next++)));
      }
    }
  }

  List<Boolean> pattern(List<ListRef> lists) {
    return lists.stream().map(tangents::containsKey).toList();
  }

  List<ListRef> withTangents(List<ListRef> lists) {
    List<ListRef> all = new ArrayList<>(lists);
    lists.stream()
        .map(tangents::get)
        .filter(Objects::nonNull)
        .forEach(tangent -> all.addAll(List.of(tangent.slopes, tangent.areLive)));
    return all;
  }

  void make(Instruction.MakeList make, Code code) {
    int length = make.list().length();
    tangents.remove(make.list());
    if (activity.pattern(length).contains(true)) {
      ListRef.Local slopes = new ListRef.Local(length);
      ListRef.Local areLive = new ListRef.Local(length);
      activity.top(length).forEach(slot -> activity.loadTangent(slot, code).drop());
      code.makeList(slopes);
      activity.top(length).forEach(slot -> activity.loadTangent(slot, code).swap().drop());
      code.makeList(areLive);
      tangents.put(make.list(), new ListTangent(slopes, areLive));
    }
    activity.move(length, 0);
    code.add(make);
  }

  /** Whether the answer can jump as the variable moves. */
  boolean canJump(Instruction.Query query) {
    return (query.query() == ListQuery.SEGMENT || query.query() == ListQuery.INDEX_OF_RANK)
        && (activity.isActive(activity.top()) || tangents.containsKey(query.list()));
  }

  void query(Instruction.Query query, Code code) {
    ListTangent tangent = tangents.get(query.list());
    if (!query.query().readsElement() || (tangent == null && !activity.isActive(activity.top()))) {
      activity.move(query.query().arity(), 1);
      code.add(query);
      return;
    }
    Variable index = Variable.temporary("index");
    Variable indexMoves = Variable.temporary("indexMoves");
    activity.loadTangent(activity.top(), code).store(indexMoves).drop();
    code.dup().store(index).add(query);
    // An element exists only at whole indexes, so it has no derivative by its index.
    Differentiator.unknownIf(
        part(tangent == null ? null : tangent.slopes, index, code).load(indexMoves));
    part(tangent == null ? null : tangent.areLive, index, code)
        .load(indexMoves)
        .apply(Operation.MAX);
    activity.move(1, 1);
    activity.storeTangents(List.of(true), code);
  }

  private static Code part(@Nullable ListRef list, Variable index, Code code) {
    return list == null ? code.push(0) : code.load(index).query(ListQuery.ELEMENT, list);
  }
}
