package dev.stackyard.compiler.formula;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.flat.FlatCode;
import dev.stackyard.compiler.flat.RowInterpreter;
import dev.stackyard.compiler.link.Evaluator;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.runtime.Formula;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A formula that is interpreted until it is hot, since loading a class costs more than a thousand
 * calls do. Both tiers run the same optimised operations, and so give the same bits.
 *
 * <p>Threads may race on any field. Whatever they make is alike, and safe to publish.
 */
public final class TieredFormula implements Formula {
  /** By now the interpreter has lost about the time that loading and warming a class takes. */
  public static final int HOT_CALLS = 4_000;

  /**
   * A handle that is no constant keeps the JIT from inlining the interpreter, which would bloat a
   * hot call.
   */
  @SuppressWarnings("FieldCanBeFinal")
  private static MethodHandle outOfLine = findInterpreter();

  private final Forms forms;
  private final int arity;
  private final @Nullable FlatCode flat;
  private @Nullable Evaluator bytecode;
  private int calls;
  private volatile @Nullable Columns columns;
  private @Nullable Derivatives derivatives;

  public TieredFormula(Forms forms) {
    this.forms = forms;
    this.arity = forms.parameters().size();
    this.flat = forms.flat();
    this.bytecode = flat == null ? forms.bytecode() : null;
  }

  @Override
  public List<String> parameters() {
    return forms.parameters();
  }

  @Override
  public double eval() {
    Evaluator hot = bytecode;
    return hot != null && arity == 0 ? hot.eval() : interpret(0, 0, 0, 0, 0, 0, 0);
  }

  @Override
  public double eval(double a) {
    Evaluator hot = bytecode;
    return hot != null && arity == 1 ? hot.eval(a) : interpret(1, a, 0, 0, 0, 0, 0);
  }

  @Override
  public double eval(double a, double b) {
    Evaluator hot = bytecode;
    return hot != null && arity == 2 ? hot.eval(a, b) : interpret(2, a, b, 0, 0, 0, 0);
  }

  @Override
  public double eval(double a, double b, double c) {
    Evaluator hot = bytecode;
    return hot != null && arity == 3 ? hot.eval(a, b, c) : interpret(3, a, b, c, 0, 0, 0);
  }

  @Override
  public double eval(double a, double b, double c, double d) {
    Evaluator hot = bytecode;
    return hot != null && arity == 4 ? hot.eval(a, b, c, d) : interpret(4, a, b, c, d, 0, 0);
  }

  @Override
  public double eval(double a, double b, double c, double d, double e) {
    Evaluator hot = bytecode;
    return hot != null && arity == 5 ? hot.eval(a, b, c, d, e) : interpret(5, a, b, c, d, e, 0);
  }

  @Override
  public double eval(double a, double b, double c, double d, double e, double f) {
    Evaluator hot = bytecode;
    return hot != null && arity == 6 ? hot.eval(a, b, c, d, e, f) : interpret(6, a, b, c, d, e, f);
  }

  @Override
  public double eval(double... arguments) {
    checkCount(arguments.length, "argument");
    Evaluator hot = bytecode;
    if (hot != null) {
      return hot.evalArray(arguments);
    }
    double[] slots = slots();
    System.arraycopy(arguments, 0, slots, 0, arity);
    return RowInterpreter.run(requireNonNull(flat), slots);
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

  private static MethodHandle findInterpreter() {
    try {
      return MethodHandles.lookup()
          .findVirtual(
              TieredFormula.class,
              "interpretRow",
              MethodType.methodType(double.class, int.class)
                  .appendParameterTypes(
                      Collections.nCopies(Evaluator.MAX_FIXED_ARITY, double.class)));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private double interpret(int count, double a, double b, double c, double d, double e, double f) {
    try {
      return (double) outOfLine.invokeExact(this, count, a, b, c, d, e, f);
    } catch (Throwable failure) {
      throw ColumnJob.<RuntimeException>rethrow(failure);
    }
  }

  double interpretRow(int count, double a, double b, double c, double d, double e, double f) {
    checkCount(count, "argument");
    double[] slots = slots();
    slots[0] = a;
    slots[1] = b;
    slots[2] = c;
    slots[3] = d;
    slots[4] = e;
    slots[5] = f;
    return RowInterpreter.run(requireNonNull(flat), slots);
  }

  /** Counts a call to the interpreter, and returns its slots. */
  private double[] slots() {
    if (++calls >= HOT_CALLS && bytecode == null) {
      bytecode = forms.bytecode();
    }
    return RowInterpreter.slotsFor(requireNonNull(flat));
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
      throw new IllegalArgumentException(
          "the formula takes " + arity + " " + noun + "(s) " + parameters() + ", but got " + given);
    }
  }
}
