package dev.stackyard.compiler.examples;

import static java.util.stream.Collectors.joining;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.driver.Programs;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.driver.ProjectReader;
import dev.stackyard.compiler.export.Export;
import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.NamedConstant;
import dev.stackyard.compiler.frontend.Results;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.SuppliedNames;
import dev.stackyard.compiler.frontend.Unit;
import dev.stackyard.compiler.ir.ParameterList;
import dev.stackyard.compiler.ir.Table;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.stack.Block;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.source.Problem;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Spelling;
import dev.stackyard.runtime.EvaluationException;
import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.format.Formats;
import dev.stackyard.runtime.format.Numbers;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the examples in a project's files, on the definitions as Java would call them. */
public final class Examples {
  private final Project project;
  private final ProjectReader reading;
  private final Problems problems;
  private final List<Export> exports = new ArrayList<>();
  private final Map<String, NamedConstant> constants = new HashMap<>();

  /** Says why an example fails. */
  private static final class Failed extends Exception {
    private static final long serialVersionUID = 1L;

    Failed(String message) {
      super(message, null, false, false);
    }
  }

  private Examples(Project project, Problems problems) {
    this.project = project;
    this.problems = problems;
    this.reading = ProjectReader.exporting(project, problems);
  }

  /** Adds an error for each example that fails, and returns how many there are in all. */
  public static int check(Project project, Problems problems) {
    return new Examples(project, problems).checkAll();
  }

  private int checkAll() {
    List<Unit> units = reading.all(project);
    problems.throwIfErrors();
    int count = 0;
    for (Unit unit : units) {
      exports.addAll(0, Export.all(unit.definitions(), problems));
      unit.constants().forEach(constant -> constants.put(constant.name(), constant));
      for (ExampleLine example : ExampleLine.allIn(unit.source(), problems)) {
        count++;
        try {
          check(example);
        } catch (Failed e) {
          problems.error(example.span(), String.valueOf(e.getMessage()));
          if (Thread.currentThread().isInterrupted()) {
            problems.throwIfErrors();
          }
        }
      }
    }
    return count;
  }

  private void check(ExampleLine example) throws Failed {
    NamedConstant constant = example.arguments().isEmpty() ? constants.get(example.name()) : null;
    String actual =
        (constant != null ? List.of(constant.values()) : run(example))
            .stream().map(Examples::write).collect(joining(", "));
    if (!example.agreesWith(actual)) {
      throw new Failed(
          "expected "
              + ExampleLine.show(example.expected())
              + ", but got "
              + ExampleLine.show(actual));
    }
  }

  private static String write(Table value) {
    Stream<String> items =
        value.type() == ValueType.MATRIX
            ? IntStream.range(0, value.length()).mapToObj(row -> write(value.row(row)))
            : DoubleStream.of(value.elements()).mapToObj(Formats::full);
    return value.type().isList()
        ? items.collect(joining(", ", "{", "}"))
        : items.collect(joining());
  }

  private List<Table> run(ExampleLine example) throws Failed {
    Definition definition = find(example.name());
    ParameterList parameters = definition.parameters();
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
      code.push(evaluate(example.arguments().get(i), parameters.type(i)));
    }
    code.call(definition, true);
    Machine machine = new Machine().setOutput(Writer.nullWriter()).setMessages(Writer.nullWriter());
    project.inputs().forEach(machine::setInput);
    Consumer<Block> runner =
        block ->
            Programs.compile(block, example.span().source(), project.codeOptions()).accept(machine);
    try {
      if (definition.layout().hasLists()) {
        return Results.of(code, definition.results(), runner);
      }
      runner.accept(code.build());
      return DoubleStream.of(machine.stack()).mapToObj(Table::number).toList();
    } catch (EvaluationException e) {

      throw new Failed("the example fails in line " + e.line() + ": " + e.reason());
    }
  }

  /** An example may use a definition's own name or its Java method's. */
  private Definition find(String name) throws Failed {
    List<String> methods = exports.stream().map(export -> export.signature().name()).toList();
    return Export.find(exports, name)
        .orElseThrow(
            () ->
                new Failed(
                    Spelling.withHint("no definition is named " + Span.quote(name), name, methods)))
        .definition();
  }

  /** In every dialect, an argument is a constant in talc's notation. */
  private Table evaluate(String argument, ValueType type) throws Failed {
    if (ExampleLine.isNumber(argument) && !type.isList()) {
      return Table.number(Numbers.parse(argument));
    }
    Problems own = new Problems();
    Context context = Context.of(Context.Purpose.PROGRAM, SuppliedNames.NONE, reading.library());
    Unit unit =
        Language.TALC
            .open(Rules.DEFAULT.withOnError(Rules.OnError.IEEE), context)
            .read(new Source("example", "CONST [the argument] = " + argument), own);
    Optional<Problem> error = own.all().stream().filter(Problem::isError).findFirst();
    if (error.isPresent() || unit.constants().size() != 1 || unit.hasCode()) {
      throw new Failed(
          "the argument "
              + Span.quote(argument)
              + " is not a constant"
              + error.map(problem -> ": " + problem.message()).orElse(""));
    } else if (unit.constants().get(0).values().type() != type) {
      throw new Failed("the argument " + Span.quote(argument) + " must be a " + type);
    }
    return unit.constants().get(0).values();
  }
}
