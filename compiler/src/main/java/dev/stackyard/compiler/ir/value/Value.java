package dev.stackyard.compiler.ir.value;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Table;
import dev.stackyard.compiler.ir.ValueType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An operand. */
public sealed interface Value {
  ValueType type();

  default boolean is(double number) {
    return this instanceof Constant constant && Double.compare(constant.value(), number) == 0;
  }

  /** Compared by its bits, so that 0 and -0 differ. */
  record Constant(double value) implements Value {
    public static final Constant ZERO = new Constant(0);
    public static final Constant ONE = new Constant(1);
    public static final Constant INFINITY = new Constant(Double.POSITIVE_INFINITY);

    @Override
    public ValueType type() {
      return ValueType.NUMBER;
    }

    /** Returns the result of an operation if all of its operands are constants. */
    public static @Nullable Constant fold(Operation operation, List<Value> operands) {
      double[] numbers = new double[operands.size()];
      for (int i = 0; i < numbers.length; i++) {
        if (!(operands.get(i) instanceof Constant constant)) {
          return null;
        }
        numbers[i] = constant.value();
      }
      return new Constant(operation.evaluate(numbers));
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Constant constant && constant.is(value);
    }

    @Override
    public int hashCode() {
      return Double.hashCode(value);
    }
  }

  record Whole(long value, ValueType type) implements Value {}

  record ConstantList(Table table) implements Value {
    @Override
    public ValueType type() {
      return table.type();
    }
  }

  /** Visible from its definition to the end of its block. Ids are dense within a routine. */
  record Temp(int id, ValueType type) implements Value {
    public Temp(int id) {
      this(id, ValueType.NUMBER);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Temp temp && temp.id == id;
    }

    @Override
    public int hashCode() {
      return id;
    }
  }
}
