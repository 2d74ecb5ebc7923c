package dev.stackyard.compiler.frontend.talc.resolve;

import dev.stackyard.compiler.frontend.Library;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.ir.ParameterList;
import dev.stackyard.compiler.ir.ValueType;
import java.util.Set;

/** Something to call, with any number of arguments within some bounds. */
public sealed interface Function extends Declaration
    permits BuiltIn, Function.Defined, Function.Self, Function.Host {
  int ANY = Integer.MAX_VALUE;

  Set<ValueType> NUMBER = Set.of(ValueType.NUMBER);
  Set<ValueType> NUMBER_OR_LIST = Set.of(ValueType.NUMBER, ValueType.LIST);
  Set<ValueType> LIST_OR_MATRIX = Set.of(ValueType.LIST, ValueType.MATRIX);
  Set<ValueType> ANY_TYPE = Set.copyOf(ValueType.OF_SOURCES);

  int least();

  int most();

  /**
   * The types that an argument can have, by its position and the number of arguments. Where that is
   * only a number, a list makes the call apply to each element.
   */
  Set<ValueType> takes(int position, int count);

  default Shape result(int count) {
    return Shape.NUMBER;
  }

  /** Whether it can take its argument without parentheses. */
  default boolean isPrefix() {
    return least() == 1 && most() <= 2;
  }

  /** An earlier definition, in any dialect. */
  record Defined(Names.Callee callee) implements Function {
    @Override
    public int least() {
      return callee.summary().takes();
    }

    @Override
    public int most() {
      return least();
    }

    @Override
    public Set<ValueType> takes(int position, int count) {
      ValueType type = callee.definition().parameters().type(position);
      return callee.definition().isPlaceholder() && !type.isList() ? ANY_TYPE : Set.of(type);
    }

    @Override
    public Shape result(int count) {
      return callee.definition().isPlaceholder()
          ? Shape.UNKNOWN
          : new Shape(callee.definition().results());
    }
  }

  /** The definition that encloses the call. */
  record Self(ParameterList parameters, Shape results) implements Function {
    @Override
    public int least() {
      return parameters.names().size();
    }

    @Override
    public int most() {
      return least();
    }

    @Override
    public Set<ValueType> takes(int position, int count) {
      return Set.of(parameters.type(position));
    }

    @Override
    public Shape result(int count) {
      return results;
    }
  }

  /** A host function takes a varying count of numbers, or else one list. */
  record Host(Library.Overloads family) implements Function {
    @Override
    public int least() {
      return family.least() == 1 ? 1 : 0;
    }

    @Override
    public int most() {
      return family.least() == 1 ? family.most() : ANY;
    }

    @Override
    public Set<ValueType> takes(int position, int count) {
      return count == 1 ? NUMBER_OR_LIST : NUMBER;
    }
  }
}
