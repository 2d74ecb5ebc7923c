package dev.stackyard.compiler;

import dev.stackyard.compiler.backend.AsmVersion;
import dev.stackyard.compiler.driver.Constants;
import dev.stackyard.compiler.driver.DeepStack;
import dev.stackyard.compiler.driver.FormulaBuild;
import dev.stackyard.compiler.driver.FormulaSource;
import dev.stackyard.compiler.driver.Programs;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.formula.Tiering;
import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.SuppliedNames;
import dev.stackyard.compiler.frontend.Unit;
import dev.stackyard.compiler.ir.ParameterList;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.load.TargetInterface;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Problem;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Rejection;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Work;
import dev.stackyard.runtime.Formula;
import java.util.List;
import java.util.function.Function;

/** Takes one text through the stages, under the options of a {@link Stackyard}. */
final class Compilation {
  private final Options options;
  private final Problems found = new Problems();

  Compilation(Options options) {
    this.options = options;
  }

  Formula formula(String text, List<String> parameters) {
    return compile(
        Stackyard.FORMULA,
        text,
        source ->
            read(source, ParameterList.ofNumbers(parameters), ValueType.NUMBER, true).formula());
  }

  <T> T implement(Class<T> type, String text, List<String> parameters) {
    TargetInterface target = new TargetInterface(type);
    ParameterList declared = new ParameterList(parameters, target.parameters());
    return compile(
        Stackyard.FORMULA,
        text,
        source -> read(source, declared, target.result(), true).implement(type, target));
  }

  Program program(String text) {
    return compile(
        Stackyard.PROGRAM,
        text,
        source -> {
          Problems own = new Problems();
          Context context =
              context(
                  Context.Purpose.PROGRAM,
                  options.imports.suppliedNames(options.inputs),
                  Rules.OnError.STOP,
                  true);
          Unit unit =
              options
                  .language
                  .open(options.rules.withDefault(Rules.OnError.STOP), context)
                  .readMetered(source, own);
          own.throwIfErrors();
          found.addAll(own);
          return new Program(
              Programs.compile(unit.topLevel(), source, options.code()), Diagnostic.of(own.all()));
        });
  }

  List<Diagnostic> check(String text, List<String> parameters) {
    try {
      run(
          Stackyard.FORMULA,
          text,
          source ->
              read(source, ParameterList.ofNumbers(parameters), ValueType.NUMBER, false)
                  .classFiles());
      return found.all().stream().map(Diagnostic::of).toList();
    } catch (Rejection e) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CompileException(e);
      }
      return e.problems().stream().map(Diagnostic::of).toList();
    } catch (Failure e) {
      return new CompileException(Stackyard.FORMULA, e).diagnostics();
    }
  }

  private FormulaBuild read(
      Source source, ParameterList declared, ValueType results, boolean loadsClasses) {
    List<String> named = declared.names();
    SuppliedNames known = options.imports.suppliedNames(options.inputsAnd(named));
    Context context =
        context(
            Context.Purpose.FORMULA,
            named.isEmpty() ? known.withReach(SuppliedNames.Reach.OPEN) : known,
            Rules.OnError.IEEE,
            loadsClasses);
    Project.SourceFile file = new Project.SourceFile(options.language, source, options.rules);
    // Only a formula that is compiled at once does the same work whatever else the process does.
    Tiering tiering = options.limits.limitsWork() ? Tiering.COMPILE_FIRST : options.tiering;
    return new FormulaBuild(
        FormulaSource.read(file, context.declaring(declared), named, results, found),
        options.code(),
        new FormulaBuild.Later(
            tiering, options.limits.compilerWork, CompileException::new, options.log::notes));
  }

  private Context context(
      Context.Purpose purpose,
      SuppliedNames supplied,
      Rules.OnError onError,
      boolean loadsClasses) {
    return Context.of(purpose, supplied, options.imports.library(supplied, onError, found))
        .restricted(options.forbidden, new Constants(options.limits.quota(), loadsClasses));
  }

  private <T> T compile(String name, String text, Function<Source, T> stages) {
    T compiled;
    try {
      compiled = run(name, text, stages);
    } catch (Rejection e) {
      throw new CompileException(e);
    } catch (Failure e) {
      throw new CompileException(name, e);
    }
    List<Problem> warnings = found.all();
    options.log.notes(warnings);
    Diagnostic.of(warnings).forEach(options.warningHandler);
    return compiled;
  }

  private <T> T run(String name, String text, Function<Source, T> stages) {
    AsmVersion.require();
    if (text.length() > options.limits.sourceLength) {
      throw new Failure(
          "the source has "
              + text.length()
              + " characters; the limit is "
              + options.limits.sourceLength);
    }
    Source source = new Source(name, text);
    return Work.limitedTo(
        options.limits.compilerWork,
        source,
        () ->
            DeepStack.runIf(
                text.length() > DeepStack.SHALLOW_SIZE || options.imports.hasLibraries(),
                () -> stages.apply(source)));
  }
}
