package dev.stackyard.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.compiler.driver.CodeOptions;
import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.driver.Programs;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.testing.blocks.BlockProgram;
import dev.stackyard.compiler.testing.blocks.BlockProgram.Outcome;
import dev.stackyard.compiler.testing.blocks.Parentheses;
import dev.stackyard.compiler.testing.blocks.RandomBlocks;
import dev.stackyard.runtime.EvaluationException;
import dev.stackyard.runtime.Machine;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

/** Compiled talc gives the same bits and errors as the tree that its text was printed from. */
class BlockMeaningTest {
  private static final List<Map<String, Double>> INPUTS =
      List.of(
          Map.of("x", 1.5, "Q10", -2.0),
          Map.of("x", 3.0, "Q10", 0.7),
          Map.of("x", -0.75, "Q10", 1.0));

  @Property(tries = 100, seed = "1", shrinking = ShrinkingMode.OFF)
  void minimalParentheses(@ForAll long seed, @ForAll boolean stops) {
    agrees(RandomBlocks.program(seed, 1), Parentheses.MINIMAL, stops);
  }

  @Property(tries = 50, seed = "2", shrinking = ShrinkingMode.OFF)
  void parenthesesEverywhere(@ForAll long seed, @ForAll boolean stops) {
    agrees(RandomBlocks.program(seed, 2), Parentheses.EVERYWHERE, stops);
  }

  @Property(tries = 4, seed = "3", shrinking = ShrinkingMode.OFF)
  void longEnoughToSplit(@ForAll long seed) {
    agrees(RandomBlocks.program(seed, 12), Parentheses.MINIMAL, false);
  }

  /** Also makes sure that the generator has not decayed into programs that only fail. */
  private static void agrees(BlockProgram program, Parentheses parentheses, boolean stops) {
    String text = program.text(parentheses);
    Consumer<Machine> compiled = compile(text, stops ? Rules.OnError.STOP : Rules.OnError.IEEE);
    for (Map<String, Double> inputs : INPUTS) {
      Outcome expected = program.evaluate(inputs, stops);
      assertThat(run(compiled, inputs, program.variables()))
          .as("%s with %s", text, inputs)
          .isEqualTo(expected);
      Statistics.collect(
          expected.error().isEmpty()
              && expected.variables().values().stream().allMatch(Double::isFinite));
    }
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 20));
  }

  private static Consumer<Machine> compile(String text, Rules.OnError onError) {
    Source source = new Source("test", text);
    Project.SourceFile file =
        new Project.SourceFile(Language.TALC, source, Rules.DEFAULT.withOnError(onError));
    Project project =
        new Project(List.of(file), List.of(), INPUTS.get(0), CodeOptions.DEFAULT, false);
    return Programs.compile(
        Programs.read(project, false, new Problems()), source, CodeOptions.DEFAULT);
  }

  private static Outcome run(
      Consumer<Machine> compiled, Map<String, Double> inputs, List<String> variables) {
    Machine machine = new Machine().setOutput(Writer.nullWriter());
    inputs.forEach(machine::setInput);
    try {
      compiled.accept(machine);
    } catch (EvaluationException e) {
      return Outcome.failure(e.code());
    }
    Map<String, Double> values = new TreeMap<>();
    variables.forEach(name -> values.put(name, machine.variable(name)));
    return new Outcome(values, "");
  }
}
