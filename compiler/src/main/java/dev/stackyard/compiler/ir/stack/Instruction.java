package dev.stackyard.compiler.ir.stack;

import dev.stackyard.compiler.ir.HostFunction;
import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.LoopDirection;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.Table;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Work;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One step of a stack machine. Operands are listed deepest first. */
public sealed interface Instruction {
  Span span();

  /** Returns a copy with another source position. */
  Instruction at(Span place);

  /** The instructions nested in this one. */
  default List<List<Instruction>> blocks() {
    return List.of();
  }

  /** Returns the same instruction with each of its blocks changed. */
  default Instruction mapBlocks(UnaryOperator<List<Instruction>> change) {
    return this;
  }

  /** The variables that the instruction itself may store, not counting those of its blocks. */
  default List<Variable> stored() {
    return List.of();
  }

  /** Visits every instruction of a block, and of the blocks within, in order. */
  static void walk(List<Instruction> block, Consumer<Instruction> visitor) {
    for (Instruction instruction : Work.over(block)) {
      visitor.accept(instruction);
      for (List<Instruction> inner : instruction.blocks()) {
        walk(inner, visitor);
      }
    }
  }

  record Push(double value, Span span) implements Instruction {
    @Override
    public Push at(Span place) {
      return new Push(value, place);
    }
  }

  /**
   * Replaces an operation's operands with its result.
   *
   * @param skipsLabels if so, a label on top means "do nothing", and one beneath "drop the top"; if
   *     not, a label counts as NaN
   */
  record Apply(Operation operation, boolean skipsLabels, Span span) implements Instruction {
    @Override
    public Apply at(Span place) {
      return new Apply(operation, skipsLabels, place);
    }
  }

  /** Takes some values and puts back those at the given indexes. */
  record Shuffle(int takes, List<Integer> order, Span span) implements Instruction {
    @Override
    public Shuffle at(Span place) {
      return new Shuffle(takes, order, place);
    }
  }

  /**
   * Fails if the stack is over the machine's limit. Scratch values between two of these are free.
   */
  record CheckLimit(Span span) implements Instruction {
    @Override
    public CheckLimit at(Span place) {
      return new CheckLimit(place);
    }
  }

  record Load(Variable variable, Span span) implements Instruction {
    @Override
    public Load at(Span place) {
      return new Load(variable, place);
    }
  }

  record Store(Variable variable, Span span) implements Instruction {
    @Override
    public Store at(Span place) {
      return new Store(variable, place);
    }

    @Override
    public List<Variable> stored() {
      return List.of(variable);
    }
  }

  /** Replaces a valid index, from 0, with the value of that variable of the array. */
  record LoadAt(List<Variable> array, Span span) implements Instruction {
    @Override
    public LoadAt at(Span place) {
      return new LoadAt(array, place);
    }
  }

  /** Takes a value and, on top of it, a valid index. */
  record StoreAt(List<Variable> array, Span span) implements Instruction {
    @Override
    public StoreAt at(Span place) {
      return new StoreAt(array, place);
    }

    @Override
    public List<Variable> stored() {
      return array;
    }
  }

  record Invoke(Service service, List<String> texts, Span span) implements Instruction {
    @Override
    public Invoke at(Span place) {
      return new Invoke(service, texts, place);
    }
  }

  record PushTable(Table table, Span span) implements Instruction {
    @Override
    public PushTable at(Span place) {
      return new PushTable(table, place);
    }
  }

  /** Replaces some numbers with the list of them. */
  record MakeList(int length, Span span) implements Instruction {
    @Override
    public MakeList at(Span place) {
      return new MakeList(length, place);
    }
  }

  /** Replaces an operation's operands with its result. */
  record OnList(ListOperation operation, Span span) implements Instruction {
    @Override
    public OnList at(Span place) {
      return new OnList(operation, place);
    }
  }

  record CallHost(HostFunction function, Span span) implements Instruction {
    @Override
    public CallHost at(Span place) {
      return new CallHost(function, place);
    }
  }

