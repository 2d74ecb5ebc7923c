package dev.stackyard.compiler.simd;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import java.util.List;

/** Writes small constant powers with the operations that the processor has in SIMD. */
final class Powers {
  /** Repeated squaring loses up to about this many ulp. */
  private static final int MAX_EXPONENT = 8;

  private Powers() {}

  interface Emitter {
    Value compute(Operation operation, List<Value> operands);
  }

  /** Emits any other operation as it is. */
  static Value expand(Operation operation, List<Value> operands, Emitter emitter) {
    if (operation == Operation.POW
        && operands.get(1) instanceof Constant constant
        && constant.value() == (int) constant.value()
        && constant.value() != 0
        && Math.abs(constant.value()) <= MAX_EXPONENT) {
      int exponent = (int) constant.value();
      Value base =
          exponent > 0
              ? operands.get(0)
              : emitter.compute(Operation.RECIPROCAL, operands.subList(0, 1));
      return power(base, Math.abs(exponent), emitter);
    }
    return emitter.compute(operation, operands);
  }

  private static Value power(Value base, int exponent, Emitter emitter) {
    if (exponent == 1) {
      return base;
    }
    Value square = emitter.compute(Operation.SQUARE, List.of(power(base, exponent / 2, emitter)));
    return exponent % 2 == 0 ? square : emitter.compute(Operation.MULTIPLY, List.of(square, base));
  }
}
