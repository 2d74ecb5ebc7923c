package dev.stackyard.compiler.driver;

import dev.stackyard.compiler.backend.ClassFiles;
import dev.stackyard.compiler.backend.ColumnClass;
import dev.stackyard.compiler.backend.InstanceClass;
import dev.stackyard.compiler.calculus.Adjoints;
import dev.stackyard.compiler.exactness.Exactness;
import dev.stackyard.compiler.flat.FlatCode;
import dev.stackyard.compiler.formula.AbstractFormula;
import dev.stackyard.compiler.formula.BackwardSweep;
import dev.stackyard.compiler.formula.Forms;
import dev.stackyard.compiler.formula.Tiering;
import dev.stackyard.compiler.frontend.Unit;
import dev.stackyard.compiler.ir.ParameterList;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.stack.MachineNeed;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.value.Batches;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.load.Loader;
import dev.stackyard.compiler.load.TargetInterface;
import dev.stackyard.compiler.lower.Routines;
import dev.stackyard.compiler.metering.Quota;
import dev.stackyard.compiler.optimize.IfConversion;
import dev.stackyard.compiler.optimize.Optimizer;
import dev.stackyard.compiler.optimize.OrderedOperands;
import dev.stackyard.compiler.source.Problem;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Rejection;
import dev.stackyard.compiler.source.Work;
import dev.stackyard.compiler.supertypes.ColumnKernel;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compiles a formula into each of its {@link Forms}, all from the same optimised code. */
public final class FormulaBuild implements Forms {

  /** The JIT vectorises no loop with more operations. */
  private static final int MAX_FUSED = 24;

  private final FormulaSource source;
  private final Unit unit;
  private final Summary summary;
  private final CodeOptions options;

  private final Later later;

  /**
   * How the forms are made that come after the source is read. A derivative is a compilation of its
   * own, with its own errors and notes.
   */
  public record Later(
      Tiering tiering,
      long mostWork,
      Function<Rejection, RuntimeException> errors,
      Consumer<List<Problem>> notes) {}

  public FormulaBuild(FormulaSource source, CodeOptions options, Later later) {
    this.source = source;
    this.unit = source.unit();
    this.summary = unit.topLevel().summary();
    this.options = options;
    this.later = later;
  }

  /** For a formula that will be evaluated over columns, and so needs no class of its own. */
  public FormulaBuild(FormulaSource source, CodeOptions options) {
    this(
        source,
        options,
        new Later(Tiering.INTERPRET_FIRST, Long.MAX_VALUE, rejection -> rejection, notes -> {}));
  }

  public AbstractFormula formula() {
    return Work.on(unit.source(), () -> later.tiering.start(this));
  }

  public <T> T implement(Class<T> type, TargetInterface target) {
    int arity = parameters().size();
    if (arity > Summary.MAX_PARAMETERS) {
      throw new IllegalArgumentException(
          "the formula has " + arity + " parameters; the limit is 100");
    } else if (target.parameters().size() != arity) {
      throw new IllegalArgumentException(
          "the method of "
              + type.getName()
              + " takes "
              + target.parameters().size()
              + " argument(s), but the formula has "
              + arity
              + " "
              + parameters());
    }
    ParameterList declared = new ParameterList(parameters(), target.parameters());
    source.checkLists(declared.onlyLists().names());
    Signature entry =
        Signature.of(
            target.methodName(),
            declared,
            unit.layout().leaves(target.result().isList() ? summary.leaves() : 1));
    return type.cast(
        target.implement(
            unit.source(), batches(target.fills() && entry.givesList() ? entry.filling() : entry)));
  }

  /** The parameters whose arguments fast math must not have changed. */
  public List<String> exactParameters() {
    Signature entry = Signature.onArray("formula", 1);
    Exactness exactness =
        onDeepStack(() -> Exactness.of(Pipeline.lower(adding(entry), mayBeFlat())));
    return IntStream.range(0, parameters().size())
        .filter(index -> exactness.needsExactArgument(entry, index))
        .mapToObj(parameters()::get)
        .toList();
  }

  @Override
  public List<String> parameters() {
    return source.parameters();
  }

  @Override
  public String description() {
    return source.description();
  }

  @Override
  public String sourceName() {
    return unit.source().name();
  }

  @Override
  public @Nullable FlatCode flat() {
    Routine routine =
        onDeepStack(() -> flatten(entry("eval", AbstractFormula.MAX_FIXED_ARITY))).orElse(null);
    return routine == null ? null : new FlatCode(routine, parameters().size(), options.fastMath());
  }

