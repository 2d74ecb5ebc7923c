package dev.stackyard.benchmarks;

import org.codehaus.commons.compiler.CompileException;
import org.openjdk.jmh.annotations.Setup;

/** A formula that is mostly small powers. */
public class Polynomial extends FormulaComparison {
  @Setup
  public void compile() throws CompileException {
    compile("1.1*x^2 + 2.2*y^3 + 3.3*x^4", "1.1*pow(x, 2) + 2.2*pow(y, 3) + 3.3*pow(x, 4)");
  }
}
