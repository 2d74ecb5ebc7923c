package dev.stackyard.compiler.link;

/** The superclass of a formula's bytecode. Each class overrides the one method of its own arity. */
public abstract class Evaluator {
  public static final int MAX_FIXED_ARITY = 6;

  protected Evaluator() {}

  public double eval() {
    throw new UnsupportedOperationException();
  }

  public double eval(double a) {
    throw new UnsupportedOperationException();
  }

  public double eval(double a, double b) {
    throw new UnsupportedOperationException();
  }

  public double eval(double a, double b, double c) {
    throw new UnsupportedOperationException();
  }

  public double eval(double a, double b, double c, double d) {
    throw new UnsupportedOperationException();
  }

  public double eval(double a, double b, double c, double d, double e) {
    throw new UnsupportedOperationException();
  }

  public double eval(double a, double b, double c, double d, double e, double f) {
    throw new UnsupportedOperationException();
  }

  /** Takes an array of the right length. A formula with more parameters overrides this instead. */
  public double evalArray(double[] x) {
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
}