  @Override
  public AbstractFormula compiled() {
    return (AbstractFormula) Loader.instantiate(classFiles(), this);
  }

  public ClassFiles classFiles() {
    Signature entry = entry("eval", AbstractFormula.MAX_FIXED_ARITY);
    return onDeepStack(
        () ->
            InstanceClass.generate(
                Loader.className("Formula"), AbstractFormula.class, unit.source(), batches(entry)));
  }

  @Override
  public int size() {
    return summary.size();
  }

  @Override
  public ColumnKernel rowLoop() {
    Signature entry = entry("formula", Summary.MAX_PARAMETERS);
    return (ColumnKernel)
        onDeepStack(
            () ->
                Loader.instantiate(
                    ColumnClass.byRow(
                        Loader.className("Rows"),
                        ColumnKernel.class,
                        unit.source(),
                        entry,
                        batches(entry))));
  }

  @Override
  public Optional<ColumnKernel> fusedColumns() {
    if (summary.size() + parameters().size() > DeepStack.SHALLOW_SIZE) {
      return Optional.empty();
    }
    return onDeepStack(() -> flatten(Signature.onArray("formula", 1)))
        .filter(FormulaBuild::isFusible)
        .map(OrderedOperands::apply)
        .map(
            routine ->
                (ColumnKernel)
                    Loader.instantiate(
                        ColumnClass.fused(
                            Loader.className("Fused"),
                            ColumnKernel.class,
                            routine,
                            parameters().size())));
  }

  private static boolean isFusible(Routine flat) {
    return flat.body().size() <= MAX_FUSED + 1
        && flat.body().stream()
            .map(statement -> ((Let) statement).operation())
            .allMatch(operation -> operation == null || operation.isPlainArithmetic());
  }

  @Override
  public long rowCost() {
    return summary.has(Trait.CALLS_HOST) ? Integer.MAX_VALUE : summary.cost();
  }

  @Override
  public AbstractFormula partial(int parameter) {
    return derive(problems -> source.derivative(parameters().get(parameter), problems), options);
  }

  @Override
  public AbstractFormula anyPartial() {
    // A gradient may evaluate it once for each parameter.
    Quota quota = options.quota();
    return derive(
        source::anyDerivative,
        options.withQuota(quota == null ? null : quota.sharedBy(parameters().size())));
  }

  private AbstractFormula derive(Function<Problems, FormulaSource> derivative, CodeOptions code) {
    Problems problems = new Problems();
    try {
      AbstractFormula formula =
          Work.limitedTo(
              later.mostWork,
              unit.source(),
              () ->
                  DeepStack.runIf(
                      true,
                      () -> new FormulaBuild(derivative.apply(problems), code, later).formula()));
      later.notes.accept(problems.all());
      return formula;
    } catch (Rejection e) {
      throw later.errors.apply(e);
    }
  }

  @Override
  public Optional<BackwardSweep> backwardSweep() {
    return onDeepStack(() -> flatten(Signature.onArray("gradient", 1)).map(this::sweepOf));
  }

  private BackwardSweep sweepOf(Routine forward) {
    Routine gradient = Optimizer.optimize(Adjoints.of(forward, parameters().size()));
    return (BackwardSweep)
        Loader.instantiate(
            InstanceClass.generate(
                Loader.className("Gradient"),
                BackwardSweep.class,
                unit.source(),
                sink -> sink.accept(List.of(gradient))));
  }

  private boolean mayBeFlat() {
    return !summary.has(Trait.FALLIBLE) && MachineNeed.toEvaluate(summary) == MachineNeed.NONE;
  }

  private Optional<Routine> flatten(Signature entry) {
    return mayBeFlat()
        ? IfConversion.apply(Pipeline.optimized(adding(entry), options).toList().get(0))
        : Optional.empty();
  }

  /** Every form comes from these, and so has the same operations even under fast math. */
  private Batches batches(Signature entry) {
    return Pipeline.of(adding(entry), mayBeFlat(), options);
  }

  private Consumer<Routines> adding(Signature entry) {
    return routines ->
        routines.addFormula(entry, parameters(), unit.topLevel(), unit.source().start());
  }

  private Signature entry(String name, int mostDoubles) {
    return parameters().size() <= mostDoubles
        ? Signature.onDoubles(name, parameters(), 1)
        : Signature.onArray(name + "Array", 1);
  }

  private <T> T onDeepStack(Supplier<T> work) {
    return DeepStack.runIf(
        summary.size() > DeepStack.SHALLOW_SIZE || summary.callDepth() > 0, work);
  }
}
