package dev.stackyard.compiler.frontend;

import dev.stackyard.compiler.ir.HostFunction;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a source is read for, and what it can see.
 *
 * @param inputs the names that are known to be inputs
 * @param openInputs whether any name that means nothing else is an input too
 * @param random a source of random numbers to use in place of a machine's
 */
public record Context(
    Purpose purpose,
    Set<String> inputs,
    boolean openInputs,
    Library library,
    @Nullable HostFunction random) {

  public enum Purpose {
    PROGRAM,
    /** One line of many, so the end of the text is not the end of the input. */
    SESSION,
    /** Leaves its one result on the stack instead of printing it. */
    FORMULA
  }

  public static Context of(Purpose purpose, Set<String> inputs, Library library) {
    return new Context(purpose, inputs, false, library, null);
  }

  public boolean isOpenInput(String word) {
    return openInputs && Names.isIdentifier(word);
  }
}
