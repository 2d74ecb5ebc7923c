package dev.stackyard.compiler.simd;

import dev.stackyard.compiler.ir.ParameterList;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.ir.value.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;

/** Collects the routines that one SIMD loop calls, and gives each a name of its own. */
final class Helpers {
  private final Routine owner;
  private final List<Routine> routines = new ArrayList<>();
  private final IntSupplier serialNumbers;

  Helpers(Routine owner, IntSupplier serialNumbers) {
    this.owner = owner;
    this.serialNumbers = serialNumbers;
  }

  List<Routine> routines() {
    return List.copyOf(routines);
  }

  Signature add(
      String purpose,
      Routine.Role role,
      List<ValueType> parameters,
      List<Statement> body,
      int ids) {
    String name = owner.signature().name() + "$" + purpose + serialNumbers.getAsInt();
    Signature signature =
        Signature.of(name, ParameterList.unnamed(parameters), ValueType.numbers(1));
    routines.add(
        new Routine(
            signature,
            role,
            owner.source(),
            body,
            ids,
            null,
            ValueType.anyIsList(parameters),
            Map.of()));
    return signature;
  }
}
