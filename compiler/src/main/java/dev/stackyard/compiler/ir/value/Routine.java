package dev.stackyard.compiler.ir.value;

import dev.stackyard.compiler.source.Source;
import java.util.List;

/**
 * The code of one method. Its parameters are the temporaries with the first ids.
 *
 * @param isEntry whether it is called from outside the compilation
 * @param hasMachine whether it works with a machine, which it borrows unless it is passed one
 * @param ids the number of ids taken by temporaries and cells
 */
public record Routine(
    Signature signature,
    boolean isEntry,
    boolean hasMachine,
    Source source,
    List<Statement> body,
    int ids) {

  public Routine with(List<Statement> newBody, int newIds) {
    return new Routine(signature, isEntry, hasMachine, source, newBody, newIds);
  }
}
