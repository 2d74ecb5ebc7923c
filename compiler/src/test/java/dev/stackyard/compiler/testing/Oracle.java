package dev.stackyard.compiler.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.compiler.backend.ClassFiles;
import dev.stackyard.compiler.driver.CodeOptions;
import dev.stackyard.compiler.driver.DeepStack;
import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.driver.Programs;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.stack.Block;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.runtime.EvaluationException;
import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.state.Labels;
import dev.stackyard.runtime.state.State;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.util.CheckClassAdapter;

/** Checks generated classes with ASM's verifier, and their behaviour against the interpreter. */
public final class Oracle {
  private static final int MAX_STEPS = 200_000;
  private static final int STACK_LIMIT = 2_000;

  private Oracle() {}

  /** One program runs on one machine with each of these in turn, as its inputs' factor. */
  private static final double[] RUNS = {1, 2, -0.5};

  /** A machine, and all that it has printed. */
  private record Rig(Machine machine, StringBuilder output) {
    static Rig used() {
      StringBuilder output = new StringBuilder();
      Machine machine = new Machine().setOutput(output).setMessages(output);
      machine.setFullPrecision(true).setSeed(1).setStackLimit(STACK_LIMIT);
      // What was popped long ago must never come back.
      machine.push(DoubleStream.iterate(7_001, value -> value + 1).limit(100).toArray());
      state(machine).stack.clear();
      return new Rig(machine, output);
    }

    /** Returns the error, if there is one. */
    String run(Consumer<Machine> program) {
      try {
        program.accept(machine);
        return "";
      } catch (EvaluationException e) {
        // The limit is checked for a whole method on doubles at once, at its call.
        return e.code().equals("STK OVFL") ? e.code() : e.getMessage();
      }
    }

    List<String> stack() {
      return DoubleStream.of(state(machine).stack.toArray()).mapToObj(this::bits).toList();
    }

    Map<String, Double> variables() {
      State state = state(machine);
      Map<String, Double> values =
          new TreeMap<>(Map.of(Variable.ANGLE.name(), state.settings.degrees ? 1.0 : 0.0));
      state.variables.names().forEach(name -> values.put(name, state.variables.get(name, 0)));
      return values;
    }

    Map<String, String> shownVariables() {
      Map<String, String> shown = new TreeMap<>();
      variables().forEach((name, value) -> shown.put(name, bits(value)));
      return shown;
    }

    private String bits(double value) {
      return Labels.isLabel(value)
          ? state(machine).labels.decode(value)
          : Double.toHexString(value);
    }

    private static State state(Machine machine) {
      return State.of(machine);
    }
  }

  public static Project project(
      Language language, String text, boolean vintage, Project... libraries) {
    Source source = new Source("test", text);
    Rules rules = Rules.DEFAULT.with(Rules.Flag.VINTAGE, vintage);
    return new Project(
        List.of(new Project.SourceFile(language, source, rules)),
        List.of(libraries),
        Map.of("x", 1.5, "Q10", -2.0),
        CodeOptions.DEFAULT,
        false);
  }

  /**
   * Runs a program several times on one machine, until it fails. Returns the error that both sides
   * ended the first run with, "" for none, or null if that run takes too long.
   */
  public static @Nullable String assertAgrees(Project project) {
    Block block = Programs.read(project, false, new Problems());
    Source source = project.files().get(0).source();
    ClassFiles classes = Programs.generate(block, source, CodeOptions.DEFAULT);
    verify(classes);
    Consumer<Machine> compiled = Programs.load(classes);
    Rig expected = Rig.used();
    Rig actual = Rig.used();
    String firstError = null;
    for (double factor : RUNS) {
      for (Rig rig : List.of(expected, actual)) {
        project.inputs().forEach((name, value) -> rig.machine().setInput(name, factor * value));
      }
      Interpreter interpreter = new Interpreter(expected.machine(), MAX_STEPS);
      String error;
      try {
        error =
            DeepStack.runIf(
                block.summary().has(Trait.RECURSES),
                () -> expected.run(machine -> interpreter.run(block)));
      } catch (Interpreter.OutOfSteps e) {
        break;
      }
      Map<String, Double> before = actual.variables();
      assertThat(actual.run(compiled)).as(source.text()).isEqualTo(error);
      assertThat(actual.output()).as(source.text()).hasToString(expected.output().toString());
      firstError = firstError == null ? error : firstError;
      if (!error.isEmpty() && !error.endsWith("more than ten deep")) {
        assertHoldsPartOfTheWork(actual, before, expected, interpreter, source);
        break;
      }
      assertThat(actual.stack()).as(source.text()).isEqualTo(expected.stack());
      assertThat(actual.shownVariables()).as(source.text()).isEqualTo(expected.shownVariables());
    }
    return firstError;
  }

  /**
   * The promise after an error: the bottom of the true stack, and values that variables have had.
   */
  private static void assertHoldsPartOfTheWork(
      Rig actual,
      Map<String, Double> before,
      Rig expected,
      Interpreter interpreter,
      Source source) {
    assertThat(actual.stack())
        .as(source.text())
        .isEqualTo(expected.stack().stream().limit(actual.machine().depth()).toList());
    actual
        .variables()
        .forEach(
            (name, value) ->
                assertThat(value.equals(before.get(name)) || interpreter.hasStored(name, value))
                    .as("%s is %s after %s", name, value, source.text())
                    .isTrue());
  }

  /**
   * Before a writer that computes nothing, ASM checks the data flow against the class's own frames,
   * in one pass.
   */
  public static void verify(ClassFiles classes) {
    for (byte[] file : classes.files().values()) {
      new ClassReader(file).accept(new CheckClassAdapter(new ClassWriter(0), true), 0);
    }
  }
}
