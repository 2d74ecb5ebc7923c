package dev.stackyard.compiler.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stackyard.compiler.cli.io.AtomicFile;
import dev.stackyard.compiler.cli.io.Environment;
import dev.stackyard.compiler.cli.io.UsageError;
import dev.stackyard.compiler.cli.table.NamedFormula;
import dev.stackyard.compiler.cli.table.Table;
import dev.stackyard.compiler.cli.table.TableOptions;
import dev.stackyard.compiler.driver.FormulaBuild;
import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.driver.Reading;
import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.ir.HostFunction;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.Stack;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Evaluate formulas over the rows of a CSV file or a grid.",
    sortOptions = false)
final class TableCommand extends Subcommand {
  /** An rpn definition also has a colon, but with a space before it. */
  private static final Pattern HEADER = Pattern.compile(" *([^:#\\n]*[^:#\\s]): *");

  enum Mark {
    POINT('.'),
    COMMA(',');

    final char character;

    Mark(char character) {
      this.character = character;
    }
  }

  /**
   * Takes ranges up to the next option. A plain list would swallow that too, as {@code -e} must.
   */
  static final class Ranges implements IParameterConsumer {
    @Override
    @SuppressWarnings("JdkObsolete") // The interface has a Stack.
    public void consumeParameters(Stack<String> arguments, ArgSpec option, CommandSpec command) {
      List<String> ranges = option.getValue();
      do {
        ranges.add(arguments.isEmpty() ? "" : arguments.pop());
      } while (!arguments.isEmpty() && arguments.peek().matches("[^-].*=.*"));
    }
  }

  @Parameters(arity = "0..1", paramLabel = "FILE", description = "CSV or TSV; else standard input.")
  @Nullable String file;

  @Option(
      names = "-e",
      required = true,
      paramLabel = "FORMULA",
      description = "A column to add, as in 'area: PI*r^2'.")
  List<String> texts = new ArrayList<>();

  @Option(
      names = {"-d", "--dialect"},
      paramLabel = "DIALECT",
      description = "One of ${COMPLETION-CANDIDATES}; else talc.")
  Language language = Language.TALC;

  @Option(
      names = "--range",
      parameterConsumer = Ranges.class,
      paramLabel = "X=FROM:TO:STEP",
      description = "Make the rows from a grid.")
  List<String> ranges = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.csv",
      description = "Write here, all or nothing.")
  @Nullable String output;

  @Option(
      names = "--column",
      paramLabel = "NAME=HEADER",
      description = "Take an input from this column; #2 is the second.")
  Map<String, String> columns = new LinkedHashMap<>();

  @Option(names = "--decimal", paramLabel = "point|comma", description = "The file's decimal mark.")
  @Nullable Mark mark;

  @Option(
      names = "--separator",
      paramLabel = "CHAR",
      description = "What separates its cells; tab for a tab.")
  @Nullable String separator;

  @Option(names = "--header", paramLabel = "LINE", description = "The line that its header is on.")
  long headerLine;

  @Option(names = "--seed", paramLabel = "N", description = "Make random numbers repeatable.")
  @Nullable Long seed;

  @Option(names = "--format", hidden = true, description = "Numbers are always written in full.")
  MachineOptions.@Nullable Format format;

  @Override
  int execute() throws IOException {
    if (file != null && !ranges.isEmpty()) {
      throw new UsageError("give either a FILE or --range");
    } else if (format == MachineOptions.Format.NATIVE) {
      throw new UsageError("a table's numbers are always written in full");
    } else if (file == null
        && ranges.isEmpty()
        && environment.terminals().contains(Environment.Channel.IN)) {
      throw new UsageError("give a FILE or --range, or pipe the rows in");
    }
    TableOptions options =
        new TableOptions(separator(), mark == null ? null : mark.character, headerLine, columns);
    Problems problems = new Problems();
    List<NamedFormula> formulas = formulas(problems);
    if (!ranges.isEmpty()) {
      write(Table.ofRanges(formulas, ranges, inputs(), options, problems), problems);
    } else if (file == null || file.equals("-")) {
      write(
          Table.ofText(formulas, "<stdin>", environment.in(), 0, inputs(), options, problems),
          problems);
    } else {
      Path path = environment.resolve(file);
      try (InputStream in = open(file, path)) {
        write(
            Table.ofText(formulas, file, in, Files.size(path), inputs(), options, problems),
            problems);
      }
    }
    return 0;
  }

  private static InputStream open(String name, Path path) {
    try {
      if (Files.isDirectory(path)) {
        throw new Failure("cannot read " + name + ": it is a folder");
      }
      return Files.newInputStream(path);
    } catch (IOException e) {
      throw Failure.of("cannot read " + name, e);
    }
  }

  private @Nullable Character separator() {
    if (separator == null) {
      return null;
    }
    String text = separator.equals("tab") || separator.equals("\\t") ? "\t" : separator;
    if (text.length() != 1 || "\"\r\n\0".contains(text)) {
      throw new UsageError("--separator needs one character, other than a quote, or else tab");
    }
    return text.charAt(0);
  }

  private List<NamedFormula> formulas(Problems problems) {
    Project project = project(List.of());
    Set<String> declared = new HashSet<>(project.inputs().keySet());
    declared.addAll(columns.keySet());
    Reading reading = new Reading(declared, Rules.OnError.IEEE, problems);
    reading.addLibraries(project.libraries());
    DoubleSupplier random =
        (seed == null ? new SplittableRandom() : new SplittableRandom(seed))::nextDouble;
    Context context =
        new Context(
            Context.Purpose.FORMULA,
            declared,
            true,
            reading.library(),
            new HostFunction("rnd", 0, random));

    List<NamedFormula> formulas = new ArrayList<>();
    int unnamed = 0;
    for (String text : texts) {
      Matcher header = HEADER.matcher(text);
      boolean named = header.lookingAt();
      String sourceName = texts.size() == 1 ? "<text>" : "<text " + (formulas.size() + 1) + ">";
      Source source = new Source(sourceName, named ? text.substring(header.end()) : text);
      reporter.know(List.of(source));
      FormulaBuild build =
          new FormulaBuild(
              new Project.SourceFile(language, source, rules()),
              context,
              List.of(),
              fastMath,
              problems);
      String name = named ? header.group(1) : ++unnamed == 1 ? "result" : "result" + unnamed;
      formulas.add(new NamedFormula(name, build.inputs(), build.formula()));
    }
    return formulas;
  }

  private void write(Table table, Problems problems) throws IOException {
    reporter.report(problems.all());
    boolean toTerminal =
        output == null && environment.terminals().contains(Environment.Channel.OUT);
    boolean showsProgress =
        !toTerminal && environment.terminals().contains(Environment.Channel.ERR);
    Consumer<String> progress = showsProgress ? reporter::status : text -> {};
    try {
      if (output == null) {
        table.write(
            reporter.out(),
            toTerminal ? Table.Destination.TERMINAL : Table.Destination.PIPE,
            progress);
        return;
      }
      AtomicFile.write(
          output,
          environment.resolve(output),
          stream -> {
            Writer out = new OutputStreamWriter(stream, UTF_8);
            table.write(out, Table.Destination.FILE, progress);
            out.flush();
          });
    } finally {
      progress.accept("");
    }
  }
}
