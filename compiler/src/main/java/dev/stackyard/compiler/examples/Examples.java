package dev.stackyard.compiler.examples;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.driver.Constants;
import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.driver.Programs;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.driver.ProjectReader;
import dev.stackyard.compiler.export.Export;
import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.ForbiddenWords;
import dev.stackyard.compiler.frontend.Library;
import dev.stackyard.compiler.frontend.NamedConstant;
import dev.stackyard.compiler.frontend.Results;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.SuppliedNames;
import dev.stackyard.compiler.frontend.Unit;
import dev.stackyard.compiler.ir.Table;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.stack.Block;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.source.Kind;
import dev.stackyard.compiler.source.Problem;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Spelling;
import dev.stackyard.runtime.EvaluationException;
import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.format.Numbers;
import dev.stackyard.runtime.services.Meter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Runs the examples of one file, on its definitions as Java would call them. */
public final class Examples {
  /** The codes of the errors that say nothing about a call's arguments. */
  private static final Set<String> NOT_ITS_OWN = Set.of("INTERRUPTED", "NO INPUT", Meter.CODE);

  private final Project project;
  private final Library visible;
  private final Rules rules;
  private final List<Export> exports;
  private final Map<String, NamedConstant> constants;
  private final Expectation expectation =
      new Expectation(text -> evaluate(text, "this example is malformed, since"));

  /** Takes the units up to the file's own. Only that one's private names can be used. */
  private Examples(Project project, List<Unit> units, Library visible, Problems problems) {
    Unit own = units.get(units.size() - 1);
    this.project = project;
    this.visible = visible;
    rules =
        Rules.DEFAULT
            .withOnError(Rules.OnError.IEEE)
            .with(
                Rules.Flag.DEGREES,
                project.files().get(units.size() - 1).rules().has(Rules.Flag.DEGREES));
    exports = new ArrayList<>();
    constants = new HashMap<>();
    for (Unit unit : units) {
      exports.addAll(0, Export.all(unit.definitions(), problems));
      unit.constants().stream()
          .filter(constant -> !constant.isPrivate())
          .forEach(constant -> constants.put(constant.name(), constant));
    }
    own.definitions().stream()
        .filter(definition -> definition.contract().isPrivate())
        .forEach(definition -> exports.add(0, Export.of(definition, new Problems())));
    own.constants().forEach(constant -> constants.put(constant.name(), constant));
  }

  /**
   * Runs the examples whose names pass a test. Throws a {@link Rejection} if the sources have
   * errors.
   */
  public static List<Outcome> run(Project project, Predicate<String> isChosen, Problems problems) {
    ProjectReader reading = ProjectReader.exporting(project, problems);
    List<Unit> units = reading.all(project);
    problems.throwIfErrors();
    List<Outcome> outcomes = new ArrayList<>();
    for (int i = 0; i < units.size(); i++) {
      Examples file =
          new Examples(project, units.subList(0, i + 1), reading.viewOf(units.get(i)), problems);
      problems.throwIfErrors();
      warnOfIgnored(units.get(i).source(), problems);
      for (Span line : ExampleLine.allIn(units.get(i).source())) {
        ExampleLine example = ExampleLine.parse(line);
        String name = example == null ? line.text() : example.name();
        if (isChosen.test(name)) {
          outcomes.add(file.outcome(line, name, example));
          if (Thread.currentThread().isInterrupted()) {
            outcomes.stream().map(Outcome::failure).filter(Objects::nonNull).forEach(problems::add);
            problems.throwIfErrors();
          }
        }
      }
    }
    return outcomes;
  }

  public static void warnOfIgnored(Source source, Problems problems) {
    ExampleLine.warnOfIgnored(source, problems);
  }

