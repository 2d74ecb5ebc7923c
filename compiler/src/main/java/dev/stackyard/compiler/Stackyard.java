package dev.stackyard.compiler;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.driver.Imports;
import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.formula.Tiering;
import dev.stackyard.compiler.frontend.Library;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.ir.HostFunction;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Rejection;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.runtime.Formula;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * Compiles source in one dialect while the application runs.
 *
 * <pre>{@code
 * Formula f = Stackyard.of(Dialect.TALC).formula("SQT(A^2 + B^2)", "A", "B");
 * double five = f.eval(3, 4);
 * }</pre>
 *
 * <p>An instance never changes, so threads can share it; the {@code with} methods return copies.
 * Generated classes are unloaded once they are unreachable. Source text can reach no Java code but
 * the functions given to {@code withFunction}.
 */
public final class Stackyard {
  static final String FORMULA = "<formula>";
  static final String PROGRAM = "<program>";

  private final Options options;

  private Stackyard(Options options) {
    if (options.rules.vintage() && options.imports.hasDefinitions()) {
      throw new IllegalStateException("the vintage dialects have no libraries or host functions");
    }
    this.options = options;
  }

  /**
   * {@return a compiler with the default options}
   *
   * @param dialect the language of the sources that it will be given
   */
  public static Stackyard of(Dialect dialect) {
    return new Stackyard(new Options(Language.valueOf(dialect.name())));
  }

  /**
   * {@return a copy that can call a library's definitions}
   *
   * @param file a Stackyard jar, or a source whose extension names its dialect; it is read now,
   *     with the files that it imports
   * @throws CompileException if the file cannot be read, or is a jar that is damaged or not ours
   */
  public Stackyard withLibrary(Path file) {
    try {
      return with(options.imports.plus(file));
    } catch (Rejection e) {
      throw new CompileException(e);
    } catch (Failure e) {
      throw new CompileException(file.toString(), e);
    }
  }

  /**
   * {@return a copy that can call the definitions in a text}
   *
   * @param name is shown in messages; its extension, such as {@code .talc}, gives the dialect
   * @param source the definitions, which cannot import
   * @throws CompileException if the name has no such extension
   */
  public Stackyard withLibrary(String name, String source) {
    try {
      return with(options.imports.plus(new Source(name, source)));
    } catch (Failure e) {
      throw new CompileException(name, e);
    }
  }

  /**
   * {@return a copy that can call a function without arguments}
   *
   * @param name letters, digits and underscores; its case is ignored
   * @param function called at each use, in order, on the evaluating thread
   */
  public Stackyard withFunction(String name, DoubleSupplier function) {
    return with(name, 0, function);
  }

  /**
   * {@return a copy that can call a function of one argument}
   *
   * @param name letters, digits and underscores; its case is ignored
   * @param function called at each use, in order, on the evaluating thread
   */
  public Stackyard withFunction(String name, DoubleUnaryOperator function) {
    return with(name, 1, function);
  }

  /**
   * {@return a copy that can call a function of two arguments}
   *
   * @param name letters, digits and underscores; its case is ignored
   * @param function called at each use, in order, on the evaluating thread
   */
  public Stackyard withFunction(String name, DoubleBinaryOperator function) {
    return with(name, 2, function);
  }

  /**
   * {@return a copy that can call a function with a varying number of arguments} Only talc can,
   * unless the two bounds are equal.
   *
   * @param name letters, digits and underscores; its case is ignored
   * @param minArguments the fewest that a call may have
   * @param maxArguments the most
   * @param function gets an array of the call's length, which it may change but must not keep
   */
  public Stackyard withFunction(
      String name, int minArguments, int maxArguments, ToDoubleFunction<double[]> function) {
    requireNonNull(function, "function");
    if (minArguments < 0 || maxArguments < minArguments) {
      throw new IllegalArgumentException(
          "a function cannot take from " + minArguments + " to " + maxArguments + " arguments");
    }
    Map<Integer, HostFunction> byArity = new ConcurrentHashMap<>();
    return with(
        new Library.Overloads(
            name,
            minArguments,
            maxArguments,
            count ->
                byArity.computeIfAbsent(
                    count,
                    arity -> new HostFunction(name, arity, new ExactArrays(function, arity))),
            new HostFunction(
                name, 1, (HostFunction.OnList) list -> function.applyAsDouble(list.clone()))));
  }

  /**
   * {@return a copy in which a name stands for a number} It is folded in, and is not a parameter.
   *
   * @param name spelt as for an input; its case matters
   * @param value the number
   */
  public Stackyard withConstant(String name, double value) {
    if (name.isBlank()) {
      throw new IllegalArgumentException("a constant needs a name");
    }
    return with(options.imports.plus(name, Double.isNaN(value) ? Double.NaN : value));
  }

  /**
   * {@return a copy that knows more names to be inputs} A polish or rpn program needs this for any
   * input but a control variable or a letter.
   *
   * @param names inputs that the machine will supply
   */
  public Stackyard withInputs(String... names) {
    return with(copy -> copy.inputs = options.inputsAnd(List.of(names)));
  }

  /** {@return a copy that may reassociate, fuse and use reciprocals, which changes rounding} */
  public Stackyard withFastMath() {
    return with(copy -> copy.code = copy.code.withFastMath(true));
  }

