package dev.stackyard.compiler.formula;

import dev.stackyard.compiler.flat.FlatCode;
import dev.stackyard.compiler.flat.RowInterpreter;
import dev.stackyard.runtime.Formula;
import org.jspecify.annotations.Nullable;

/**
 * A formula that is interpreted until it is hot, and then forwards each call to its compiled twin.
 * Both run the same optimised operations, and so give the same bits.
 */
public final class InterpretedFormula extends AbstractFormula {
  /** By now the interpreter has lost about the time that loading and warming a class takes. */
  public static final int HOT_CALLS = 4_000;

  private final Forms forms;
  private final FlatCode code;

  /** Threads may race on these; then the class is compiled a little later, or twice. */
  private @Nullable AbstractFormula compiled;

  private int calls;

  InterpretedFormula(Forms forms, FlatCode code) {
    super(forms);
    this.forms = forms;
    this.code = code;
  }

  @Override
  FlatCode flat() {
    return code;
  }

  @Override
  public double eval() {
    Formula hot = compiled;
    return hot != null ? hot.eval() : interpret(0, 0, 0, 0, 0, 0, 0);
  }

  @Override
  public double eval(double a) {
    Formula hot = compiled;
    return hot != null ? hot.eval(a) : interpret(1, a, 0, 0, 0, 0, 0);
  }

  @Override
  public double eval(double a, double b) {
    Formula hot = compiled;
    return hot != null ? hot.eval(a, b) : interpret(2, a, b, 0, 0, 0, 0);
  }

  @Override
  public double eval(double a, double b, double c) {
    Formula hot = compiled;
    return hot != null ? hot.eval(a, b, c) : interpret(3, a, b, c, 0, 0, 0);
  }

  @Override
  public double eval(double a, double b, double c, double d) {
    Formula hot = compiled;
    return hot != null ? hot.eval(a, b, c, d) : interpret(4, a, b, c, d, 0, 0);
  }

  @Override
  public double eval(double a, double b, double c, double d, double e) {
    Formula hot = compiled;
    return hot != null ? hot.eval(a, b, c, d, e) : interpret(5, a, b, c, d, e, 0);
  }

  @Override
  public double eval(double a, double b, double c, double d, double e, double f) {
    Formula hot = compiled;
    return hot != null ? hot.eval(a, b, c, d, e, f) : interpret(6, a, b, c, d, e, f);
  }

  @Override
  protected double evalArray(double[] arguments) {
    AbstractFormula hot = compiled;
    if (hot != null) {
      return hot.evalArray(arguments);
    }
    double[] slots = countAndTakeSlots();
    System.arraycopy(arguments, 0, slots, 0, parameters().size());
    return RowInterpreter.run(code, slots);
  }

  private double interpret(int given, double a, double b, double c, double d, double e, double f) {
    checkCount(given, "argument");
    double[] slots = countAndTakeSlots();
    slots[0] = a;
    slots[1] = b;
    slots[2] = c;
    slots[3] = d;
    slots[4] = e;
    slots[5] = f;
    return RowInterpreter.run(code, slots);
  }

  private double[] countAndTakeSlots() {
    if (++calls >= HOT_CALLS) {
      calls = 0;
      compiled = forms.compiled();
    }
    return RowInterpreter.slotsFor(code);
  }
}
