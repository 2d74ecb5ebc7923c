package dev.stackyard.benchmarks;

import dev.stackyard.compiler.Dialect;
import dev.stackyard.compiler.Stackyard;
import dev.stackyard.runtime.Formula;
import net.objecthunter.exp4j.Expression;
import net.objecthunter.exp4j.ExpressionBuilder;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.ExpressionEvaluator;

/** Compiles a formula in x, y and z with each tool, in the fastest way that the tool offers. */
public final class Peers {
  private Peers() {}

  /** What Janino implements. */
  public interface OfThree {
    double of(double x, double y, double z);
  }

  static Formula stackyard(String talc) {
    return Stackyard.of(Dialect.TALC).formula(talc, "x", "y", "z");
  }

  /** Takes a Java expression, in which the methods of {@code Math} need no prefix. */
  static OfThree janino(String java) {
    String qualified = java.replaceAll("([a-z0-9]+)\\(", "Math.$1(");
    try {
      return new ExpressionEvaluator().createFastEvaluator(qualified, OfThree.class, "x", "y", "z");
    } catch (CompileException e) {
      throw new IllegalArgumentException(java, e);
    }
  }

  /** Takes talc that is also exp4j, but for the name of the natural logarithm. */
  static Expression exp4j(String talc) {
    return new ExpressionBuilder(forExp4j(talc)).variables("x", "y", "z").build();
  }

  static String forExp4j(String talc) {
    return talc.replace("ln(", "log(");
  }
}
