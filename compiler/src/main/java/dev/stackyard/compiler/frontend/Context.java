package dev.stackyard.compiler.frontend;

import dev.stackyard.compiler.ir.HostFunction;
import dev.stackyard.compiler.ir.ParameterList;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a source is read for, and what it can see.
 *
 * @param random a source of random numbers to use in place of a machine's
 * @param declared those of a formula that implements a Java method. It has no names if none are
 *     given.
 * @param evaluator null for one without limits
 */
public record Context(
    Purpose purpose,
    SuppliedNames supplied,
    Library library,
    @Nullable HostFunction random,
    ParameterList declared,
    ForbiddenWords forbidden,
    @Nullable ConstantEvaluator evaluator) {
  public enum Purpose {
    PROGRAM,
    /** One line of many, so the end of the text is not the end of the input. */
    SESSION,
    /** Leaves its one result on the stack instead of printing it. */
    FORMULA
  }

  public static Context of(Purpose purpose, SuppliedNames supplied, Library library) {
    return new Context(
        purpose, supplied, library, null, ParameterList.NONE, ForbiddenWords.NONE, null);
  }

  /** For a program that sees nothing but its own dialect. */
  public static Context bare() {
    return of(Purpose.PROGRAM, SuppliedNames.NONE, new Library());
  }

  public Context with(SuppliedNames others) {
    return new Context(purpose, others, library, random, declared, forbidden, evaluator);
  }

  public Context withRandom(@Nullable HostFunction source) {
    return new Context(purpose, supplied, library, source, declared, forbidden, evaluator);
  }

  public Context declaring(ParameterList parameters) {
    return new Context(purpose, supplied, library, random, parameters, forbidden, evaluator);
  }

  public Context restricted(ForbiddenWords words, ConstantEvaluator constants) {
    return new Context(purpose, supplied, library, random, declared, words, constants);
  }

  public Set<String> inputs() {
    return supplied.names();
  }
}
