package dev.stackyard.compiler.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stackyard.compiler.CompileException;
import dev.stackyard.compiler.Diagnostic;
import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Limits;
import dev.stackyard.compiler.Stackyard;
import dev.stackyard.compiler.cli.stored.SavedState;
import dev.stackyard.compiler.cli.stored.Tape;
import dev.stackyard.compiler.cli.table.CsvSource;
import dev.stackyard.compiler.cli.table.GivenInputs;
import dev.stackyard.compiler.cli.table.NamedFormula;
import dev.stackyard.compiler.cli.table.RowSource;
import dev.stackyard.compiler.cli.table.Table;
import dev.stackyard.compiler.cli.table.TableOptions;
import dev.stackyard.compiler.driver.CodeOptions;
import dev.stackyard.compiler.driver.FormulaBuild;
import dev.stackyard.compiler.driver.FormulaSource;
import dev.stackyard.compiler.driver.JarBuild;
import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.FrontEnd;
import dev.stackyard.compiler.frontend.Library;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.SuppliedNames;
import dev.stackyard.compiler.ir.stack.Block.InputUse;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Rejection;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.testing.Oracle;
import dev.stackyard.runtime.EvaluationException;
import dev.stackyard.runtime.Formula;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.CRC32;

/**
 * The Jazzer targets, which {@code compiler/fuzz} runs. Any input must give either a diagnostic, or
 * verified classes that agree with the interpreter. An input's first byte chooses the options.
 */
public final class Targets {
  private static final Formula SUM = Stackyard.of(Dialect.TALC).formula("a + b");

  private static String chosen = "";

  private Targets() {}

  public static void fuzzerInitialize(String[] arguments) {
    chosen = arguments[0];
  }

  public static void fuzzerTestOneInput(byte[] input) {
    run(chosen, input);
  }

  static void run(String target, byte[] input) {
    switch (target) {
      case "state" -> state(input);
      case "tape" -> tape(input);
      case "untrusted" -> untrusted(input);
      case "table" -> diagnosedOr(() -> table(input));
      default -> source(Language.valueOf(target.toUpperCase(Locale.ROOT)), input);
    }
  }

  /** What loads must save to a file that loads as the same, with definitions that can be read. */
  private static void state(byte[] input) {
    diagnosedOr(
        () -> {
          SavedState loaded = SavedState.parse("fuzz", sealed("stackyard-rpn-state 1\n", input));
          assertThat(SavedState.parse("fuzz", loaded.bytes()).bytes()).isEqualTo(loaded.bytes());
          check(Oracle.project(Language.RPN, String.join("\n", loaded.definitions()), false));
        });
  }

  /** A check agrees with the compiler, and whatever compiles ends. */
  private static void untrusted(byte[] input) {
    List<Dialect> dialects =
        List.of(
            Dialect.TALC,
            Dialect.TALC,
            Dialect.TALC,
            Dialect.TALC,
            Dialect.RPN,
            Dialect.POLISH,
            Dialect.AOS,
            Dialect.EXP4J);
    Stackyard compiler =
        Stackyard.of(dialects.get(flags(input) % dialects.size()))
            .withLimits(Limits.untrusted())
            .withoutWords("tanh")
            .withWarningHandler(warning -> {});
    String text = new String(input, UTF_8).substring(Math.min(1, input.length));
    if (compiler.check(text, "x").stream().anyMatch(Diagnostic::isError)) {
      assertThatThrownBy(() -> compiler.formula(text, "x")).isInstanceOf(CompileException.class);
      return;
    }
    Formula formula = compiler.formula(text, "x");
    try {
      formula.eval(1e5);
    } catch (EvaluationException e) {
      assertThat(e.line()).isPositive();
    }
  }

  private static void tape(byte[] input) {
    diagnosedOr(
        () -> {
          Tape tape = Tape.parse("fuzz", sealed("stackyard-tape 1\n", input));
          assertThat(Tape.parse("fuzz", tape.bytes()).bytes()).isEqualTo(tape.bytes());
          check(project(tape.asSource("fuzz", Rules.DEFAULT, warning -> {})));
        });
  }

