package dev.stackyard.benchmarks;

import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The twenty examples. Each is timed at a call site of its own, with the other nineteen hot. */
@Fork(1)
public class Formulas extends FormulaComparison {
  @Param Example example = Example.GRAVITY;

  @Setup
  public void compile() {
    Application.heat(Stream.of(Example.values()).filter(other -> other != example).toList());
    compile(example.talc, example.java);
  }
}
