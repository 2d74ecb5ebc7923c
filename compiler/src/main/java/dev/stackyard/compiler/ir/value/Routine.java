package dev.stackyard.compiler.ir.value;

import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The code of one method. Its parameters are the temporaries with the first ids.
 *
 * @param ids the number of ids taken by temporaries and cells
 * @param recursion where it first calls something recursive, if it does
 * @param parameterNames by position, for a debugger
 */
public record Routine(
    Signature signature,
    Role role,
    Source source,
    List<Statement> body,
    int ids,
    @Nullable Span recursion,
    boolean hasLists,
    Map<Integer, LocalName> parameterNames) {
  public enum Role {
    /** Called only from within the compilation. */
    INTERNAL,
    /**
     * Internal, and runs its body once for each row of a block. Its first parameter is the number
     * of rows. It returns how many rows it sent to the first side of a split, or -1 after a break.
     */
    ROW_LOOP,
    ENTRY,
    /** An entry that needs a machine and is passed none, so borrows its thread's. */
    BORROWING_ENTRY
  }

  public boolean isEntry() {
    return role == Role.ENTRY || role == Role.BORROWING_ENTRY;
  }

  public boolean borrowsMachine() {
    return role == Role.BORROWING_ENTRY;
  }

  public Routine with(List<Statement> newBody, int newIds) {
    return new Routine(
        signature, role, source, newBody, newIds, recursion, hasLists, parameterNames);
  }
}