  /**
   * {@return a copy with a fixed rule for when a formula gets a class of its own} By default each
   * new formula gets one at once, unless the JVM is flooded with new formulas.
   *
   * @param eager true to compile every formula at once, which gives the fastest calls; false to
   *     interpret each formula until it is hot, which suits formulas that are used only a few times
   */
  public Stackyard withEagerCompilation(boolean eager) {
    return with(copy -> copy.tiering = eager ? Tiering.COMPILE_FIRST : Tiering.INTERPRET_FIRST);
  }

  /**
   * {@return a copy with the original calculator's limits and quirks, and none of the additions}
   */
  public Stackyard withVintage() {
    return with(copy -> copy.rules = copy.rules.with(Rules.Flag.VINTAGE, true));
  }

  /**
   * {@return a copy whose sources take and give angles in degrees} Libraries keep their own unit.
   */
  public Stackyard withDegrees() {
    return with(copy -> copy.rules = copy.rules.with(Rules.Flag.DEGREES, true));
  }

  /**
   * {@return a copy that refuses costly sources, and ends costly evaluations} An evaluation that
   * reaches a limit throws an {@link dev.stackyard.runtime.EvaluationException} with the code
   * {@code LIMIT}.
   *
   * @param limits such as {@link Limits#untrusted()}
   */
  public Stackyard withLimits(Limits limits) {
    requireNonNull(limits, "limits");
    return with(copy -> copy.limits = limits);
  }

  /**
   * {@return a copy whose sources cannot use some more words} Libraries still can. Each word is
   * forbidden in every spelling and case.
   *
   * @param words functions, statements or operators of the dialect, or functions that have been
   *     added to this instance
   * @throws IllegalArgumentException if a word is none of those
   */
  public Stackyard withoutWords(String... words) {
    return with(copy -> copy.forbidden = options.forbiddenAnd(words));
  }

  /**
   * {@return a copy that sends warnings to a handler} Without one they go to the {@link
   * System.Logger} that is named after this class. Notes, which a right program can have, always go
   * there.
   *
   * @param handler called on the compiling thread, once a source has compiled; what it throws
   *     reaches the caller
   */
  public Stackyard withWarningHandler(Consumer<Diagnostic> handler) {
    requireNonNull(handler, "handler");
    return with(copy -> copy.warningHandler = handler);
  }

  /**
   * Compiles source that yields one number and prints nothing.
   *
   * @param source the formula
   * @param parameters its inputs; if none are named, all that it reads, in order of first
   *     appearance
   * @return the compiled formula
   * @throws CompileException if the source or a library has errors
   * @throws IllegalArgumentException if a parameter is named twice, or like a constant
   */
  public Formula formula(String source, String... parameters) {
    return new Compilation(options).formula(source, List.of(parameters));
  }

  /**
   * Compiles a formula into a direct implementation of an interface.
   *
   * @param <T> the interface
   * @param type an interface from any class loader, with one abstract method, whose parameters and
   *     result are {@code double}, {@code double[]} or {@code double[][]}. An array is a list or a
   *     matrix, and as the result it can also hold several numbers. A {@code void} method fills its
   *     last parameter
   * @param source the formula
   * @param parameters names for the method's parameters; if there are none, the formula's inputs in
   *     order of first appearance
   * @return an immutable instance
   * @throws CompileException if the source or a library has errors
   * @throws IllegalArgumentException if the type is no such interface, or the parameters do not fit
   */
  public <T> T implement(Class<T> type, String source, String... parameters) {
    return new Compilation(options).implement(type, source, List.of(parameters));
  }

  /**
   * Compiles source that may print and use a machine's stack, variables and inputs.
   *
   * @param source the program
   * @return the compiled program
   * @throws CompileException if the source or a library has errors
   */
  public Program program(String source) {
    return new Compilation(options).program(source);
  }

  /**
   * Finds all that {@link #formula} would report, for a form to show. It loads no class, logs
   * nothing and calls no handler.
   *
   * @param source the formula
   * @param parameters its inputs; if none are named, all that it reads
   * @return the errors, warnings and notes, in the order of the text; the source compiles if none
   *     is an error
   * @throws CompileException only if the thread is interrupted
   * @throws IllegalArgumentException if a parameter is named twice, or like a constant
   */
  public List<Diagnostic> check(String source, String... parameters) {
    return new Compilation(options).check(source, List.of(parameters));
  }

  private Stackyard with(String name, int arity, Object function) {
    return with(
        Library.Overloads.of(new HostFunction(name, arity, requireNonNull(function, "function"))));
  }

  private Stackyard with(Library.Overloads function) {
    String name = function.name();
    if (!Names.isIdentifier(name) || name.length() > Names.MAX_LENGTH) {
      throw new IllegalArgumentException(
          Span.quote(name) + " is not a name: use letters, digits and _");
    } else if (options.language.reserves(name)) {
      throw new IllegalArgumentException(Span.quote(name) + " is built into " + options.language);
    }
    return with(options.imports.plus(function));
  }

  private Stackyard with(Imports newImports) {
    return with(copy -> copy.imports = newImports);
  }

  private Stackyard with(Consumer<Options> change) {
    Options copy = options.copy();
    change.accept(copy);
    return new Stackyard(copy);
  }
}
