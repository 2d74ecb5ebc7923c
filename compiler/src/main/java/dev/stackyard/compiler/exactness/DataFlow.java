package dev.stackyard.compiler.exactness;

import static dev.stackyard.compiler.exactness.Dependences.EXACT_USES;

import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.Unhandled;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Escape;
import dev.stackyard.compiler.ir.value.Statement.If;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.source.Work;
import dev.stackyard.runtime.services.Workspace;
import java.util.ArrayList;
import java.util.List;

/** Records what each value of one routine is made from, and which values have an exact use. */
final class DataFlow {
  private final Routine routine;
  private final Signature self;
  private final Dependences graph;

  /** The node of the temporary or cell with id 0. The others follow it. */
  private final int firstId;

  private final int solverRanges;
  private final int solverSamples;

  /** All that has been pushed so far. A later push cannot reach an earlier pop. */
  private int stack;

  private final List<Value> argumentsInArray = new ArrayList<>();
  private Signature latestCallee;

  /**
   * The conditions under which a statement runs. A cell's value leaves a loop only through other
   * cells, so it depends on {@code inPass} alone.
   *
   * @param inPass those since the start of the innermost loop's pass
   * @param ofPass those that cut such a pass short
   * @param outside those under which that loop runs
   */
  private record Guards(int inPass, int ofPass, int outside) {}

  private DataFlow(Routine routine, Dependences graph) {
    this.routine = routine;
    this.self = routine.signature();
    this.graph = graph;
    firstId = graph.addNodes(routine.ids());
    solverRanges = graph.addNode();
    solverSamples = graph.addNode();
    stack = graph.nodeOf(new Place.StackBefore(self.name()));
    latestCallee = self;
  }

  /** Returns the first of the nodes that stand for the routine's ids. */
  static int record(Routine routine, Dependences graph) {
    DataFlow flow = new DataFlow(routine, graph);
    flow.routine();
    return flow.firstId;
  }

  private void routine() {
    for (int id = 0; id < self.parameters().size(); id++) {
      graph.depend(firstId + id, graph.nodeOf(new Place.Argument(self.name(), id)));
    }
    int start = graph.addNode();
    block(routine.body(), new Guards(start, start, graph.nodeOf(new Place.Calls(self.name()))));
    graph.depend(graph.nodeOf(new Place.StackAfter(self.name())), stack);
  }

  private void block(List<Statement> block, Guards guards) {
    for (Statement statement : Work.over(block)) {
      feed(EXACT_USES, ExactUses.of(statement));
      if (statement instanceof Let let) {
        let(let, guards);
      } else if (statement instanceof If branch) {
        int inArm = madeFrom(guards.inPass());
        feed(inArm, branch.operands());
        Guards ofArm = new Guards(inArm, guards.ofPass(), guards.outside());
        branch.blocks().forEach(arm -> block(arm, ofArm));
      } else if (statement instanceof Repeat loop) {
        loop(loop, guards);
      } else {
        // The condition of a break is the loop's bound.
        graph.depend(statement == Escape.BREAK ? EXACT_USES : guards.ofPass(), guards.inPass());
      }
    }
  }

  private void loop(Repeat loop, Guards guards) {
    int stackAtHead = madeFrom(stack);
    stack = stackAtHead;
    int pass = graph.addNode();
    block(loop.body(), new Guards(pass, pass, all(guards)));
    graph.depend(stackAtHead, stack);
  }

