package dev.stackyard.compiler.driver;

import dev.stackyard.compiler.backend.ClassFiles;
import dev.stackyard.compiler.backend.ColumnClass;
import dev.stackyard.compiler.backend.InstanceClass;
import dev.stackyard.compiler.calculus.Adjoints;
import dev.stackyard.compiler.frontend.Unit;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.value.Batches;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.link.ColumnKernel;
import dev.stackyard.compiler.link.Columns;
import dev.stackyard.compiler.link.CompiledFormula;
import dev.stackyard.compiler.link.Derivatives;
import dev.stackyard.compiler.link.Interfaces;
import dev.stackyard.compiler.link.Loader;
import dev.stackyard.compiler.lower.Routines;
import dev.stackyard.compiler.optimize.IfConversion;
import dev.stackyard.compiler.optimize.Optimizer;
import dev.stackyard.compiler.source.Rejection;
import dev.stackyard.runtime.Formula;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Gives a formula its classes. */
public final class FormulaBuild implements Derivatives.Factory {
  private final FormulaSource source;
  private final Unit unit;
  private final List<String> parameters;
  private final boolean fastMath;
  private final Function<Rejection, RuntimeException> refusal;

  /** The refusal is what to throw when a derivative, which is compiled later, is rejected. */
  public FormulaBuild(
      FormulaSource source, boolean fastMath, Function<Rejection, RuntimeException> refusal) {
    this.source = source;
    this.unit = source.unit();
    this.parameters = source.parameters();
    this.fastMath = fastMath;
    this.refusal = refusal;
  }

  public FormulaBuild(FormulaSource source, boolean fastMath) {
    this(source, fastMath, rejection -> rejection);
  }

  public Formula formula() {
    boolean fixedArity = parameters.size() <= CompiledFormula.MAX_FIXED_ARITY;
    Signature entry = fixedArity ? onDoubles("eval") : Signature.onArray("evalArray", 1);
    ClassFiles classes =
        InstanceClass.generate(
            Loader.className("Formula"),
            CompiledFormula.class,
            CompiledFormula.CONSTRUCTOR,
            unit.source(),
            batches(entry));
    Columns columns =
        new Columns(() -> deeply(this::kernel), unit.topLevel().summary(), unit.source().name());
    return (Formula)
        Loader.instantiate(
            classes,
            parameters,
            columns,
            new Derivatives(this, parameters.size()),
            source.description());
  }

  public <T> T implement(Class<T> type) {
    Interfaces target = new Interfaces(type);
    if (target.arity() != parameters.size() || parameters.size() > Summary.MAX_PARAMETERS) {
      throw new IllegalArgumentException(
          "the method of "
              + type.getName()
              + " takes "
              + target.arity()
              + " argument(s), but the formula has "
              + parameters.size()
              + " "
              + parameters
              + "; the limit is 100");
    }
    return type.cast(target.implement(unit.source(), batches(onDoubles(target.methodName()))));
  }

  @Override
  public Formula partial(int parameter) {
    try {
      return deeply(
          () ->
              new FormulaBuild(source.derivative(parameters.get(parameter)), fastMath, refusal)
                  .formula());
    } catch (Rejection e) {
      throw refusal.apply(e);
    }
  }

  @Override
  public Optional<Derivatives.Sweep> sweep() {
    return deeply(() -> flat(Signature.onArray("gradient", 1)).map(this::sweepOf));
  }

  private Derivatives.Sweep sweepOf(Routine flat) {
    Routine gradient = Optimizer.optimize(Adjoints.of(flat, parameters.size()), false);
    return (Derivatives.Sweep)
        Loader.instantiate(
            InstanceClass.generate(
                Loader.className("Gradient"),
                Derivatives.Sweep.class,
                "()V",
                unit.source(),
                sink -> sink.accept(List.of(gradient))));
  }

  /** The formula as one list of operations, with definitions of any size inlined, if it can be. */
  private Optional<Routine> flat(Signature entry) {
    Batches batches = Pipeline.of(routines -> addTo(routines, entry), Summary::canInline, fastMath);
    return IfConversion.apply(batches.toList().get(0));
  }

  private ColumnKernel kernel() {
    Signature entry =
        parameters.size() <= Summary.MAX_PARAMETERS
            ? onDoubles("formula")
            : Signature.onArray("formula", 1);
    return (ColumnKernel)
        Loader.instantiate(
            ColumnClass.generate(
                Loader.className("Kernel"),
                ColumnKernel.class,
                unit.source(),
                entry,
                batches(entry)));
  }

  private <T> T deeply(Supplier<T> work) {
    Summary summary = unit.topLevel().summary();
    return DeepStack.runIf(
        summary.size() > DeepStack.SHALLOW_SIZE || summary.callDepth() > 0, work);
  }

  private Signature onDoubles(String name) {
    return Signature.onDoubles(name, parameters, 1);
  }

  private Batches batches(Signature entry) {
    return Pipeline.of(routines -> addTo(routines, entry), fastMath);
  }

  private void addTo(Routines routines, Signature entry) {
    routines.addFormula(entry, parameters, unit.topLevel(), unit.source().start());
  }
}