  /**
   * Runs a definition with fresh local variables.
   *
   * @param isolated if so, it starts in radians, cannot change its caller's angle unit, and does
   *     its arithmetic on NaN where it is handed a label
   */
  record Call(Definition callee, boolean isolated, Span span) implements Instruction {
    @Override
    public Call at(Span place) {
      return new Call(callee, isolated, place);
    }
  }

  /**
   * Calls a definition that leads back to this code, unless {@link #MAX_DEPTH} such calls are under
   * way.
   *
   * @param effect that of the definition, if it has a fixed one
   */
  record Recur(Definition target, @Nullable Effect effect, Span span) implements Instruction {
    public static final int MAX_DEPTH = 1_000;
    public static final String CODE = "RECURSION OVFL";
    public static final String REASON = CODE + ": calls nest deeper than the limit of 1,000";

    @Override
    public Recur at(Span place) {
      return new Recur(target, effect, place);
    }
  }

  /** How many values some code takes from the stack, and how many it leaves in their place. */
  record Effect(int takes, int leaves) {}

  /** Takes a condition and runs one arm. */
  record Branch(List<Instruction> then, List<Instruction> otherwise, Span span)
      implements Instruction {
    @Override
    public Branch at(Span place) {
      return new Branch(then, otherwise, place);
    }

    @Override
    public List<List<Instruction>> blocks() {
      return List.of(then, otherwise);
    }

    @Override
    public Branch mapBlocks(UnaryOperator<List<Instruction>> change) {
      return new Branch(change.apply(then), change.apply(otherwise), span);
    }
  }

  /**
   * Repeats its body. With a counter it takes a whole count, stores the counter before each pass,
   * and stores 0 when the passes run out. An upward counter starts at 0. Without a counter the loop
   * is endless.
   */
  record Loop(
      @Nullable Variable counter, LoopDirection direction, List<Instruction> body, Span span)
      implements Instruction {
    @Override
    public Loop at(Span place) {
      return new Loop(counter, direction, body, place);
    }

    @Override
    public List<Variable> stored() {
      return counter == null ? List.of() : List.of(counter);
    }

    @Override
    public List<List<Instruction>> blocks() {
      return List.of(body);
    }

    @Override
    public Loop mapBlocks(UnaryOperator<List<Instruction>> change) {
      return new Loop(counter, direction, change.apply(body), span);
    }
  }

  /**
   * A group of instructions that share scratch variables, and so must stay in one method.
   *
   * @param meaning what they compute, for the passes that need to know
   */
  record Composite(List<Instruction> steps, Meaning meaning, Span span) implements Instruction {
    @Override
    public Composite at(Span place) {
      return new Composite(steps, meaning, place);
    }

    @Override
    public List<List<Instruction>> blocks() {
      return List.of(steps);
    }

    @Override
    public Composite mapBlocks(UnaryOperator<List<Instruction>> change) {
      Meaning changed =
          meaning instanceof Meaning.Smoothed smoothed
              ? new Meaning.Smoothed(change.apply(smoothed.form()))
              : meaning;
      return new Composite(change.apply(steps), changed, span);
    }
  }

  /**
   * Replaces a numerical method's operands with its answer. It becomes a loop only when it is
   * lowered.
   *
   * @param triesNewton whether a root's search may use the function's derivative
   * @param variable holds each point in turn, and then gets its old value back
   * @param body pushes the function's value
   */
  record Solve(
      NumericalMethod method,
      boolean triesNewton,
      Variable variable,
      List<Instruction> body,
      Span span)
      implements Instruction {
    @Override
    public Solve at(Span place) {
      return new Solve(method, triesNewton, variable, body, place);
    }

    @Override
    public List<List<Instruction>> blocks() {
      return List.of(body);
    }

    @Override
    public Solve mapBlocks(UnaryOperator<List<Instruction>> change) {
      return new Solve(method, triesNewton, variable, change.apply(body), span);
    }

    @Override
    public List<Variable> stored() {
      return List.of(variable);
    }
  }

  /** Takes a condition and, unless it is 0, leaves the innermost loop or starts its next pass. */
  record Jump(boolean exits, Span span) implements Instruction {
    @Override
    public Jump at(Span place) {
      return new Jump(exits, place);
    }
  }
}
