package dev.stackyard.compiler.cli.bench;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.cli.io.UsageError;
import dev.stackyard.compiler.driver.JarBuild;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.export.Export;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Kind;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Spelling;
import dev.stackyard.runtime.format.Numbers;
import dev.stackyard.runtime.services.Launcher;
import dev.stackyard.runtime.services.ListText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Compiles a program as it would go into a jar, and picks the method to time. */
public final class Jobs {
  private Jobs() {}

  /** Takes a call such as {@code hyp 3 4}, or null for the top-level code. */
  public static Job of(
      String label,
      Project project,
      @Nullable String call,
      Job.Setting setting,
      Problems problems) {
    JarBuild build = new JarBuild(project, problems);
    List<Routine> routines = build.routines().toList();
    Span start = project.files().get(0).source().start();
    List<String> words = call == null ? List.of() : List.of(call.strip().split("\\s+", 0));
    List<String> given = words.stream().skip(1).toList();
    Export export = call == null ? null : find(build.exports(), words.get(0), given.size(), start);
    Signature entry =
        export == null ? Signature.onMachine(Launcher.TOP_LEVEL) : export.signatures().get(0);
    List<Double> arguments = new ArrayList<>();
    List<Object> lists = new ArrayList<>();
    for (int i = 0; i < given.size(); i++) {
      Object argument =
          argument(given.get(i), requireNonNull(export).definition().parameters().type(i));
      if (argument instanceof Double number) {
        arguments.add(number);
      } else {
        lists.add(argument);
      }
    }
    Routine routine =
        routines.stream()
            .filter(candidate -> candidate.signature().name().equals(entry.name()))
            .findFirst()
            .orElseThrow(
                () ->
                    new Failure(
                        start.position(),
                        "there is no top-level code to time; name a definition with --call"));
    boolean popsArguments = entry.takesMachine() && !arguments.isEmpty();
    Repeat idle = idleLoop(routine, routines, new HashSet<>());
    if (idle != null) {
      problems.report(
          Kind.NOT_TIMED,
          idle.span(),
          "this loop has no work left after optimisation, so its arithmetic is not timed",
          "its result is unused, or is the same in every pass");
    } else if (!popsArguments && !varies(routine.body(), entry.parameters().size())) {
      problems.report(
          Kind.NOT_TIMED,
          start,
          "this code is folded to a constant, so its arithmetic is not timed",
          "read an input given with --set, or use --call");
    }
    return new Job(
        label,
        new TreeMap<>(build.classes(Job.CLASS).files()),
        entry.name(),
        arguments,
        lists,
        entry.takesReferences() ? 0 : entry.results(),
        setting);
  }

  private static Object argument(String word, ValueType type) {
    try {
      return switch (type) {
        case NUMBER, INT, LONG -> Numbers.parse(word);
        case LIST -> ListText.parse(word);
        case MATRIX -> ListText.parseMatrix(word);
      };
    } catch (NumberFormatException e) {
      throw new UsageError("--call needs a name and then numbers: " + e.getMessage());
    }
  }

  private static Export find(List<Export> exports, String name, int arguments, Span start) {
    List<String> names = exports.stream().map(export -> export.signature().name()).toList();
    Export export =
        Export.find(exports, name)
            .orElseThrow(
                () ->
                    new Failure(
                        start.position(),
                        Spelling.withHint(
                            "no definition is named " + Span.quote(name), name, names)));
    Summary summary = export.definition().summary();
    int arity = summary.takes();
    if (summary.isFixed() && arity != arguments) {
      throw new Failure(
          export.definition().span().position(),
          Span.quote(name) + " takes " + arity + " value(s), but --call gives " + arguments);
    }
    return export;
  }

  /** Finds a loop, here or in a callee, whose operations have all been dropped or moved out. */
  private static @Nullable Repeat idleLoop(Routine routine, List<Routine> all, Set<String> seen) {
    for (Statement statement : Statement.flatten(routine.body())) {
      if (statement instanceof Repeat loop
          && Statement.flatten(loop.body()).stream().noneMatch(Jobs::isWork)) {
        return loop;
      } else if (statement instanceof Let let
          && let.action() instanceof Action.Call call
          && seen.add(call.callee().name())) {
        Repeat idle =
            all.stream()
                .filter(callee -> callee.signature().equals(call.callee()))
                .findFirst()
                .map(callee -> idleLoop(callee, all, seen))
                .orElse(null);
        if (idle != null) {
          return idle;
        }
      }
    }
    return null;
  }

  private static boolean isWork(Statement statement) {
    Service service = statement.service();
    return statement instanceof Let let
        && !(let.action() instanceof Action.Read || let.action() instanceof Action.Write)
        && !(service != null && (service == Service.FIT || service.readsInput()));
  }

  /** Code with no loops, no calls and no values from outside is folded to a constant. */
  private static boolean varies(List<Statement> block, int parameters) {
    return block.stream()
        .anyMatch(
            statement ->
                statement instanceof Statement.Repeat
                    || (statement instanceof Let let && readsOutsideValue(let.action()))
                    || statement.operands().stream()
                        .anyMatch(value -> value instanceof Temp temp && temp.id() < parameters)
                    || statement.blocks().stream().anyMatch(inner -> varies(inner, parameters)));
  }

  private static boolean readsOutsideValue(Action action) {
    return action instanceof Action.Use use
        ? use.service().readsInput()
            || use.service() == Service.LOAD_OR_INPUT
            || use.service() == Service.RANDOM
        : action instanceof Action.Call
            || action instanceof Action.Forward
            || action instanceof Action.Host
            || action instanceof Action.OnList;
  }
}
