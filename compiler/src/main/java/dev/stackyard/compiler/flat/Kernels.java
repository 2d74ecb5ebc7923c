package dev.stackyard.compiler.flat;

import dev.stackyard.compiler.backend.KernelClass;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.load.Loader;
import dev.stackyard.compiler.supertypes.Kernel;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The kernels, each generated when some formula first needs it. */
final class Kernels {
  private static final int MASKS = 1 << FlatCode.WIDTH;

  /** Threads may race to fill an entry; their kernels are alike and have no state. */
  private static final @Nullable Kernel[] KNOWN = new Kernel[Operation.values().length * MASKS];

  private static final Map<Operation, Kernel> SIMD = new ConcurrentHashMap<>();

  private Kernels() {}

  /** Bit i of the mask says that operand i is a constant. */
  @SuppressWarnings("EnumOrdinal") // It is looked up for every step of an interpreted formula.
  static Kernel of(Operation operation, int constantMask) {
    int index = operation.ordinal() * MASKS + constantMask;
    Kernel kernel = KNOWN[index];
    if (kernel == null) {
      String name = Loader.className("Kernel$" + operation.methodName());
      kernel =
          (Kernel)
              Loader.instantiate(KernelClass.generate(name, Kernel.class, operation, constantMask));
      KNOWN[index] = kernel;
    }
    return kernel;
  }

  /** Takes an operation that has SIMD code, none of whose operands is a constant. */
  static Kernel simd(Operation operation) {
    return SIMD.computeIfAbsent(
        operation,
        key -> {
          String name = Loader.className("SimdKernel$" + key.methodName());
          return (Kernel) Loader.instantiate(KernelClass.generateSimd(name, Kernel.class, key));
        });
  }
}
