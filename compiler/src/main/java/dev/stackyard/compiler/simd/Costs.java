package dev.stackyard.compiler.simd;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.simd.Trace.Fork;
import dev.stackyard.compiler.simd.Trace.Path;
import dev.stackyard.runtime.services.Lanes;
import java.util.ArrayList;
import java.util.List;

/** Estimates whether blocks beat the scalar loop, and from what length. Figures are in cycles. */
final class Costs {
  /** A scalar pass waits this long for its accumulator, however little else it does. */
  private static final double LATENCY = 3.2;

  /** For each row of a loop that the JIT does not vectorise. */
  private static final double SCALAR_STAGE = 1;

  /**
   * The scalar loop of a sum waits for its total. One that writes elements keeps its values in
   * registers and does not.
   */
  private static final double ELEMENT_WISE_STAGE = 1.5;

  /** For each lane of an accumulator, to clear it and to fold it. */
  private static final double LANE = 1;

  /** A product is folded one lane after another, and checked at each. */
  private static final double PRODUCT_LANE = 5;

  private static final double START_OF_LOOP = 280;
  private static final double START_OF_STAGE = 50;

  private Costs() {}

  /** What one row costs on its way to some point of a path. */
  private record Cost(double scalar, double inBlocks, double start) {
    Cost plus(double moreScalar, double moreInBlocks, double moreStart) {
      return new Cost(scalar + moreScalar, inBlocks + moreInBlocks, start + moreStart);
    }

    double gain(double latency) {
      return Math.max(latency, scalar) - inBlocks;
    }
  }

  /** Returns the fewest passes that repay the start, or infinity if the loop would hardly gain. */
  static double breakEven(Trace trace) {
    List<Cost> leaves = new ArrayList<>();
    int fetches = trace.fetches().size() + trace.stores().size();
    double latency = trace.accumulators().isEmpty() ? 1 : LATENCY;
    collect(
        trace,
        trace.root(),
        new Cost(0, 0, START_OF_LOOP)
            .plus(
                0.4 * fetches,
                (trace.stores().isEmpty() ? 0.15 : 0.35) * fetches,
                START_OF_STAGE * fetches),
        leaves);
    double gain = leaves.stream().mapToDouble(leaf -> leaf.gain(latency)).average().orElseThrow();
    double scalar = leaves.stream().mapToDouble(Cost::scalar).average().orElseThrow();
    if (gain < 0.2 * Math.max(latency, scalar)
        || leaves.stream().anyMatch(leaf -> leaf.gain(latency) < 0)) {
      return Double.POSITIVE_INFINITY;
    }
    double start = leaves.stream().mapToDouble(Cost::start).max().orElseThrow();
    double lanes =
        trace.accumulators().stream()
            .mapToDouble(
                accumulator -> accumulator.reduction() == Reduction.PRODUCT ? PRODUCT_LANE : LANE)
            .sum();
    double withinBlock = gain > lanes ? start / (gain - lanes) : Double.POSITIVE_INFINITY;
    double beyondBlock = Math.max(Lanes.ROWS, (start + lanes * Lanes.ROWS) / gain);
    return Math.ceil(Math.min(withinBlock, beyondBlock));
  }

  private static void collect(Trace trace, Path path, Cost before, List<Cost> leaves) {
    Cost cost = before;
    List<Stage> stages = Stage.schedule(path.steps(), path.faults(), trace.exactSteps());
    for (Stage stage : stages) {
      cost = cost.plus(0, costOf(stage, trace), START_OF_STAGE);
      cost = cost.plus(0.5 * stage.faults().size(), 0.5 * stage.faults().size(), 0);
      for (Let step : stage.steps()) {
        cost = plus(cost, step, stage.kind());
      }
    }
    Fork fork = path.fork();
    if (fork == null) {
      leaves.add(cost);
    } else {
      cost = cost.plus(0.5, Stage.endsInScalar(stages) ? 1 : 1 + SCALAR_STAGE, START_OF_STAGE);
      collect(trace, fork.then(), cost, leaves);
      collect(trace, fork.otherwise(), cost, leaves);
    }
  }

  private static double costOf(Stage stage, Trace trace) {
    if (!trace.stores().isEmpty()) {
      return ELEMENT_WISE_STAGE;
    }
    return stage.kind() == Stage.Kind.SCALAR ? SCALAR_STAGE : 0.1;
  }

  private static Cost plus(Cost cost, Let step, Stage.Kind kind) {
    Operation operation = step.operation();
    if (operation == null) {
      return cost;
    }
    return switch (operation) {
      case DIVIDE, RECIPROCAL, SQRT -> cost.plus(5, 1.5, 0);
      case SELECT, SIGN, EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL ->
          cost.plus(1, 1, 0);
      default ->
          switch (kind) {
            case VECTOR -> cost.plus(0.4, 0.1, 0);
            case KERNEL -> cost.plus(16, 7, 3 * START_OF_STAGE);
            case SCALAR -> cost.plus(15, 15, 0);
          };
    };
  }
}
