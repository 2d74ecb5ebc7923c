package dev.stackyard.compiler.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.compiler.backend.ClassFiles;
import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.driver.Programs;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.ir.stack.Block;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.runtime.EvaluationException;
import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.state.Labels;
import dev.stackyard.runtime.state.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicVerifier;
import org.objectweb.asm.util.CheckClassAdapter;

/** Checks generated classes with ASM's verifier, and their behaviour against the interpreter. */
public final class Oracle {
  private static final int MAX_STEPS = 200_000;
  private static final int STACK_LIMIT = 2_000;

  private Oracle() {}

  /**
   * Everything that a run leaves to see. Of the errors, only a recursion overflow promises a state.
   */
  private record Outcome(String output, String error, List<String> state) {}

  public static Project project(
      Language language, String text, boolean vintage, Project... libraries) {
    Source source = new Source("test", text);
    Rules rules = new Rules(vintage, null, false, null);
    return new Project(
        List.of(new Project.SourceFile(language, source, rules)),
        List.of(libraries),
        Map.of("x", 1.5, "Q10", -2.0),
        false,
        false);
  }

  /** Returns the error that both ended with, "" for none, or null if the program runs too long. */
  public static @Nullable String assertAgrees(Project project) {
    Block block = Programs.read(project, false, new Problems());
    Source source = project.files().get(0).source();
    verify(Programs.generate(block, source, false));
    Outcome expected;
    try {
      expected = outcome(project, machine -> new Interpreter(machine, MAX_STEPS).run(block));
    } catch (Interpreter.OutOfSteps e) {
      return null;
    }
    Outcome actual = outcome(project, Programs.compile(block, source, false));
    assertThat(actual).as(source.text()).isEqualTo(expected);
    return expected.error();
  }

  public static void verify(ClassFiles classes) {
    for (byte[] file : classes.files().values()) {
      ClassNode node = new ClassNode();
      new ClassReader(file).accept(new CheckClassAdapter(node, false), 0);
      for (MethodNode method : node.methods) {
        try {
          new Analyzer<>(new BasicVerifier()).analyze(node.name, method);
        } catch (AnalyzerException e) {
          throw new AssertionError(method.name, e);
        }
      }
    }
  }

  private static Outcome outcome(Project project, Consumer<Machine> program) {
    StringBuilder output = new StringBuilder();
    Machine machine = new Machine().setOutput(output).setMessages(new StringBuilder());
    machine.setFullPrecision(true).setSeed(1).setStackLimit(STACK_LIMIT);
    project.inputs().forEach(machine::setInput);
    String error = "";
    try {
      program.accept(machine);
    } catch (EvaluationException e) {
      // An overflow inside a method on doubles is noticed at its call.
      error = e.code().equals("STK OVFL") ? e.code() : e.getMessage();
      if (!e.code().equals("RECURSION OVFL")) {
        return new Outcome(output.toString(), error, List.of());
      }
    }
    State state = State.of(machine);
    List<String> values =
        new ArrayList<>(List.of("degrees " + (error.isEmpty() && state.settings.degrees)));
    DoubleStream.of(state.stack.toArray()).forEach(value -> values.add(bits(state, value)));
    for (String name : new TreeSet<>(state.variables.names())) {
      double value = state.variables.get(name, 0);
      // Storing the value that a variable starts with anyway makes no difference.
      if (value != 0 && value != project.inputs().getOrDefault(name, 0.0)) {
        values.add(name + " " + bits(state, value));
      }
    }
    return new Outcome(output.toString(), error, values);
  }

  private static String bits(State state, double value) {
    return Labels.isLabel(value) ? state.labels.decode(value) : Double.toHexString(value);
  }
}
