package dev.stackyard.compiler.lower;

import dev.stackyard.compiler.analysis.Analysis;
import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.ParameterList;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.stack.Block;
import dev.stackyard.compiler.ir.stack.Block.InputUse;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.MachineNeed;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Routine.Role;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.lower.Builder.Labels;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Lowers a compilation's entry points, and then each definition that they call without inlining.
 */
public final class Routines {
  /** Code of fewer instructions is hardly ever split. */
  private static final int LEAST_SPLIT = 1_500;

  /** The passes over a larger batch might not fit into a heap of 1 GiB. */
  private static final int MOST_STATEMENTS = 2_000_000;

  private static final int MOST_TRIED = 50_000;
  private static final List<Integer> TRIED_CALLEE_SIZES = List.of(Integer.MAX_VALUE, 60, 15);

  private final Consumer<List<Routine>> sink;
  private final List<Routine> lowered = new ArrayList<>();
  private final Callees callees = new Callees();
  private int room = MOST_STATEMENTS;
  private boolean namesLocals;
  private final Predicate<Summary> inlined;
  private final @Nullable Predicate<Routine> isOneMethod;
  private final Inlining inlining;

  private Routines(
      Consumer<List<Routine>> sink,
      Predicate<Summary> inlined,
      @Nullable Predicate<Routine> isOneMethod) {
    this.sink = sink;
    this.inlined = inlined;
    this.isOneMethod = isOneMethod;
    this.inlining = new Inlining.Budgeted(inlined);
  }

  /** Takes a test of whether lowered code will need no split. */
  public static Routines inliningSmall(
      Consumer<List<Routine>> sink, Predicate<Routine> isOneMethod) {
    return new Routines(sink, Summary::isSmall, isOneMethod);
  }

  /** For code that should come out flat. */
  public static Routines inliningAll(Consumer<List<Routine>> sink) {
    return new Routines(sink, Summary::canInline, null);
  }

  /** Records from now on which variables the values belong to, for a debugger. */
  public void nameLocals() {
    namesLocals = true;
  }

  /**
   * Inlines only smaller callees, where that saves a split. Takes an action that lowers the code
   * for a trial.
   */
  private Inlining inliningIn(Block block, BiConsumer<Routines, Inlining> lower) {
    int size = block.summary().size();
    if (isOneMethod == null
        || size < LEAST_SPLIT
        || size > MOST_TRIED
        || block.summary().callDepth() == 0) {
      return inlining;
    }
    int idsBefore = -1;
    for (int largest : TRIED_CALLEE_SIZES) {
      Routines trial = new Routines(unused -> {}, inlined, isOneMethod);
      lower.accept(trial, trial.inlining.upTo(largest));
      Routine tried = trial.lowered.get(0);
      // As many values mean that the lower bound has kept out no further callee.
      if (tried.ids() != idsBefore && isOneMethod.test(tried)) {
        return inlining.upTo(largest);
      }
      idsBefore = tried.ids();
    }
    return inlining;
  }

  /** Adds an entry that runs top-level code on a machine. */
  public void addProgram(Signature signature, Block block, Span start) {
    Segments segments = new Segments(block);
    List<Instruction> all = block.instructions();
    if (all.isEmpty()
        || (segments.end(0) == all.size() && all.get(0).span().source() == start.source())) {
      addWhole(
          signature,
          block,
          start,
          inliningIn(block, (trial, within) -> trial.addWhole(signature, block, start, within)));
      return;
    }
    Builder code = new Builder(start, Labels.POSSIBLE, room, namesLocals);
    code.invoke(Service.BEGIN, List.of());
    for (int from = 0, to; from < all.size(); from = to) {
      to = segments.end(from);
      Signature segment = Signature.onMachine(signature.name() + "$segment" + from);
      addSegment(segment, all.subList(from, to));
      code.noteRecursionOf(block.summary());
      code.perform(new Action.Call(segment), List.of());
    }
    finish(code, signature, Role.ENTRY, List.of());
  }

  private void addWhole(Signature signature, Block block, Span start, Inlining within) {
    Builder code = new Builder(start, Labels.POSSIBLE, room, namesLocals);
    code.invoke(Service.BEGIN, List.of());
    topLevel(block, code, within);
    finish(code, signature, Role.ENTRY, List.of());
  }

  private void addSegment(Signature signature, List<Instruction> instructions) {
    Builder code = new Builder(instructions.get(0).span(), Labels.POSSIBLE, room, namesLocals);
    code.invoke(Service.POLL, List.of());
    topLevel(new Block(instructions, Analysis.summarize(instructions), List.of()), code, inlining);
    finish(code, signature, Role.INTERNAL, List.of());
    flush();
  }

