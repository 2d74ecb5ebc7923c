package dev.stackyard.benchmarks;

import java.util.List;

/**
 * One line of the report: our time as a share of the fastest of some others.
 *
 * @param type the benchmark class, of which {@code ours} and {@code theirs} are methods
 * @param parameter the one value of its parameter to report, or empty for all
 * @param target NaN for a row that only explains another
 */
record Row(
    String work,
    String against,
    String type,
    String ours,
    List<String> theirs,
    String parameter,
    double target,
    Summary summary) {

  /** How several measurements become one ratio. */
  enum Summary {
    MEAN,
    /** Our slowest fork against their mean. */
    SLOWEST_FORK,
    /** Our slowest fork against their fastest. */
    SLOWEST_AGAINST_FASTEST_FORK,
    /** The value of the parameter at which we do worst. */
    WORST_PARAMETER
  }

  /** Takes the other methods with a bar between them. */
  static Row of(
      String work, String against, String type, String ours, String theirs, double target) {
    return new Row(
        work, against, type, ours, List.of(theirs.split("\\|", 0)), "", target, Summary.MEAN);
  }

  Row at(Object value) {
    return new Row(work, against, type, ours, theirs, value.toString(), target, summary);
  }

  Row by(Summary other) {
    return new Row(work, against, type, ours, theirs, parameter, target, other);
  }
}
