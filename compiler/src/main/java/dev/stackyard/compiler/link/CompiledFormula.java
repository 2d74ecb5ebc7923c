package dev.stackyard.compiler.link;

import dev.stackyard.compiler.source.Span;
import dev.stackyard.runtime.Formula;
import java.util.List;

/** The superclass of generated formulas. Each overrides the {@code eval} of its own arity. */
public abstract class CompiledFormula implements Formula {
  public static final int MAX_FIXED_ARITY = 6;
  public static final String CONSTRUCTOR =
      "(Ljava/util/List;Ldev/stackyard/compiler/link/Columns;Ldev/stackyard/compiler/link/Derivatives;Ljava/lang/String;)V";

  private final List<String> parameters;
  private final Columns engine;

  private final String text;

  private final Derivatives derivatives;

  protected CompiledFormula(
      List<String> parameters, Columns engine, Derivatives derivatives, String text) {
    this.derivatives = derivatives;
    this.text = text;
    this.parameters = parameters;
    this.engine = engine;
  }

  /** Takes an array of the right length. A formula with more parameters overrides this instead. */
  protected double evalArray(double[] x) {
    return switch (x.length) {
      case 0 -> eval();
      case 1 -> eval(x[0]);
      case 2 -> eval(x[0], x[1]);
      case 3 -> eval(x[0], x[1], x[2]);
      case 4 -> eval(x[0], x[1], x[2], x[3]);
      case 5 -> eval(x[0], x[1], x[2], x[3], x[4]);
      default -> eval(x[0], x[1], x[2], x[3], x[4], x[5]);
    };
  }

  @Override
  public final List<String> parameters() {
    return parameters;
  }

  @Override
  public double eval() {
    throw wrongCount(0, "argument");
  }

  @Override
  public double eval(double a) {
    throw wrongCount(1, "argument");
  }

  @Override
  public double eval(double a, double b) {
    throw wrongCount(2, "argument");
  }

  @Override
  public double eval(double a, double b, double c) {
    throw wrongCount(3, "argument");
  }

  @Override
  public double eval(double a, double b, double c, double d) {
    throw wrongCount(4, "argument");
  }

  @Override
  public double eval(double a, double b, double c, double d, double e) {
    throw wrongCount(5, "argument");
  }

  @Override
  public double eval(double a, double b, double c, double d, double e, double f) {
    throw wrongCount(6, "argument");
  }

  @Override
  public final double eval(double... arguments) {
    if (arguments.length != parameters.size()) {
      throw wrongCount(arguments.length, "argument");
    }
    return evalArray(arguments);
  }

  @Override
  public final void evalColumns(double[] out, double[]... columns) {
    check(out, columns);
    engine.job(out, columns).runSerially();
  }

  @Override
  public final void evalColumnsParallel(double[] out, double[]... columns) {
    check(out, columns);
    engine.job(out, columns).runInParallel();
  }

  @Override
  public final Formula derivative(String parameter) {
    int index = parameters.indexOf(parameter);
    if (index < 0) {
      throw new IllegalArgumentException(
          Span.quote(parameter) + " is not among the parameters " + parameters);
    }
    return derivatives.partial(index);
  }

  @Override
  public final double gradient(double[] at, double[] slopes) {
    if (at.length != parameters.size() || slopes.length != at.length) {
      throw at.length != parameters.size()
          ? wrongCount(at.length, "argument")
          : wrongCount(slopes.length, "slope");
    }
    return derivatives.gradient(this, at, slopes);
  }

  @Override
  public final String toString() {
    return "Formula" + parameters + ": " + text;
  }

  private void check(double[] out, double[][] columns) {
    if (columns.length != parameters.size()) {
      throw wrongCount(columns.length, "column");
    }
    for (int i = 0; i < columns.length; i++) {
      if (columns[i].length != out.length) {
        throw new IllegalArgumentException(
            "columns of unequal length: "
                + parameters.get(i)
                + " has "
                + columns[i].length
                + " rows, but the output has "
                + out.length);
      }
    }
  }

  private IllegalArgumentException wrongCount(int given, String noun) {
    return new IllegalArgumentException(
        "the formula takes "
            + parameters.size()
            + " "
            + noun
            + "(s) "
            + parameters
            + ", but got "
            + given);
  }
}
