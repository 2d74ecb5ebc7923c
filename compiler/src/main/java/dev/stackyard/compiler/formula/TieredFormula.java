package dev.stackyard.compiler.formula;

import dev.stackyard.compiler.flat.FlatCode;
import dev.stackyard.compiler.link.Evaluator;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.runtime.Formula;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A formula that is interpreted until it is hot, since loading a class costs more than a thousand
 * calls do. Both tiers run the same optimised operations, and so give the same bits.
 *
 * <p>Threads may race on any field. Whatever they make is alike, and safe to publish.
 */
public final class TieredFormula implements Formula {

  private final Forms forms;
  private final int arity;
  private final @Nullable FlatCode flat;
  private Evaluator tier;
  private volatile @Nullable Columns columns;
  private @Nullable Derivatives derivatives;

  public TieredFormula(Forms forms) {
    this.forms = forms;
    this.arity = forms.parameters().size();
    this.flat = forms.flat();
    this.tier =
        flat == null ? forms.bytecode() : new FirstTier(flat, () -> tier = forms.bytecode());
  }

  @Override
  public List<String> parameters() {
    return forms.parameters();
  }

  @Override
  public double eval() {
    checkCount(0, "argument");
    return tier.eval();
  }

  @Override
  public double eval(double a) {
    checkCount(1, "argument");
    return tier.eval(a);
  }

  @Override
  public double eval(double a, double b) {
    checkCount(2, "argument");
    return tier.eval(a, b);
  }

  @Override
  public double eval(double a, double b, double c) {
    checkCount(3, "argument");
    return tier.eval(a, b, c);
  }

  @Override
  public double eval(double a, double b, double c, double d) {
    checkCount(4, "argument");
    return tier.eval(a, b, c, d);
  }

  @Override
  public double eval(double a, double b, double c, double d, double e) {
    checkCount(5, "argument");
    return tier.eval(a, b, c, d, e);
  }

  @Override
  public double eval(double a, double b, double c, double d, double e, double f) {
    checkCount(6, "argument");
    return tier.eval(a, b, c, d, e, f);
  }

  @Override
  public double eval(double... arguments) {
    checkCount(arguments.length, "argument");
    return tier.evalArray(arguments);
  }

  @Override
  public void evalColumns(double[] out, double[]... inputs) {
    job(out, inputs).runSerially();
  }

  @Override
  public void evalColumnsParallel(double[] out, double[]... inputs) {
    job(out, inputs).runInParallel();
  }

  @Override
  public Formula derivative(String parameter) {
    int index = parameters().indexOf(parameter);
    if (index < 0) {
      throw new IllegalArgumentException(
          Span.quote(parameter) + " is not among the parameters " + parameters());
    }
    return derivatives().partial(index);
  }

  @Override
  public double gradient(double[] at, double[] slopes) {
    checkCount(at.length, "argument");
    checkCount(slopes.length, "slope");
    return derivatives().gradient(this, at, slopes);
  }

  @Override
  public String toString() {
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
      known = new Columns(forms, flat);
      columns = known;
    }
    return known.job(out, inputs);
  }

  private void checkCount(int given, String noun) {
    if (given != arity) {
      throw wrongCount(given, noun);
    }
  }

  private IllegalArgumentException wrongCount(int given, String noun) {
    return new IllegalArgumentException(
        "the formula takes " + arity + " " + noun + "(s) " + parameters() + ", but got " + given);
  }
}
