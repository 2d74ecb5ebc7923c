package dev.stackyard.benchmarks;

/**
 * Formulas from physics, finance and statistics, in talc and as a Java programmer would write them.
 * All are meaningful for x, y and z between 0.1 and 0.9.
 */
public enum Example {
  KINETIC_ENERGY("0.5*x*y^2", "0.5*x*y*y"),
  GRAVITY("6.674e-11*x*y/z^2", "6.674e-11*x*y/(z*z)"),
  LORENTZ_FACTOR("1/sqrt(1 - x^2)", "1/sqrt(1 - x*x)"),
  PROJECTILE_RANGE("x^2*sin(2*y)/9.81", "x*x*sin(2*y)/9.81"),
  DAMPED_OSCILLATION("x*exp(-y*z)*cos(6.2832*z)", "x*exp(-y*z)*cos(6.2832*z)"),
  PLANCK("x^3/(exp(x/y) - 1)", "pow(x, 3)/(exp(x/y) - 1)"),
  LENNARD_JONES("4*x*((y/z)^12 - (y/z)^6)", "4*x*(pow(y/z, 12) - pow(y/z, 6))"),
  BAROMETRIC("101325*(1 - 0.2256*x)^5.2559", "101325*pow(1 - 0.2256*x, 5.2559)"),
  PHASE_ANGLE("atan((x*y - 1/(x*z))/2)", "atan((x*y - 1/(x*z))/2)"),
  LAW_OF_COSINES("sqrt(x^2 + y^2 - 2*x*y*cos(z))", "sqrt(x*x + y*y - 2*x*y*cos(z))"),
  COMPOUND_INTEREST("x*(1 + y/12)^(120*z)", "x*pow(1 + y/12, 120*z)"),
  LOAN_PAYMENT("x*(y/12)/(1 - (1 + y/12)^(-360))", "x*(y/12)/(1 - pow(1 + y/12, -360))"),
  CONTINUOUS_DISCOUNT("x*exp(-y*z)", "x*exp(-y*z)"),
  BLACK_SCHOLES_D1(
      "(ln(x/0.5) + (0.05 + y^2/2)*z)/(y*sqrt(z))", "(log(x/0.5) + (0.05 + y*y/2)*z)/(y*sqrt(z))"),
  PORTFOLIO_RISK(
      "sqrt(x^2*y^2 + (1 - x)^2*z^2 + 0.6*x*(1 - x)*y*z)",
      "sqrt(x*x*y*y + (1 - x)*(1 - x)*z*z + 0.6*x*(1 - x)*y*z)"),
  NORMAL_DENSITY(
      "exp(-((x - y)/z)^2/2)/(z*sqrt(2*pi))",
      "exp(-((x - y)/z)*((x - y)/z)/2)/(z*sqrt(2*3.141592653589793))"),
  LOGISTIC("1/(1 + exp(-(x + y*z)))", "1/(1 + exp(-(x + y*z)))"),
  BINARY_ENTROPY("-x*ln(x) - (1 - x)*ln(1 - x)", "-x*log(x) - (1 - x)*log(1 - x)"),
  WEIBULL_SURVIVAL("exp(-((x/y)^(1 + z)))", "exp(-pow(x/y, 1 + z))"),
  STANDARD_SCORE("(x - y)/(z/sqrt(30))", "(x - y)/(z/sqrt(30))");

  final String talc;
  final String java;

  Example(String talc, String java) {
    this.talc = talc;
    this.java = java;
  }
}