  private void topLevel(Block block, Builder code, Inlining within) {
    Lowering routine =
        new Lowering(code, Origins.inMachine(code), callees, new Convention.Site(true, within));
    SymbolicState end = routine.body(block, routine.start());
    end.stack().holdExactly(0);
    end.variables().writeBack();
  }

  /**
   * Adds an entry that computes its results from the block's inputs. They are the signature's
   * parameters, or else the elements of its array.
   */
  public void addFormula(Signature signature, List<String> inputs, Block block, Span start) {
    // Under fast math, all forms of a formula must inline alike.
    Signature tried =
        signature.declared().hasLists() || signature.results() != 1 || signature.givesList()
            ? signature
            : Signature.onArray(signature.name(), 1);
    addFormula(
        signature,
        inputs,
        block,
        start,
        inliningIn(
            block, (trial, within) -> trial.addFormula(tried, inputs, block, start, within)));
  }

  private void addFormula(
      Signature signature, List<String> inputs, Block block, Span start, Inlining within) {
    Summary summary = block.summary();
    Builder code =
        new Builder(
            start,
            summary.has(Trait.LABELS) ? Labels.POSSIBLE : Labels.IMPOSSIBLE,
            room,
            namesLocals);
    Map<String, Value> arguments = new LinkedHashMap<>();
    for (String input : inputs) {
      arguments.put(input, parameter(code, signature, arguments.size()));
    }
    Value out = signature.fills() ? parameter(code, signature, inputs.size()) : null;
    checkRows(code, signature);
    boolean hasMachine = MachineNeed.toEvaluate(summary) != MachineNeed.NONE;
    if (hasMachine) {
      // The thread's machine may have served another formula.
      code.invoke(Service.BEGIN, List.of());
      code.invoke(Service.RESERVE, List.of(Constant.ZERO, Constant.INFINITY));
    }
    if (hasMachine && summary.has(Trait.READS_INPUTS)) {
      for (InputUse use : block.inputs()) {
        if (use.kind() == InputUse.Kind.CONSTANT) {
          arguments.putIfAbsent(use.name(), new Constant(use.fallback()));
        }
      }
      arguments.forEach(
          (name, value) -> {
            if (!value.type().isList()) {
              code.invoke(Service.BIND_INPUT, List.of(value), name);
            }
          });
    }
    Lowering routine =
        new Lowering(
            code,
            Origins.inArguments(code, arguments),
            callees,
            new Convention.Site(hasMachine, within));
    VirtualStack stack = routine.body(block, routine.start()).stack();
    if (!summary.isFixed()) {
      stack.holdExactly(0);
      Value wrong =
          code.compute(
              Operation.NOT_EQUAL, code.invokeForValue(Service.DEPTH, List.of()), Constant.ONE);
      code.invoke(
          Service.TRAP, List.of(wrong), "BAD RESULT", "a formula must leave exactly one value");
    }
    fill(code, out, stack);
    finish(
        code,
        signature,
        hasMachine ? Role.BORROWING_ENTRY : Role.ENTRY,
        code.asNumbers(stack.pop(signature.results())));
  }

  /**
   * Adds an entry through which Java calls a definition.
   *
   * @param home the source that the entry's class names; only that one's lines are recorded
   */
  public void addExport(Signature signature, Definition definition, Inlining whether, Source home) {
    addExport(
        signature,
        definition,
        whether,
        home,
        whether.admits(definition)
            ? inliningIn(
                definition.block(),
                (trial, within) -> trial.addExport(signature, definition, whether, home, within))
            : inlining);
  }

  private void addExport(
      Signature signature, Definition definition, Inlining whether, Source home, Inlining within) {
    Builder code = builder(home.start(), signature);
    code.at(definition.span());
    Lowering routine = ofDefinition(code, signature, within);
    SymbolicState state = routine.start();
    List<Value> arguments = new ArrayList<>();
    signature
        .parameters()
        .forEach(name -> arguments.add(parameter(code, signature, arguments.size())));
    Value out = signature.fills() ? arguments.remove(arguments.size() - 1) : null;
    checkRows(code, signature);
    if (signature.takesMachine()) {
      code.invoke(Service.BEGIN, List.of());
      interleave(definition, arguments, state.stack());
      VirtualStack stack = routine.callFromJava(definition, whether, state).stack();
      List<Value> results = code.asNumbers(stack.pop(signature.results()));
      stack.holdExactly(0);
      code.invoke(Service.END_OPEN_LINE, List.of());
      finish(code, signature, Role.ENTRY, results);
      return;
    }
    state.stack().pushAll(arguments);
    if (signature.takesArray()
        && !whether.admits(definition)
        && !definition.summary().has(Trait.SETS_ANGLE)) {
      Callee target = callees.get(definition, Convention.ON_DOUBLES);
      code.noteRecursionOf(definition.summary());
      target.settings().forEach(setting -> state.stack().push(Constant.ZERO));
      code.perform(new Action.Forward(target.signature()), state.stack().pop(state.stack().size()));
      finish(code, signature, Role.ENTRY, List.of());
    } else {
      VirtualStack stack = routine.callFromJava(definition, whether, state).stack();
      fill(code, out, stack);
      finish(code, signature, Role.ENTRY, stack.pop(signature.results()));
    }
  }

