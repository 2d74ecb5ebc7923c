package dev.stackyard.compiler.ir.value;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.runtime.services.Lanes;
import java.util.List;

/**
 * An action on the thread's {@link Lanes}: numbered buffers with one value for each row of a block.
 * All but {@link Kernel} occur only in a {@link Routine.Role#ROW_LOOP}, and act on its current row.
 */
public sealed interface BlockAction extends Action {
  /** The buffers that it touches. */
  List<Integer> buffers();

  String describe(String operands);

  /** Gives 0 in the first row, 1 in the second, and so on. */
  record RowNumber() implements BlockAction {
    @Override
    public List<Integer> buffers() {
      return List.of();
    }

    @Override
    public String describe(String operands) {
      return "row";
    }
  }

  record Load(int buffer) implements BlockAction {
    @Override
    public List<Integer> buffers() {
      return List.of(buffer);
    }

    @Override
    public String describe(String operands) {
      return "buffer" + buffer + "[row]";
    }
  }

  record Store(int buffer) implements BlockAction {
    @Override
    public List<Integer> buffers() {
      return List.of(buffer);
    }

    @Override
    public String describe(String operands) {
      return "buffer" + buffer + "[row] := " + operands;
    }
  }

  /**
   * Stores its second operand in the row that its first one numbers. A split has moved the current
   * row.
   */
  record Scatter(int buffer) implements BlockAction {
    @Override
    public List<Integer> buffers() {
      return List.of(buffer);
    }

    @Override
    public String describe(String operands) {
      return "scatter (" + operands + ") to buffer" + buffer;
    }
  }

  /** Sends the row to one side of a split, by appending each operand to its buffer. */
  record Append(boolean isFirstSide, List<Integer> buffers) implements BlockAction {
    @Override
    public String describe(String operands) {
      return "append (" + operands + ") to buffers " + buffers;
    }
  }

  /**
   * Runs an operation's SIMD kernel. Its operand is the number of rows.
   *
   * @param buffers four: the results', the operands', and then scratch space
   */
  record Kernel(Operation operation, List<Integer> buffers) implements BlockAction {
    public static final int BUFFERS = 4;

    @Override
    public String describe(String operands) {
      return "buffer"
          + buffers.get(0)
          + " := "
          + operation.methodName()
          + " of buffers "
          + buffers.subList(1, 1 + operation.arity())
          + ", for "
          + operands
          + " rows";
    }
  }
}
