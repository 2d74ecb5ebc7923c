package dev.stackyard.compiler.ir.value;

import dev.stackyard.compiler.ir.HostFunction;
import dev.stackyard.compiler.ir.ListQuery;
import dev.stackyard.compiler.ir.ListRef;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.source.Span;
import java.util.List;

/** What a {@link Statement.Let} does with its operands. */
public sealed interface Action
    permits Action.Compute,
        Action.Use,
        Action.Call,
        Action.Forward,
        Action.Argument,
        Action.Result,
        Action.Host,
        Action.Query,
        Action.Fill,
        Action.Read,
        Action.Write,
        Action.ArrayRead,
        Action.ArrayWrite,
        Action.Return,
        BlockAction {
  /** Whether the result depends on the operands alone, and it has no side effect. */
  default boolean isPure() {
    return this instanceof Compute
        || (this instanceof Query query && query.query().isPure())
        || (this instanceof Call call && call.callee().isPure());
  }

  /** The lists that it reads or passes on. */
  default List<ListRef> lists() {
    return List.of();
  }

  record Compute(Operation operation) implements Action {}

  record Use(Service service, List<String> texts, Span site) implements Action {}

  record Call(Signature callee, List<ListRef> lists) implements Action {
    public Call(Signature callee) {
      this(callee, List.of());
    }
  }

  /** Calls a routine that puts its several results straight into this routine's array. */
  record Forward(Signature callee, List<ListRef> lists) implements Action {}

  /** Stores an argument for the next call, whose callee takes them in its array. */
  record Argument(int index) implements Action {}

  /** Fetches one of the several results of the latest call. */
  record Result(int index) implements Action {}

  record Host(HostFunction function, List<ListRef> lists) implements Action {}

  record Query(ListQuery query, ListRef list, Span site) implements Action {
    @Override
    public List<ListRef> lists() {
      return List.of(list);
    }
  }

  /** Sets one element of a local list, counted from 0. */
  record Fill(ListRef.Local list, int index) implements Action {}

  /** Reads a cell: a variable that carries a value out of a branch or around a loop. */
  record Read(int cell) implements Action {}

  record Write(int cell) implements Action {}

  /** Reads from the routine's array parameter. */
  record ArrayRead(int index) implements Action {}

  record ArrayWrite(int index) implements Action {}

  /** Ends the routine, with its result if it has one. Always the last statement. */
  record Return() implements Action {}
}
