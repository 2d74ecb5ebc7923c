package dev.stackyard.compiler.formula;

import dev.stackyard.compiler.flat.FlatCode;
import dev.stackyard.compiler.flat.RowInterpreter;
import dev.stackyard.compiler.link.Evaluator;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Collections;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Interprets a formula and counts its calls. It has the type of the bytecode that replaces it, so
 * the JIT notices the change, and compiles a caller anew with that bytecode inlined.
 */
public final class FirstTier extends Evaluator {
  /** By now the interpreter has lost about the time that loading and warming a class takes. */
  public static final int HOT_CALLS = 4_000;

  /**
   * A handle that is no constant keeps the JIT from inlining the interpreter into that caller too.
   */
  @SuppressWarnings("FieldCanBeFinal")
  private static MethodHandle outOfLine = findInterpreter();

  /**
   * The JIT inlines two classes at a call, and does best if it has not seen this one there. It
   * starts to look after 200 calls. So the first two formulas of a JVM to get this far do not wait
   * any longer.
   */
  private static final int EARLY_CALLS = 50;

  private static final AtomicInteger EARLY_PLACES = new AtomicInteger(2);

  private final FlatCode code;
  private final Runnable promotion;
  private int calls;

  FirstTier(FlatCode code, Runnable promotion) {
    this.code = code;
    this.promotion = promotion;
  }

  @Override
  public double eval() {
    return call(0, 0, 0, 0, 0, 0);
  }

  @Override
  public double eval(double a) {
    return call(a, 0, 0, 0, 0, 0);
  }

  @Override
  public double eval(double a, double b) {
    return call(a, b, 0, 0, 0, 0);
  }

  @Override
  public double eval(double a, double b, double c) {
    return call(a, b, c, 0, 0, 0);
  }

  @Override
  public double eval(double a, double b, double c, double d) {
    return call(a, b, c, d, 0, 0);
  }

  @Override
  public double eval(double a, double b, double c, double d, double e) {
    return call(a, b, c, d, e, 0);
  }

  @Override
  public double eval(double a, double b, double c, double d, double e, double f) {
    return call(a, b, c, d, e, f);
  }

  @Override
  public double evalArray(double[] arguments) {
    double[] slots = countAndTakeSlots();
    System.arraycopy(arguments, 0, slots, 0, arguments.length);
    return RowInterpreter.run(code, slots);
  }

  private double call(double a, double b, double c, double d, double e, double f) {
    try {
      return (double) outOfLine.invokeExact(this, a, b, c, d, e, f);
    } catch (Throwable failure) {
      throw ColumnJob.<RuntimeException>rethrow(failure);
    }
  }

  double interpret(double a, double b, double c, double d, double e, double f) {
    double[] slots = countAndTakeSlots();
    slots[0] = a;
    slots[1] = b;
    slots[2] = c;
    slots[3] = d;
    slots[4] = e;
    slots[5] = f;
    return RowInterpreter.run(code, slots);
  }

  /** Threads may race on the count; then the bytecode comes a little later, or is made twice. */
  private double[] countAndTakeSlots() {
    if (++calls >= HOT_CALLS
        || (calls == EARLY_CALLS && EARLY_PLACES.get() > 0 && EARLY_PLACES.getAndDecrement() > 0)) {
      calls = 0;
      promotion.run();
    }
    return RowInterpreter.slotsFor(code);
  }

  private static MethodHandle findInterpreter() {
    try {
      return MethodHandles.lookup()
          .findVirtual(
              FirstTier.class,
              "interpret",
              MethodType.methodType(
                  double.class, Collections.<Class<?>>nCopies(MAX_FIXED_ARITY, double.class)));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
