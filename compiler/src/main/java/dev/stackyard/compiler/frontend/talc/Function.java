package dev.stackyard.compiler.frontend.talc;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.ir.ListRef;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;

/** Something to call, with any number of arguments within some bounds. */
record Function(int least, int most, Emitter emitter) {
  static final int ANY = Integer.MAX_VALUE;

  interface Emitter {
    /** Adds the code of the arguments and of the call, and returns the number of results. */
    int emit(Code code, List<Argument> arguments);
  }

  static Function withOneResult(int least, int most, BiConsumer<Code, List<Argument>> emit) {
    return new Function(
        least,
        most,
        (code, arguments) -> {
          emit.accept(code, arguments);
          return 1;
        });
  }

  /** For a function that finds its arguments on the stack. */
  static Function strict(int arity, Consumer<Code> emit) {
    return strict(arity, arity, (code, count) -> emit.accept(code));
  }

  static Function strict(int least, int most, ObjIntConsumer<Code> emit) {
    return withOneResult(
        least,
        most,
        (code, arguments) -> {
          arguments.forEach(argument -> argument.pushNumber(code));
          emit.accept(code, arguments.size());
        });
  }

  /** For a definition, which finds its numbers on the stack and is handed its lists. */
  static Function defined(
      int numbers, Set<Integer> listPositions, int results, BiConsumer<Code, List<ListRef>> call) {
    int arity = numbers + listPositions.size();
    return new Function(
        arity,
        arity,
        (code, arguments) -> {
          List<ListRef> lists = new ArrayList<>();
          for (int i = 0; i < arity; i++) {
            if (listPositions.contains(i)) {
              lists.add(arguments.get(i).makeList(code));
            } else {
              arguments.get(i).pushNumber(code);
            }
          }
          call.accept(code, List.copyOf(lists));
          return results;
        });
  }

  /** Whether it can take its argument without parentheses. */
  boolean isPrefix() {
    return least == 1 && most <= 2;
  }
}
