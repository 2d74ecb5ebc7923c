package dev.stackyard.compiler.formula;

import dev.stackyard.compiler.flat.FlatCode;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.runtime.Formula;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The superclass of every formula. A compiled formula is a generated subclass that overrides the
 * {@code eval} of its own arity, so a call site that sees one formula inlines its code.
 *
 * <p>Threads may race on the fields. The values that they store are equivalent and safe to publish.
 */
public abstract class AbstractFormula implements Formula {
  public static final int MAX_FIXED_ARITY = 6;

  private final Forms forms;
  private final int arity;
  private volatile @Nullable Columns columns;
  private @Nullable Derivatives derivatives;

  protected AbstractFormula(Forms forms) {
    this.forms = forms;
    this.arity = forms.parameters().size();
  }

  /**
   * Takes the arguments from the start of an array, which may be longer. A formula with more
   * parameters overrides this instead.
   */
  protected double evalArray(double[] x) {
    return switch (arity) {
      case 0 -> eval();
      case 1 -> eval(x[0]);
      case 2 -> eval(x[0], x[1]);
      case 3 -> eval(x[0], x[1], x[2]);
      case 4 -> eval(x[0], x[1], x[2], x[3]);
      case 5 -> eval(x[0], x[1], x[2], x[3], x[4]);
      default -> eval(x[0], x[1], x[2], x[3], x[4], x[5]);
    };
  }

  @Nullable FlatCode flat() {
    return forms.flat();
  }

  @Override
  public final List<String> parameters() {
    return forms.parameters();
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
    checkCount(arguments.length, "argument");
    return evalArray(arguments);
  }

  @Override
  public final void evalColumns(double[] out, double[]... inputs) {
    job(out, inputs).runSerially();
  }

  @Override
  public final void evalColumnsParallel(double[] out, double[]... inputs) {
    job(out, inputs).runInParallel();
  }

  @Override
  public final Formula derivative(String parameter) {
    int index = parameters().indexOf(parameter);
    if (index < 0) {
      throw new IllegalArgumentException(
          Span.quote(parameter) + " is not among the parameters " + parameters());
    }
    return derivatives().partial(index);
  }

  @Override
  public final double gradient(double[] at, double[] slopes) {
    checkCount(at.length, "argument");
    checkCount(slopes.length, "slope");
    return derivatives().gradient(this, at, slopes);
  }

  @Override
  public final String toString() {
    return "Formula" + parameters() + ": " + forms.description();
  }

  private Derivatives derivatives() {
    Derivatives known = derivatives;
    if (known == null) {
      known = new Derivatives(forms);
      derivatives = known;
    }
    return known;
  }

  private ColumnJob job(double[] out, double[][] inputs) {
    checkCount(inputs.length, "column");
    for (int i = 0; i < inputs.length; i++) {
      if (inputs[i].length != out.length) {
        throw new IllegalArgumentException(
            "columns of unequal length: "
                + parameters().get(i)
                + " has "
                + inputs[i].length
                + " rows, but the output has "
                + out.length);
      }
    }
    Columns known = columns;
    if (known == null) {
      known = new Columns(forms, flat());
      columns = known;
    }
    return known.job(out, inputs);
  }

  final void checkCount(int given, String noun) {
    if (given != arity) {
      throw wrongCount(given, noun);
    }
  }

  private IllegalArgumentException wrongCount(int given, String noun) {
    return new IllegalArgumentException(
        "the formula takes " + arity + " " + noun + "(s) " + parameters() + ", but got " + given);
  }
}
