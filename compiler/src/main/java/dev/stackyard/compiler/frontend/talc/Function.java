package dev.stackyard.compiler.frontend.talc;

import dev.stackyard.compiler.assemble.Code;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;

/**
 * Something to call, with any number of arguments within some bounds.
 *
 * @param emit takes the code of each argument
 */
record Function(int least, int most, BiConsumer<Code, List<Code>> emit) {
  static final int ANY = Integer.MAX_VALUE;

  /** For a function that finds its arguments on the stack. */
  static Function strict(int arity, Consumer<Code> emit) {
    return strict(arity, arity, (code, count) -> emit.accept(code));
  }

  static Function strict(int least, int most, ObjIntConsumer<Code> emit) {
    return new Function(
        least,
        most,
        (code, arguments) -> {
          arguments.forEach(code::addAll);
          emit.accept(code, arguments.size());
        });
  }

  /** Whether it can take its argument without parentheses. */
  boolean isPrefix() {
    return least == 1 && most <= 2;
  }
}