  /** Puts a caller's lists in their places among the numbers that it has left in its machine. */
  private static void interleave(Definition definition, List<Value> lists, VirtualStack stack) {
    if (!lists.isEmpty()) {
      Iterator<Value> numbers = stack.pop(definition.summary().takes() - lists.size()).iterator();
      Iterator<Value> others = lists.iterator();
      definition
          .layout()
          .takes()
          .forEach(type -> stack.push((type.isList() ? others : numbers).next()));
    }
  }

  private static void checkRows(Builder code, Signature entry) {
    ParameterList declared = entry.declared();
    for (int i = 0; i < declared.types().size() - (entry.fills() ? 1 : 0); i++) {
      if (declared.type(i) == ValueType.MATRIX) {
        code.invoke(
            Service.CHECK_ROWS,
            List.of(new Value.Temp(i, ValueType.MATRIX)),
            declared.names().get(i));
      }
    }
  }

  private static void fill(Builder code, @Nullable Value out, VirtualStack stack) {
    if (out != null) {
      ListOperation fill =
          out.type() == ValueType.LIST ? ListOperation.FILL : ListOperation.FILL_MATRIX;
      code.perform(new Action.OnList(fill, code.span()), List.of(out, stack.pop()));
    }
  }

  /** Passes the routines lowered so far to the sink, with all their callees. */
  public void flush() {
    for (Callee next = callees.nextUnlowered(); next != null; next = callees.nextUnlowered()) {
      addCallee(next);
    }
    sink.accept(List.copyOf(lowered));
    lowered.clear();
    room = MOST_STATEMENTS;
  }

  private void addCallee(Callee target) {
    addCallee(
        target,
        inliningIn(
            target.definition().block(), (trial, within) -> trial.addCallee(target, within)));
  }

  private void addCallee(Callee target, Inlining within) {
    Signature signature = target.signature();
    Builder code = builder(target.definition().span(), signature);
    code.at(target.definition().span());
    Lowering routine = ofDefinition(code, signature, within);
    SymbolicState state = routine.start();
    int index = 0;
    for (ValueType type : target.definition().layout().takes(target.stackArguments())) {
      state.stack().push(parameter(code, signature, index++, type));
    }
    for (Variable setting : target.settings()) {
      state.variables().bind(setting, parameter(code, signature, index++));
    }
    SymbolicState end = routine.body(target.definition().block(), state);
    if (target.convention() == Convention.ON_MACHINE) {
      end.stack().holdExactly(0);
    }
    if (target.returnsAngle()) {
      end.stack().push(end.variables().get(Variable.ANGLE));
    }
    finish(code, signature, Role.INTERNAL, code.asNumbers(end.stack().pop(signature.results())));
  }

  private Builder builder(Span start, Signature signature) {
    return new Builder(
        start, signature.takesMachine() ? Labels.POSSIBLE : Labels.IMPOSSIBLE, room, namesLocals);
  }

  private Lowering ofDefinition(Builder code, Signature signature, Inlining within) {
    Convention.Site site = new Convention.Site(signature.takesMachine(), within);
    return new Lowering(code, Origins.inArguments(code, Map.of()), callees, site);
  }

  private static Value parameter(Builder code, Signature signature, int index) {
    return parameter(code, signature, index, signature.declared().type(index));
  }

  private static Value parameter(Builder code, Signature signature, int index, ValueType type) {
    return signature.parameters().isEmpty()
        ? code.value(type, new Action.ArrayRead(index), List.of())
        : code.temp(type);
  }

  private void finish(Builder code, Signature signature, Role role, List<Value> results) {
    for (int i = 0; results.size() > 1 && i < results.size(); i++) {
      code.perform(new Action.ArrayWrite(i), List.of(results.get(i)));
    }
    code.perform(new Action.Return(), results.size() == 1 ? results : List.of());
    lowered.add(code.finish(signature, role));
    room = code.room();
  }
}
