package dev.stackyard.compiler.ir.value;

import dev.stackyard.compiler.ir.HostFunction;
import dev.stackyard.compiler.ir.IntegerOperation;
import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.source.Span;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** What a {@link Statement.Let} does with its operands. */
public sealed interface Action
    permits Action.Compute,
        Action.Use,
        Action.Call,
        Action.Forward,
        Action.Argument,
        Action.Result,
        Action.Host,
        Action.OnList,
        Action.OnIntegers,
        Action.Indexed,
        Action.Read,
        Action.Write,
        Action.ArrayRead,
        Action.ArrayWrite,
        Action.Return,
        BlockAction {
  /** Whether the result depends on the operands alone, and it has no side effect. */
  default boolean isPure() {
    return this instanceof Compute
        || this instanceof OnIntegers
        || (this instanceof OnList onList
            && onList.operation().isShareable()
            && !onList.operation().isChecked())
        || (this instanceof Call call && call.callee().isPure());
  }

  /** Returns the same action with its cell replaced, if it has one. */
  default Action onCells(IntUnaryOperator replacement) {
    if (this instanceof Read read) {
      return new Read(replacement.applyAsInt(read.cell()));
    }
    return this instanceof Write write ? new Write(replacement.applyAsInt(write.cell())) : this;
  }

  record Compute(Operation operation) implements Action {}

  record Use(Service service, List<String> texts, Span site) implements Action {}

  record Call(Signature callee) implements Action {}

  /** Calls a routine that puts its several results straight into this routine's array. */
  record Forward(Signature callee) implements Action {}

  /** Stores an argument for the next call, whose callee takes them in its array. */
  record Argument(int index) implements Action {}

  /** Fetches one of the several results of the latest call. */
  record Result(int index) implements Action {}

  record Host(HostFunction function) implements Action {}

  record OnList(ListOperation operation, Span site) implements Action {}

  record OnIntegers(IntegerOperation operation) implements Action {}

  /**
   * A read or write whose index is an int. From a table of whole numbers, it can read an integer.
   */
  record Indexed(OnList access) implements Action {}

  /** Reads a cell: a variable that carries a value out of a branch or around a loop. */
  record Read(int cell) implements Action {}

  record Write(int cell) implements Action {}

  /** Reads from the routine's array parameter. */
  record ArrayRead(int index) implements Action {}

  record ArrayWrite(int index) implements Action {}

  /** Ends the routine, with its result if it has one. Always the last statement. */
  record Return() implements Action {}
}
