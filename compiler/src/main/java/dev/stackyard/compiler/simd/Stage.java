package dev.stackyard.compiler.simd;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.value.BlockAction;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.ir.value.Value.Temp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Some steps of a path that share one pass over the rows of a block. */
record Stage(Kind kind, List<Let> steps, List<Condition> faults) {
  /** The JIT vectorises only a short loop. */
  private static final int MAX_VECTOR_STEPS = 10;

  /** Its loads and stores count too, each as several steps. */
  private static final int MAX_VECTOR_WEIGHT = 26;

  private static final int ACCESS_WEIGHT = 3;

  /** Keeps a stage's method below the size at which the JIT would refuse it. */
  private static final int MAX_SCALAR_STEPS = 30;

  enum Kind {
    /** A generated loop of operations that the JIT vectorises. */
    VECTOR,
    /** One call to a kernel of the runtime. */
    KERNEL,
    /** A generated loop of anything else. Java 17 vectorises no comparison. */
    SCALAR;

    static Kind of(Let step, Set<Value> exactSteps) {
      Operation operation = step.operation();
      if (operation == null || operation.isVectorizable()) {
        return step.action() instanceof BlockAction.Scatter ? SCALAR : VECTOR;
      }
      Value last = step.operands().get(step.operands().size() - 1);
      return operation.gainsFromKernel(last instanceof Constant known ? known.value() : Double.NaN)
              && !exactSteps.contains(step.result())
          ? KERNEL
          : SCALAR;
    }
  }

  Stage(Kind kind) {
    this(kind, new ArrayList<>(), new ArrayList<>());
  }

  /** Groups steps and faults into few stages, each of which needs only the results before it. */
  static List<Stage> schedule(List<Let> steps, List<Condition> faults, Set<Value> exactSteps) {
    List<Stage> stages = new ArrayList<>();
    Map<Value, Integer> homes = new HashMap<>();
    List<Let> ready = new ArrayList<>();
    for (Let step : steps) {
      if (step.operation() == null && step.operands().isEmpty()) {
        // A load costs nothing to delay, so it goes into the stage of its user.
        ready.add(step);
        continue;
      }
      int home = place(Kind.of(step, exactSteps), step.operands(), homes, stages);
      ready.add(step);
      for (Let placed : ready) {
        stages.get(home).steps.add(placed);
        homes.put(placed.result(), home);
      }
      ready.clear();
    }
    for (Condition fault : faults) {
      stages.get(place(Kind.SCALAR, fault.operands(), homes, stages)).faults.add(fault);
    }
    return stages;
  }

  /** Whether the last stage could also split the rows. */
  static boolean endsInScalar(List<Stage> stages) {
    return !stages.isEmpty() && stages.get(stages.size() - 1).kind == Kind.SCALAR;
  }

  /** The values that it reads, its own results among them. */
  Set<Value> operands() {
    Set<Value> operands = new LinkedHashSet<>();
    steps.forEach(step -> operands.addAll(step.operands()));
    faults.forEach(fault -> operands.addAll(fault.operands()));
    return operands;
  }

  /** Returns the index of the latest stage of a kind that can take more work, or of a new one. */
  private static int place(
      Kind kind, List<Value> operands, Map<Value, Integer> homes, List<Stage> stages) {
    int earliest =
        operands.stream().mapToInt(value -> homes.getOrDefault(value, 0)).max().orElse(0);
    for (int i = stages.size() - 1; i >= earliest; i--) {
      if (stages.get(i).kind == kind) {
        if (stages.get(i).hasRoom(operands)) {
          return i;
        }
        break;
      }
    }
    stages.add(new Stage(kind));
    return stages.size() - 1;
  }

  /** Counts the buffers that it would read, and the results that it would only pass on. */
  private int accessesWith(List<Value> moreOperands) {
    Set<Value> read = operands();
    read.addAll(moreOperands);
    int accesses = 1;
    for (Let step : steps) {
      accesses += read.remove(step.result()) ? 0 : 1;
    }
    return accesses + (int) read.stream().filter(Temp.class::isInstance).count();
  }

  private boolean hasRoom(List<Value> operands) {
    return switch (kind) {
      case VECTOR ->
          steps.size() < MAX_VECTOR_STEPS
              && steps.size() + 1 + ACCESS_WEIGHT * accessesWith(operands) <= MAX_VECTOR_WEIGHT;
      case KERNEL -> false;
      case SCALAR -> steps.size() + faults.size() < MAX_SCALAR_STEPS;
    };
  }
}
