package dev.stackyard.compiler.metering;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.If;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.source.Work;
import java.util.List;

/**
 * The most time that each action can take, in hundredths of a step. A step is about a microsecond
 * at worst, and mostly far less.
 */
final class Weights {
  static final int STEP = 100;

  /** For each element of a list that is made, copied or searched. */
  static final int ELEMENT = 5;

  /** For each number that is printed. */
  static final int PRINTED = 200;

  private Weights() {}

  /** Leaves out inner loops, which count for themselves. Of a branch it takes the heavier arm. */
  static long of(List<Statement> block) {
    long weight = 0;
    for (Statement statement : Work.over(block)) {
      if (statement instanceof Let let) {
        weight += of(let);
      } else if (statement instanceof If branch) {
        weight += 1 + Math.max(of(branch.then()), of(branch.otherwise()));
      } else {
        weight++;
      }
    }
    return weight;
  }

  static double stepsOf(long weight) {
    return Math.max(1, Math.ceil((double) weight / STEP));
  }

  private static long of(Let let) {
    if (let.action() instanceof Action.Compute compute) {
      return of(compute.operation());
    } else if (let.action() instanceof Action.Use use) {
      return of(use);
    }
    return let.isLocal() ? 0 : 2;
  }

  /** The slow ones are slow at extreme arguments, as the remainder is for a huge quotient. */
  private static long of(Operation operation) {
    return switch (operation) {
      case POLYGAMMA -> 10_000;
      case ROUND_TO, TRUNCATE_TO, GCD, COMBINATIONS -> 300;
      case MOD, FLOOR_MOD, FLOOR_DIVIDE, POWER_SLOPE, SLOPE_BELOW -> 180;
      case POW,
          ROOT,
          CBRT,
          SIN_DEGREES,
          COS_DEGREES,
          TAN_DEGREES,
          COT_DEGREES,
          SEC_DEGREES,
          CSC_DEGREES ->
          70;
      default ->
          (operation.isVectorizable() || operation.isComparison() || operation == Operation.SELECT)
              ? 1
              : 15;
    };
  }

  private static long of(Action.Use use) {
    Service service = use.service();
    long text = use.texts().stream().mapToLong(String::length).sum();
    if (service.traits().contains(Trait.PRINTS)) {
      return PRINTED + 5 * text;
    }
    return switch (service) {
      case WARN -> 1_000;
      case BEGIN_ROOT, BEGIN_ROOT_BETWEEN, BEGIN_INTEGRAL, BEGIN_JUMP_SEARCH, BEGIN_SLOPE, END ->
          100;
      case STEP, RECORD, RECALL -> 30;
      default -> service.checks() ? 1 : 5;
    };
  }
}