  private void let(Let let, Guards guards) {
    Action action = let.action();
    List<Value> operands = let.operands();
    int result = let.result() == null ? graph.addNode() : firstId + let.result().id();
    if (action instanceof Action.Compute) {
      feed(result, operands);
    } else if (action instanceof Action.Read read) {
      graph.depend(result, firstId + read.cell());
    } else if (action instanceof Action.Write write) {
      feed(firstId + write.cell(), operands);
      graph.depend(firstId + write.cell(), guards.inPass());
    } else if (action instanceof Action.OnList onList) {
      // Whatever decides a length is exact already.
      feed(result, onList.operation().kind() == ListOperation.Kind.MEASURE ? List.of() : operands);
    } else if (action instanceof Action.Use use) {
      use(use, operands, result, guards);
    } else if (action instanceof Action.Argument) {
      argumentsInArray.addAll(operands);
    } else if (action instanceof Action.Host) {
      feed(result, arguments(operands));

    } else if (action instanceof Action.Call call) {
      call(call.callee(), arguments(operands), guards);
      graph.depend(result, resultOf(call.callee(), 0));
    } else if (action instanceof Action.Forward forward) {
      call(forward.callee(), arguments(operands), guards);
      for (int i = 0; i < self.results(); i++) {
        graph.depend(resultOf(self, i), resultOf(forward.callee(), i));
      }
    } else if (action instanceof Action.Result fetched) {
      graph.depend(result, resultOf(latestCallee, fetched.index()));
    } else if (action instanceof Action.ArrayRead read) {
      graph.depend(result, graph.nodeOf(new Place.Argument(self.name(), read.index())));
    } else if (action instanceof Action.ArrayWrite write) {
      feed(resultOf(self, write.index()), operands);
    } else if (action instanceof Action.Return) {
      feed(resultOf(self, 0), operands);
    } else {
      throw new Unhandled(action);
    }
  }

  private void use(Action.Use use, List<Value> operands, int result, Guards guards) {
    Service service = use.service();
    if (service.count(Workspace.class) > 0) {
      solve(service, operands, result);
      return;
    }
    feed(result, operands);
    switch (service) {
      case PUSH, PUSH_RESERVED -> {
        stack = madeFrom(stack);
        store(stack, operands, guards);
      }
      case POP, DEPTH -> graph.depend(result, stack);
      case STORE, BIND_INPUT -> store(variableOf(use), operands, guards);
      case LOAD, LOAD_OR_INPUT, INPUT, INPUT_OR -> graph.depend(result, variableOf(use));
      case SET_ELEMENT -> store(graph.nodeOf(new Place.IndexedVariables()), operands, guards);
      case ELEMENT -> graph.depend(result, graph.nodeOf(new Place.IndexedVariables()));
      default -> {}
    }
  }

  /** A solver stops by a tolerance, so its samples matter only if its answer must be exact. */
  private void solve(Service service, List<Value> operands, int result) {
    if (service == Service.STEP) {
      feed(solverSamples, operands);
      return;
    }
    feed(solverRanges, operands);
    graph.depend(result, solverRanges);
    if (service == Service.END) {
      graph.depend(result, solverSamples);
    }
  }

  private void call(Signature callee, List<Value> arguments, Guards guards) {
    for (int i = 0; i < arguments.size(); i++) {
      feed(graph.nodeOf(new Place.Argument(callee.name(), i)), arguments.subList(i, i + 1));
    }
    if (callee.takesMachine()) {
      graph.depend(graph.nodeOf(new Place.Calls(callee.name())), all(guards));
      graph.depend(graph.nodeOf(new Place.StackBefore(callee.name())), stack);
      stack = graph.nodeOf(new Place.StackAfter(callee.name()));
    }
    if (callee.equals(self)) {
      // Recursion is a loop, and these conditions are its bound.
      graph.depend(EXACT_USES, all(guards));
    }
    latestCallee = callee;
  }

  /** Returns a call's arguments: its operands, or else what was stored for it. */
  private List<Value> arguments(List<Value> operands) {
    List<Value> arguments = argumentsInArray.isEmpty() ? operands : List.copyOf(argumentsInArray);
    argumentsInArray.clear();
    return arguments;
  }

  private void store(int memory, List<Value> values, Guards guards) {
    feed(memory, values);
    graph.depend(memory, all(guards));
  }

  private void feed(int node, List<Value> values) {
    for (Value value : values) {
      if (value instanceof Temp temp) {
        graph.depend(node, firstId + temp.id());
      }
    }
  }

  private int all(Guards guards) {
    int node = madeFrom(guards.inPass());
    graph.depend(node, guards.outside());
    return node;
  }

  private int madeFrom(int source) {
    int node = graph.addNode();
    graph.depend(node, source);
    return node;
  }

  private int resultOf(Signature callee, int index) {
    return graph.nodeOf(new Place.Result(callee.name(), index));
  }

  private int variableOf(Action.Use use) {
    return graph.nodeOf(new Place.Variable(use.texts().get(0)));
  }
}
