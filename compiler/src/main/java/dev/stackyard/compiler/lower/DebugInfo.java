package dev.stackyard.compiler.lower;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.ir.value.Line;
import dev.stackyard.compiler.ir.value.LocalName;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Follows the lines of one routine, and the variables that its values are assigned to. */
final class DebugInfo {
  private final Source source;
  private final boolean namesLocals;
  private final Map<Integer, String> names = new HashMap<>();
  private final Map<String, Integer> assignments = new HashMap<>();
  private Line line = Line.NONE;

  DebugInfo(Source source, boolean namesLocals) {
    this.source = source;
    this.namesLocals = namesLocals;
  }

  Line line() {
    return line;
  }

  /** Code that is inlined from another file keeps the line of its call. */
  void at(Span place) {
    int number = place.source() == source ? place.line() : line.number();
    if (number != line.number()) {
      line = new Line(number, line.call());
    }
  }

  <T> T inlined(Supplier<T> callee) {
    Line call = line;
    line = new Line(call.number(), call);
    T result = callee.get();
    line = call;
    return result;
  }

  /** An inlined callee's variables get no names, since they could hide the routine's own. */
  void assign(Variable variable, Value value) {
    if (namesLocals && line.call() == null && variable.isOfSource()) {
      assignments.merge(variable.name(), 1, Integer::sum);
      if (value instanceof Temp temp) {
        names.putIfAbsent(temp.id(), variable.name());
      }
    }
  }

  List<Statement> withNames(List<Statement> block) {
    return names.isEmpty()
        ? block
        : block.stream()
            .map(
                statement ->
                    statement instanceof Let let
                        ? named(let)
                        : statement.mapBlocks(this::withNames))
            .toList();
  }

  /** The names of the parameters that the source names, by position. */
  Map<Integer, LocalName> parameters(int count) {
    Map<Integer, LocalName> found = new HashMap<>();
    IntStream.range(0, count).filter(names::containsKey).forEach(id -> found.put(id, nameOf(id)));
    return found;
  }

  private Let named(Let let) {
    Temp result = let.result();
    return result != null && names.containsKey(result.id()) ? let.named(nameOf(result.id())) : let;
  }

  private LocalName nameOf(int id) {
    String name = requireNonNull(names.get(id));
    return new LocalName(name, assignments.getOrDefault(name, 0) > 1);
  }
}