  private Outcome outcome(Span line, String name, @Nullable ExampleLine example) {
    long start = System.nanoTime();
    Problem failure = null;
    if (example == null) {
      failure =
          new Problem(
              Kind.ERROR,
              line,
              "this example is malformed",
              "write ##> name(1, 2) = 3, or ##> name(1, 2) fails");
    } else {
      try {
        check(example);
      } catch (Failed e) {
        failure = new Problem(Kind.ERROR, line, String.valueOf(e.getMessage()), "");
      }
    }
    return new Outcome(line, name, failure, (double) (System.nanoTime() - start) / 1e9);
  }

  private void check(ExampleLine example) {
    NamedConstant constant = example.arguments().isEmpty() ? constants.get(example.name()) : null;
    String expected = example.expected();
    List<Table> results;
    try {
      results = constant != null ? List.of(constant.values()) : call(example);
    } catch (EvaluationException e) {
      if (expected == null && !NOT_ITS_OWN.contains(e.code())) {
        return;
      }
      boolean isHere = e.source().equals(example.span().source().name());
      throw new Failed(
          "the example fails in line "
              + e.line()
              + (isHere ? "" : " of " + e.source())
              + ": "
              + e.reason());
    }
    if (expected == null || !expectation.holds(expected, results)) {
      throw new Failed(
          "expected "
              + (expected == null ? "a failure" : expectation.describe(expected))
              + ", but got "
              + Expectation.show(results));
    }
  }

  private List<Table> call(ExampleLine example) {
    Definition definition = find(example.name());
    int arity = definition.summary().takes();
    if (definition.summary().isFixed() && example.arguments().size() != arity) {
      throw new Failed(
          Span.quote(example.name())
              + " takes "
              + arity
              + " argument(s), not "
              + example.arguments().size());
    }
    Code code = new Code(example.span());
    for (int i = 0; i < example.arguments().size(); i++) {
      Table argument = evaluate(example.arguments().get(i), "the argument");
      ValueType type = definition.parameters().type(i);
      if (argument.type() != type) {
        throw new Failed(
            "the argument " + Span.quote(example.arguments().get(i)) + " must be a " + type);
      }
      code.push(argument);
    }
    code.call(definition, true);
    Machine machine = new Machine().setOutput(Writer.nullWriter()).setMessages(Writer.nullWriter());
    project.inputs().forEach(machine::setInput);
    Consumer<Block> runner =
        block ->
            Programs.compile(block, example.span().source(), project.options()).accept(machine);
    if (definition.layout().hasLists()) {
      return Results.of(code, definition.results(), runner);
    }
    runner.accept(code.build());
    return DoubleStream.of(machine.stack()).mapToObj(Table::number).toList();
  }

  /** An example may use a definition's own name or its Java method's. */
  private Definition find(String name) {
    List<String> methods = exports.stream().map(export -> export.signature().name()).toList();
    return Export.find(exports, name)
        .orElseThrow(
            () ->
                new Failed(
                    Spelling.withHint("no definition is named " + Span.quote(name), name, methods)))
        .definition();
  }

  /** In every dialect, an argument or an expected value is a constant in talc's notation. */
  private Table evaluate(String text, String lead) {
    if (Expectation.isNumber(text)) {
      return Table.number(Numbers.parse(text));
    }
    Problems own = new Problems();
    Context context =
        Context.of(Context.Purpose.PROGRAM, SuppliedNames.NONE, visible)
            .restricted(ForbiddenWords.NONE, new Constants(project.options().quota(), true));
    Unit unit =
        Language.TALC
            .open(rules, context)
            .read(new Source("example", "CONST [the value] = " + text), own);
    Optional<Problem> error = own.all().stream().filter(Problem::isError).findFirst();
    if (error.isPresent() || unit.constants().size() != 1 || unit.hasCode()) {
      throw new Failed(
          lead
              + " "
              + Span.quote(text)
              + " is not a constant"
              + error
                  .map(
                      problem ->
                          ": "
                              + (problem.hint().startsWith("it reads")
                                  ? problem.hint()
                                  : problem.message()))
                  .orElse(""));
    }
    return unit.constants().get(0).values();
  }
}
