package dev.stackyard.benchmarks;

import java.util.List;

/**
 * One line of the report: our time as a share of another's.
 *
 * @param ours a benchmark, as {@code Class.method}; likewise {@code theirs}
 */
record Row(String work, String against, String ours, String theirs, double target) {
  private static final String JAVA = "hand-written Java";

  static final List<Row> ALL =
      List.of(
          of("savage", JAVA, "Savage", "java", 1.05),
          of("nested loops, n = 1,000", JAVA, "NestedLoops", "java", 1.05),
          of("`*C` through a jar", JAVA, "ComplexProduct", "java", 1.05),
          of("push 1,000 values, then sum them", "a `double[]`", "GrowingStack", "java", 1.5));

  private static Row of(String work, String against, String type, String theirs, double target) {
    return new Row(work, against, type + ".stackyard", type + "." + theirs, target);
  }

  String type() {
    return ours.substring(0, ours.indexOf('.'));
  }
}
