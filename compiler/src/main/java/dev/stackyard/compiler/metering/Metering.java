package dev.stackyard.compiler.metering;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.LoopDirection;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.RoutineWriter;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Escape;
import dev.stackyard.compiler.ir.value.Statement.If;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Work;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Adds the counting to one routine. A call pays on entry for its straight-line code. A loop that
 * runs to its end pays for all its passes before the first, so its body stays as it is. Any other
 * loop pays in each pass. An entry's own straight-line code is free, since the compiler's limit
 * bounds it. Writes must be in place by now.
 */
public final class Metering {
  private final Routine routine;
  private final RoutineWriter code;
  private final @Nullable Holdings holdings;
  private boolean counts;

  private Metering(Routine routine) {
    this.routine = routine;
    this.code = new RoutineWriter(routine.ids());
    this.holdings = routine.hasLists() ? new Holdings(routine, code) : null;
  }

  public static Routine apply(Routine routine, Quota quota) {
    Metering pass = new Metering(routine);
    return routine.isEntry() ? pass.entry(quota) : pass.callee();
  }

  private Routine entry(Quota quota) {
    List<Statement> body = block(routine.body());
    if (!counts && !quota.reports()) {
      return routine;
    }
    Span start = routine.source().start();
    body.addAll(
        0,
        code.nested(
            () ->
                use(
                    Service.START_METER,
                    start,
                    new Constant((double) (quota.steps() - quota.spent())),
                    new Constant((double) quota.steps()),
                    new Constant((double) quota.elements()))));
    if (quota.reports()) {
      body.addAll(
          body.size() - 1,
          code.nested(
              () ->
                  use(
                      Service.PUSH,
                      start,
                      code.value(
                          new Action.Use(Service.STEPS_LEFT, List.of(), start), List.of()))));
    }
    return routine.with(body, code.ids());
  }

  private Routine callee() {
    List<Statement> body = block(routine.body());
    int line =
        routine.body().stream()
            .filter(Let.class::isInstance)
            .mapToInt(statement -> ((Let) statement).line().number())
            .findFirst()
            .orElse(0);
    body.addAll(
        0,
        code.nested(
            () ->
                use(
                    Service.SPEND,
                    startOf(line),
                    new Constant(Weights.stepsOf(Weights.of(routine.body()))))));
    return new Routine(
        routine.signature().with(Signature.Feature.METER),
        routine.role(),
        routine.source(),
        body,
        code.ids(),
        routine.recursion(),
        routine.hasLists(),
        routine.parameterNames());
  }

  private List<Statement> block(List<Statement> block) {
    return code.nested(
        () -> {
          for (Statement statement : Work.over(block)) {
            if (statement instanceof Repeat loop) {
              loop(loop);
            } else if (statement instanceof Let let) {
              let(let);
            } else {
              code.add(statement.mapBlocks(this::block));
            }
          }
        });
  }

  private void loop(Repeat loop) {
    Constant steps = new Constant(Weights.stepsOf(Weights.of(loop.body())));
    List<Statement> body = block(loop.body());
    if (loop.count().is(0) || breaks(loop.body())) {
      body.addAll(
          loop.carriedCells().size(), code.nested(() -> use(Service.SPEND, loop.span(), steps)));
    } else {
      // Downwards, a count of 0 is endless.
      Value passes =
          loop.direction() == LoopDirection.UP
              ? code.compute(Operation.ABS, loop.count())
              : code.compute(Operation.SELECT, loop.count(), loop.count(), Constant.INFINITY);
      use(
          Service.SPEND,
          loop.span(),
          steps.is(1) ? passes : code.compute(Operation.MULTIPLY, passes, steps));
    }
    code.add(loop.with(loop.operands(), List.of(body)));
  }

  private static boolean breaks(List<Statement> block) {
    return block.stream()
        .anyMatch(
            statement ->
                statement == Escape.BREAK
                    || (statement instanceof If
                        && statement.blocks().stream().anyMatch(Metering::breaks)));
  }

