package dev.stackyard.benchmarks;

import java.util.List;

/**
 * One line of the report: our time as a share of the fastest of some others.
 *
 * @param type the benchmark class, of which {@code ours} and {@code theirs} are methods
 * @param parameter the one value of its parameter to report, or empty for the mean of all
 * @param target NaN for a row that only explains another
 * @param byFork whether to set our slowest fork against their fastest
 */
record Row(
    String work,
    String against,
    String type,
    String ours,
    List<String> theirs,
    String parameter,
    double target,
    boolean byFork) {
  /** Takes the other methods with a bar between them. */
  static Row of(
      String work, String against, String type, String ours, String theirs, double target) {
    return new Row(work, against, type, ours, List.of(theirs.split("\\|", 0)), "", target, false);
  }

  Row at(Object value) {
    return new Row(work, against, type, ours, theirs, value.toString(), target, byFork);
  }

  Row inEveryFork() {
    return new Row(work, against, type, ours, theirs, parameter, target, true);
  }
}