  private static void table(byte[] input) {
    String header = "sum";
    Span span = new Source("formula", "a + b").start();
    List<InputUse> inputs = List.of(InputUse.required("a", span), InputUse.ofVariable("b", span));
    TableOptions options =
        new TableOptions(
            null, flags(input) % 4 == 2 ? (Character) ',' : null, 0, null, Set.of(), false);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      RowSource rows = new CsvSource("fuzz", body(input), 0, List.of("a", "b"), options);
      new Table(
              List.of(new NamedFormula(header, Language.TALC, inputs, SUM, false)),
              rows,
              new GivenInputs(Map.of(), Map.of(), Map.of()),
              new Problems())
          .write(
              out,
              flags(input) % 8 == 4 ? Table.Destination.TERMINAL : Table.Destination.FILE,
              progress -> {});
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    assertThat(out.toString(UTF_8)).contains(header);
  }

  private static void source(Language language, byte[] input) {
    int flags = flags(input);
    Rules rules =
        Rules.DEFAULT
            .with(Rules.Flag.VINTAGE, flags % 2 == 1)
            .withOnError(List.of(Rules.OnError.values()).get(flags / 2 % 3))
            .with(Rules.Flag.TRACE, flags / 6 % 2 == 1);
    diagnosedOr(
        () -> {
          try {
            Project.SourceFile file =
                new Project.SourceFile(language, Source.read("fuzz", body(input)), rules);
            Context formula =
                Context.of(
                    Context.Purpose.FORMULA,
                    SuppliedNames.NONE.withReach(SuppliedNames.Reach.OPEN),
                    new Library());
            FrontEnd frontEnd = language.open(rules, formula);
            diagnosedOr(() -> frontEnd.isIncomplete(file.source().text()));
            diagnosedOr(
                () ->
                    new FormulaBuild(
                            FormulaSource.read(file, formula, List.of(), new Problems()),
                            CodeOptions.DEFAULT.withFastMath(flags / 12 % 2 == 1))
                        .formula());
            check(project(file));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private static void check(Project project) {
    Oracle.assertAgrees(project);
    Problems problems = new Problems();
    Oracle.verify(new JarBuild(project, problems).classes("Fuzz"));
    problems.all().forEach(problem -> problem.render(false));
  }

  private static Project project(Project.SourceFile file) {
    return new Project(
        List.of(file),
        List.of(),
        Map.of("x", 1.5, "A", -2.0, "Q10", 0.0),
        CodeOptions.DEFAULT,
        false);
  }

  private static void diagnosedOr(Runnable work) {
    try {
      work.run();
    } catch (Rejection e) {
      e.problems().forEach(problem -> assertThat(problem.render(false)).contains("^"));
    } catch (Failure e) {
      assertThat(e.getMessage()).isNotBlank();
    }
  }

  /** A fuzzer cannot guess a checksum, so half of the inputs are given the right one. */
  private static byte[] sealed(String heading, byte[] input) {
    String text = new String(input, UTF_8).substring(Math.min(1, input.length));
    if (flags(input) % 2 == 1) {
      return text.getBytes(UTF_8);
    }
    String lines =
        (heading + text)
            .lines()
            .map(line -> line.stripTrailing() + "\n")
            .collect(Collectors.joining());
    CRC32 crc = new CRC32();
    crc.update(lines.getBytes(UTF_8));
    return (lines + "checksum " + HexFormat.of().toHexDigits((int) crc.getValue())).getBytes(UTF_8);
  }

  private static int flags(byte[] input) {
    return input.length == 0 ? 0 : Byte.toUnsignedInt(input[0]);
  }

  private static InputStream body(byte[] input) {
    return new ByteArrayInputStream(input, Math.min(1, input.length), input.length);
  }
}
