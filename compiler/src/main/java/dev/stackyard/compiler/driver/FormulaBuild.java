package dev.stackyard.compiler.driver;

import dev.stackyard.compiler.backend.ClassFiles;
import dev.stackyard.compiler.backend.ColumnClass;
import dev.stackyard.compiler.backend.InstanceClass;
import dev.stackyard.compiler.frontend.Unit;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.value.Batches;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.link.ColumnKernel;
import dev.stackyard.compiler.link.Columns;
import dev.stackyard.compiler.link.CompiledFormula;
import dev.stackyard.compiler.link.Interfaces;
import dev.stackyard.compiler.link.Loader;
import dev.stackyard.compiler.link.TieredKernel;
import dev.stackyard.compiler.optimize.IfConversion;
import dev.stackyard.runtime.Formula;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives a formula its classes. */
public final class FormulaBuild {
  private final Unit unit;
  private final List<String> parameters;
  private final boolean fastMath;

  public FormulaBuild(FormulaSource source, boolean fastMath) {
    this.unit = source.unit();
    this.parameters = source.parameters();
    this.fastMath = fastMath;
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
    Columns columns = new Columns(this::kernel, unit.topLevel().summary(), unit.source().name());
    return (Formula) Loader.instantiate(classes, parameters, columns, unit.source().text());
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
    String name = Loader.className("Kernel");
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
    return Signature.onDoubles(name, parameters, 1);
  }

  private static Signature onArray(String name) {
    return Signature.onArray(name, 1);
  }

  private Batches batches(Signature entry) {
    return Pipeline.of(
        routines -> routines.addFormula(entry, parameters, unit.topLevel(), unit.source().start()),
        fastMath);
  }
}
