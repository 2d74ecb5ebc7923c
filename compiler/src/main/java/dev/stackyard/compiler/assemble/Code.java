package dev.stackyard.compiler.assemble;

import dev.stackyard.compiler.analysis.Analysis;
import dev.stackyard.compiler.analysis.Analysis.Pass;
import dev.stackyard.compiler.analysis.RecursiveEffect;
import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.LoopDirection;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.ParameterList;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.Table;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.stack.Block;
import dev.stackyard.compiler.ir.stack.Block.InputUse;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Instruction.Apply;
import dev.stackyard.compiler.ir.stack.Instruction.Branch;
import dev.stackyard.compiler.ir.stack.Instruction.Call;
import dev.stackyard.compiler.ir.stack.Instruction.CheckLimit;
import dev.stackyard.compiler.ir.stack.Instruction.Effect;
import dev.stackyard.compiler.ir.stack.Instruction.Invoke;
import dev.stackyard.compiler.ir.stack.Instruction.Jump;
import dev.stackyard.compiler.ir.stack.Instruction.Load;
import dev.stackyard.compiler.ir.stack.Instruction.Loop;
import dev.stackyard.compiler.ir.stack.Instruction.Push;
import dev.stackyard.compiler.ir.stack.Instruction.Recur;
import dev.stackyard.compiler.ir.stack.Instruction.Shuffle;
import dev.stackyard.compiler.ir.stack.Instruction.Store;
import dev.stackyard.compiler.ir.stack.InstructionList;
import dev.stackyard.compiler.ir.stack.Meaning;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Work;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Builds a block of stack IR. Each instruction gets the source position last given to {@link #at}.
 */
public final class Code {
  /** The work of making an instruction, which also bounds their memory. */
  private static final int WRITING = 8;

  private static final List<Integer> DUP = List.of(0, 0);
  private static final List<Integer> SWAP = List.of(1, 0);
  private static final List<Integer> OVER = List.of(0, 1, 0);

  private final List<Instruction> instructions = new InstructionList();
  private final Map<String, InputUse> inputs;
  private final Definition definition;
  private Span span;

  public Code(Span start) {
    this(start, new LinkedHashMap<>(), new Definition());
  }

  private Code(Span start, Map<String, InputUse> inputs, Definition definition) {
    this.span = start;
    this.inputs = inputs;
    this.definition = definition;
  }

  /** The definition that this code is to become part of, if it is part of any. */
  public Definition definition() {
    return definition;
  }

  /** Starts the body of a loop or an arm of a branch within this block. */
  public Code nested() {
    return new Code(span, inputs, definition);
  }

  public List<Instruction> instructions() {
    return instructions;
  }

  public Block build() {
    return new Block(instructions, Analysis.summarize(instructions), List.copyOf(inputs.values()));
  }

  /**
   * Returns a definition's code with the effect of its calls to itself inferred, if it is fixed.
   */
  public Code withRecursionResolved() {
    Code resolved = nested();
    resolved.instructions.addAll(RecursiveEffect.resolve(instructions));
    return resolved;
  }

  public Code at(Span place) {
    span = place;
    return this;
  }

  public Code add(Instruction instruction) {
    Work.spend(WRITING);
    instructions.add(instruction);
    return this;
  }

  public Code addAll(Code other) {
    return addAll(other.instructions);
  }

  public Code addAll(List<Instruction> others) {
    Work.spend(others.size() / 4);
    instructions.addAll(others);
    return this;
  }

  public Code composite(Code steps) {
    return composite(steps, new Meaning.Plain());
  }

  public Code composite(Code steps, Meaning meaning) {
    return add(new Instruction.Composite(steps.instructions, meaning, span));
  }

  public Span span() {
    return span;
  }

  public Code push(double value) {
    return add(new Push(value, span));
  }

  public Code apply(Operation operation) {
    return add(new Apply(operation, false, span));
  }

  /** Applies an operation to the top of the stack and a constant. */
  public Code apply(Operation operation, double right) {
    return push(right).apply(operation);
  }

  public Code applySkippingLabels(Operation operation) {
    return add(new Apply(operation, true, span));
  }

  public Code dup() {
    return add(new Shuffle(1, DUP, span));
  }

  public Code drop() {
    return add(new Shuffle(1, List.of(), span));
  }

  public Code swap() {
    return add(new Shuffle(2, SWAP, span));
  }

  public Code over() {
    return add(new Shuffle(2, OVER, span));
  }

  /** Takes some values and puts back those at the given indexes, counted from the deepest. */
  public Code shuffle(int takes, Integer... order) {
    return add(new Shuffle(takes, List.of(order), span));
  }

  /** Moves arguments from the stack into local variables. */
  public Code storeParameters(ParameterList parameters) {
    for (int i = parameters.names().size() - 1; i >= 0; i--) {
      store(new Variable(parameters.names().get(i), Variable.Lifetime.CALL, parameters.type(i)));
    }
    return this;
  }

  /** Takes a value into a fresh variable. */
  public Variable keep(String purpose, ValueType type) {
    Variable variable = Variable.fresh(purpose, type);
    store(variable);
    return variable;
  }

  public Variable keep(String purpose) {
    return keep(purpose, ValueType.NUMBER);
  }

  /** Takes several values into fresh variables, deepest first. */
  public List<Variable> keepAll(List<ValueType> types) {
    Variable[] values = new Variable[types.size()];
    for (int i = values.length - 1; i >= 0; i--) {
      values[i] = keep("value", types.get(i));
    }
    return List.of(values);
  }

  public Code checkLimit() {
    return add(new CheckLimit(span));
  }

  public Code load(Variable variable) {
    return add(new Load(variable, span));
  }

  public Code store(Variable variable) {
    return add(new Store(variable, span));
  }

  public Code invoke(Service service, String... texts) {
    return add(new Invoke(service, List.of(texts), span));
  }

  /** Takes a flag, and fails with an error of this name or number if it is set. */
  public Code trap(String code, String reason) {
    return invoke(Service.TRAP, code, reason);
  }

  /** The same, for an error that IEEE arithmetic would turn into NaN or infinity. */
  public Code arithmeticTrap(String code, String reason) {
    return invoke(Service.ARITHMETIC_TRAP, code, reason);
  }

  /** Fails if a test, which leaves the stack as it was, pushes a flag that is set. */
  public Code check(Code test, String code, String reason) {
    return composite(test.trap(code, reason), new Meaning.Check());
  }

  /** Reads an input. The advice ends the message if it has no value. */
  public Code input(String name, String advice) {
    InputUse use = noteInput(InputUse.required(name, span));
    return invoke(Service.INPUT, use.name(), advice);
  }

  public Code inputOr(String name, double constant) {
    noteInput(new InputUse(name, span, InputUse.Kind.CONSTANT, constant));
    return push(constant).invoke(Service.INPUT_OR, name);
  }

  /** Records that an input is read, and returns its first use. */
  public InputUse noteInput(InputUse use) {
    InputUse first = inputs.get(use.name());
    if (first == null || first.kind().compareTo(use.kind()) < 0) {
      inputs.put(use.name(), use);
      return use;
    }
    return first;
  }

  public Code call(Definition callee) {
    return call(callee, false);
  }

  /** A call to a definition from another dialect is isolated. */
  public Code call(Definition callee, boolean isolated) {
    callee.block().inputs().forEach(this::noteInput);
    return add(new Call(callee, isolated, span));
  }

  /** Calls the definition that contains this code, whose effect may be unknown. */
  public Code recur(@Nullable Effect effect) {
    return add(new Recur(definition, effect, span));
  }

  public Code push(Table table) {
    return table.type().isList()
        ? add(new Instruction.PushTable(table, span))
        : push(table.elements()[0]);
  }

  /** Pushes a number, or else an empty list. */
  public Code pushOrEmpty(double number, ValueType type) {
    return type.isList() ? push(Table.empty(type)) : push(number);
  }

  public Code makeList(int length) {
    return add(new Instruction.MakeList(length, span));
  }

  public Code apply(ListOperation operation) {
    return add(new Instruction.OnList(operation, span));
  }

  /** Applies an operation to a list, and then any operand that is on the stack. */
  public Code query(ListOperation operation, Variable list) {
    return (operation.arity() == 1 ? load(list) : load(list).swap()).apply(operation);
  }

  /**
   * Fails if a test pushes a flag that is set. The reason shows the numbers in place of {@code #}.
   */
  public Code check(Code test, Variable first, Variable last, String code, String reason) {
    return composite(
        test.load(first).load(last).invoke(Service.TRAP_WITH, code, reason), new Meaning.Check());
  }

  public Code branch(Code then, Code otherwise) {
    return add(new Branch(then.instructions, otherwise.instructions, span));
  }

  public Code jump(boolean exits) {
    return add(new Jump(exits, span));
  }

  /** Adds a loop that takes its count from the stack, or an endless one if it has no counter. */
  public Code loop(@Nullable Variable counter, Code body) {
    return add(new Loop(counter, LoopDirection.DOWN, body.instructions, span));
  }

  /** Adds a loop that takes its count from the stack, and whose counter goes up from 0. */
  public Code countUp(Variable counter, Code body) {
    return add(new Loop(counter, LoopDirection.UP, body.instructions, span));
  }

  /** Adds a loop of a known whole number of passes, at least one. */
  public Code repeat(double passes, Variable counter, Code body) {
    Pass pass = Analysis.pass(new Loop(counter, LoopDirection.DOWN, body.instructions, span));
    if (!pass.isWorthUnrolling(passes)) {
      return push(passes).loop(counter, body);
    }
    for (int left = (int) passes; left > 0; left--) {
      push(left).store(counter).addAll(body);
    }
    return push(0).store(counter);
  }
}