  private void let(Let let) {
    if (let.action() instanceof Action.Call call) {
      call(let, call.callee());
      return;
    } else if (let.action() instanceof Action.OnList action) {
      onList(let, action);
    } else if (let.action() instanceof Action.Use use) {
      service(let, use);
    } else if (let.action() instanceof Action.Host host && host.function().takesList()) {
      spendOn(
          Holdings.sizeOf(let.operands().get(0), startOf(let.line().number()), code),
          Weights.ELEMENT,
          startOf(let.line().number()));
    }
    code.add(let);
  }

  private void call(Let let, Signature callee) {
    counts = true;
    Span site = startOf(let.line().number());
    Value held = holdings == null ? Constant.ZERO : holdings.during(let, site);
    if (!held.is(0)) {
      use(Service.HOLD_ABOVE, site, held);
    }
    code.add(
        new Let(
            let.result(),
            new Action.Call(callee.with(Signature.Feature.METER)),
            let.operands(),
            let.line()));
    if (!held.is(0)) {
      use(Service.HOLD_ABOVE, site, code.compute(Operation.NEGATE, held));
    }
  }

  private void onList(Let let, Action.OnList action) {
    List<Value> operands = let.operands();
    Span site = action.site();
    switch (action.operation()) {
      case ZEROS, BLANK -> make(let, operands.get(0), site);
      case ZEROS_IN, BLANK_IN -> make(let, operands.get(1), site);
      case ZERO_MATRIX -> make(let, Holdings.sizeOf(operands.get(0), operands.get(1), code), site);
      case COPY, COPY_MATRIX, COPY_IN ->
          make(let, Holdings.sizeOf(operands.get(operands.size() - 1), site, code), site);
      case WIDEN, WIDEN_MATRIX ->
          code.when(
              code.compute(Operation.EQUAL, Holdings.sizeOf(operands.get(0), site, code), 0),
              () ->
                  make(
                      let,
                      operands.size() == 2
                          ? operands.get(1)
                          : Holdings.sizeOf(operands.get(1), operands.get(2), code),
                      site));
      case IS_UNORDERED, FILL, FILL_MATRIX ->
          spendOn(Holdings.sizeOf(operands.get(0), site, code), Weights.ELEMENT, site);
      case INDEX_OF_RANK ->
          spendOn(Holdings.sizeOf(operands.get(0), site, code), Weights.STEP, site);
      default -> {}
    }
  }

  private void make(Let let, Value elements, Span site) {
    use(
        Service.HOLD,
        site,
        code.compute(Operation.ADD, requireNonNull(holdings).during(let, site), elements));
    spendOn(
        elements,
        let.result() != null && let.result().type() == ValueType.MATRIX
            ? 2 * Weights.ELEMENT
            : Weights.ELEMENT,
        site);
  }

  private void service(Let let, Action.Use use) {
    switch (use.service()) {
      case PRINT_LIST, PRINT_MATRIX ->
          spendOn(
              Holdings.sizeOf(let.operands().get(0), use.site(), code),
              Weights.PRINTED,
              use.site());
      case PRINT_STACK, PRINT_SUMMARY ->
          spendOn(
              code.value(new Action.Use(Service.DEPTH, List.of(), use.site()), List.of()),
              Weights.PRINTED,
              use.site());
      default -> {}
    }
  }

  private void spendOn(Value items, int weight, Span site) {
    use(
        Service.SPEND,
        site,
        code.compute(Operation.MULTIPLY, items, (double) weight / Weights.STEP));
  }

  private void use(Service service, Span site, Value... operands) {
    counts = true;
    code.perform(new Action.Use(service, List.of(), site), List.of(operands));
  }

  private Span startOf(int line) {
    return routine.source().span(line, 1, 0).orElse(routine.source().start());
  }
}
