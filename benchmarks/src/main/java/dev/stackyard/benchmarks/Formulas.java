package dev.stackyard.benchmarks;

import org.codehaus.commons.compiler.CompileException;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The twenty examples. The report takes their geometric mean, so each needs only one fork. */
@Fork(1)
public class Formulas extends FormulaComparison {
  @Param Example example = Example.GRAVITY;

  @Setup
  public void compile() throws CompileException {
    compile(example.talc, example.java);
  }
}
