package dev.stackyard.compiler.driver;

import dev.stackyard.compiler.analysis.Analysis;
import dev.stackyard.compiler.backend.ClassFiles;
import dev.stackyard.compiler.backend.ColumnClass;
import dev.stackyard.compiler.backend.InstanceClass;
import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.Unit;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.stack.Block.InputUse;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.value.Batches;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.link.ColumnKernel;
import dev.stackyard.compiler.link.CompiledFormula;
import dev.stackyard.compiler.link.Interfaces;
import dev.stackyard.compiler.link.Loader;
import dev.stackyard.compiler.link.TieredKernel;
import dev.stackyard.compiler.optimize.IfConversion;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Spelling;
import dev.stackyard.runtime.Formula;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Source that has been read and found to be a formula, ready to be given a class. */
public final class FormulaBuild {
  private final Unit unit;
  private final List<String> parameters;
  private final boolean fastMath;

  /**
   * Reads a formula.
   *
   * @param named its parameters, unless the context's inputs are open
   */
  public FormulaBuild(
      Project.SourceFile file,
      Context context,
      List<String> named,
      boolean fastMath,
      Problems problems) {
    if (Set.copyOf(named).size() < named.size()) {
      throw new IllegalArgumentException("a parameter is named twice in " + named);
    }
    Rules rules = file.rules().withDefault(Rules.OnError.IEEE);
    this.unit = file.language().open(rules, context).read(file.source(), problems);
    this.parameters = context.openInputs() ? inputs().stream().map(InputUse::name).toList() : named;
    this.fastMath = fastMath;
    problems.throwIfErrors();
    checkShape(problems);
    checkInputs(problems);
    problems.throwIfErrors();
  }

  public List<InputUse> inputs() {
    return unit.topLevel().inputs();
  }

  public Formula formula() {
    boolean fixedArity = parameters.size() <= CompiledFormula.MAX_FIXED_ARITY;
    Signature entry = fixedArity ? onDoubles("eval") : onArray("evalArray");
    ClassFiles classes =
        InstanceClass.generate(
            Loader.className("Formula"),
            CompiledFormula.class,
            CompiledFormula.CONSTRUCTOR,
            unit.source(),
            batches(entry));
    Supplier<ColumnKernel> kernel = this::kernel;
    return (Formula) Loader.instantiate(classes, parameters, kernel, unit.source().name());
  }

  public <T> T implement(Class<T> type) {
    Interfaces target = new Interfaces(type);
    if (target.arity() != parameters.size() || parameters.size() > Summary.MAX_PARAMETERS) {
      throw new IllegalArgumentException(
          "the method of "
              + type.getName()
              + " takes "
              + target.arity()
              + " argument(s), but the"
              + " formula has "
              + parameters.size()
              + " "
              + parameters
              + "; the limit is 100");
    }
    return type.cast(target.implement(unit.source(), batches(onDoubles(target.methodName()))));
  }

  /** Generated only when columns are first asked for, since most formulas never get any. */
  private ColumnKernel kernel() {
    ColumnKernel scalar = deeply(() -> kernel(batches(rowEntry()), null));
    return TieredKernel.findVectorApi() ? new TieredKernel(scalar, this::vectorKernel) : scalar;
  }

  /** Returns the loop on the Vector API, unless something in the formula has no vector code. */
  public Optional<ColumnKernel> vectorKernel() {
    return deeply(
        () -> {
          List<Routine> routines = batches(rowEntry()).toList();
          return IfConversion.apply(routines.get(0))
              .filter(ColumnClass::canVectorize)
              .map(flat -> kernel(sink -> sink.accept(routines), flat));
        });
  }

  private ColumnKernel kernel(Batches batches, @Nullable Routine flat) {
    String name = Loader.className("Columns");
    return (ColumnKernel)
        Loader.instantiate(
            ColumnClass.generate(
                name, ColumnKernel.class, unit.source(), rowEntry(), batches, flat));
  }

  private <T> T deeply(Supplier<T> work) {
    Summary summary = unit.topLevel().summary();
    return DeepStack.runIf(
        summary.size() > DeepStack.SHALLOW_SIZE || summary.callDepth() > 0, work);
  }

  private Signature rowEntry() {
    return parameters.size() <= Summary.MAX_PARAMETERS ? onDoubles("formula") : onArray("formula");
  }

  private Signature onDoubles(String name) {
    return Signature.onDoubles(name, parameters, 1, false);
  }

  private static Signature onArray(String name) {
    return new Signature(name, false, List.of(), true, 1, false);
  }

  private Batches batches(Signature entry) {
    return Pipeline.of(
        routines -> routines.addFormula(entry, parameters, unit.topLevel(), unit.source().start()),
        fastMath);
  }

  private void checkShape(Problems problems) {
    Summary summary = unit.topLevel().summary();
    List<Instruction> code = unit.topLevel().instructions();
    Span last = code.isEmpty() ? unit.source().start() : code.get(code.size() - 1).span();
    if (summary.has(Trait.PRINTS)) {
      Span printer = firstWhere(code, prefix -> prefix.has(Trait.PRINTS));
      problems.error(printer, "a formula cannot print", "just leave its value on the stack");
    } else if (summary.isFixed() && summary.takes() > 0) {
      Span starved = firstWhere(code, prefix -> prefix.takes() > 0);
      problems.error(starved, "STK UNFL: too few values on the stack", "name an input to push it");
    } else if (summary.isFixed() && summary.leaves() != 1) {
      problems.error(last, "a formula must yield one value, not " + summary.leaves());
    }
  }

  /** Bisects for the instruction with which a property that holds of the whole first holds. */
  private static Span firstWhere(List<Instruction> code, Predicate<Summary> property) {
    int low = 0;
    int high = code.size() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (property.test(Analysis.summarize(code.subList(0, middle + 1)))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return code.get(low).span();
  }

  private void checkInputs(Problems problems) {
    Set<String> given = new HashSet<>(parameters);
    for (InputUse use : inputs()) {
      if (!use.optional() && !given.contains(use.name())) {
        problems.error(
            use.span(),
            "the input " + Span.quote(use.name()) + " is not among the parameters",
            Spelling.hint(use.name(), parameters));
      }
    }
  }
}
