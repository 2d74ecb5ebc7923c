package dev.stackyard.compiler.backend;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;

import dev.stackyard.compiler.backend.Locals.Reference;
import dev.stackyard.compiler.ir.HostFunction;
import dev.stackyard.compiler.ir.IntegerOperation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.Unhandled;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.BlockAction;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.ir.value.Value.ConstantList;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.services.Frame;
import dev.stackyard.runtime.services.Meter;
import dev.stackyard.runtime.services.Workspace;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Emits the straight-line code of a method. */
final class ActionEmitter {
  private final ClassSet classes;
  private final Storage storage;
  private final MethodVisitor method;
  private final Locals locals;
  private final BlockEmitter blocks;
  private final ListEmitter lists;
  private final IntegerEmitter integers;
  private final DebugTables debug;

  ActionEmitter(
      ClassSet classes, Storage storage, MethodVisitor method, Locals locals, DebugTables debug) {
    this.debug = debug;
    this.classes = classes;
    this.storage = storage;
    this.method = method;
    this.locals = locals;
    this.lists = new ListEmitter(classes, method, locals);
    this.integers = new IntegerEmitter(method);
    this.blocks = new BlockEmitter(method, locals);
  }

  BlockEmitter blocks() {
    return blocks;
  }

  /** Emits a {@link Let} and stores its result. */
  void emit(Tree tree) {
    Temp result = ((Let) tree.statement()).result();
    if (result == null) {
      perform(tree);
    } else if (storage.isUnused(result)) {
      perform(tree);
      method.visitInsn(Bytecode.width(result.type()) == 1 ? POP : POP2);
    } else {
      locals.beginStore(result);
      perform(tree);
      locals.endStore(result);
    }
  }

  void pushOperands(Tree tree) {
    for (int i = 0; i < tree.children().size(); i++) {
      pushOperand(tree, i);
    }
    if (tree.statement() instanceof Let let) {
      debug.markLine(let.line());
    }
  }

  private void pushOperand(Tree tree, int index) {
    Tree child = tree.children().get(index);
    Value operand = tree.statement().operands().get(index);
    if (child != null) {
      perform(child);
    } else if (operand instanceof Temp temp) {
      locals.load(temp);
    } else if (operand instanceof ConstantList list) {
      classes.tables().load(method, list.table());
    } else if (operand instanceof Value.Whole whole && whole.type() == ValueType.INT) {
      Bytecode.pushInt(method, (int) whole.value());
    } else if (operand instanceof Value.Whole whole) {
      Bytecode.pushLong(method, whole.value());
    } else {
      Bytecode.pushDouble(method, ((Constant) operand).value());
    }
  }

  /**
   * Jumps if a statement's one operand is as given. A comparison jumps at once, without making its
   * 1 or 0.
   */
  void jump(Tree tree, boolean outcome, Label target) {
    Tree condition = tree.children().get(0);
    IntegerOperation comparison =
        condition == null ? null : comparisonOf((Let) condition.statement());
    if (condition != null && comparison != null) {
      pushOperands(condition);
      integers.jump(comparison, condition.statement().operands().get(0).type(), outcome, target);
      return;
    }
    pushOperands(tree);
    if (tree.statement().operands().get(0).type() == ValueType.INT) {
      method.visitJumpInsn(outcome ? IFNE : IFEQ, target);
    } else {
      method.visitInsn(DCONST_0);
      integers.jump(IntegerOperation.NOT_EQUAL, ValueType.NUMBER, outcome, target);
    }
  }

  private static @Nullable IntegerOperation comparisonOf(Let let) {
    if (let.action() instanceof Action.OnIntegers action) {
      return action.operation().isComparison() ? action.operation() : null;
    }
    return let.action() instanceof Action.Compute action
        ? IntegerOperation.comparing(action.operation())
        : null;
  }

  private void perform(Tree tree) {
    Let let = (Let) tree.statement();
    Action action = let.action();
    if (action instanceof Action.Compute compute) {
      pushOperands(tree);
      Bytecode.apply(method, compute.operation());
    } else if (action instanceof Action.Use use) {
      use(use, tree);
    } else if (action instanceof Action.Call call) {
      call(call.callee(), tree, Reference.SLOTS);
    } else if (action instanceof Action.Forward forward) {
      call(forward.callee(), tree, Reference.ARRAY);
    } else if (action instanceof Action.Host host) {
      host(host.function(), tree);
    } else if (action instanceof Action.OnList onList) {
      lists.perform(
          onList,
          let.operands(),
          index -> pushOperand(tree, index),
          () -> debug.markLine(let.line()));
      if (let.result() == null && onList.operation().writes()) {
        method.visitInsn(POP);
      }
    } else if (action instanceof Action.Indexed indexed) {
      lists.performAt(
          indexed.access(),
          let,
          index -> pushOperand(tree, index),
          () -> debug.markLine(let.line()));
    } else if (action instanceof Action.OnIntegers onIntegers) {
      pushOperands(tree);
      integers.apply(onIntegers.operation(), let.operands(), requireNonNull(let.result()).type());
    } else if (action instanceof Action.Read read) {
      locals.load(new Temp(read.cell(), requireNonNull(let.result()).type()));
    } else if (action instanceof Action.Write write) {
      Temp cell = new Temp(write.cell(), let.operands().get(0).type());
      locals.beginStore(cell);
      pushOperands(tree);
      locals.endStore(cell);
    } else if (action instanceof Action.Result result) {
      locals.loadElement(Reference.SLOTS, result.index(), requireNonNull(let.result()).type());
    } else if (action instanceof Action.ArrayRead read) {
      locals.loadElement(Reference.ARRAY, read.index(), requireNonNull(let.result()).type());
    } else if (action instanceof Action.ArrayWrite write) {
      locals.storeElement(
          Reference.ARRAY, write.index(), let.operands().get(0).type(), () -> pushOperands(tree));
    } else if (action instanceof Action.Argument argument) {
      locals.storeElement(
          Reference.SLOTS,
          argument.index(),
          let.operands().get(0).type(),
          () -> pushOperands(tree));
    } else if (action instanceof BlockAction block) {
      blocks.perform(block, () -> pushOperands(tree));
    } else if (action instanceof Action.Return) {
      pushOperands(tree);
      if (storage.needsFrame()) {
        locals.load(Reference.FRAME);
        method.visitMethodInsn(INVOKEVIRTUAL, Bytecode.FRAME, "release", "()V", false);
      }
      if (storage.needsWorkspace()) {
        locals.load(Reference.WORKSPACE);
        method.visitMethodInsn(INVOKEVIRTUAL, Bytecode.WORKSPACE, "release", "()V", false);
      }
    } else {
      throw new Unhandled(action);
    }
  }

  private void use(Action.Use use, Tree tree) {
    Service service = use.service();
    if (service.count(Machine.class) > 0) {
      locals.load(Reference.MACHINE);
    } else if (service.count(Frame.class) > 0) {
      locals.load(Reference.FRAME);
    } else if (service.count(Workspace.class) > 0) {
      locals.load(Reference.WORKSPACE);
    } else if (service.count(Meter.class) > 0) {
      locals.load(Reference.METER);
    }
    pushOperands(tree);
    List<String> texts = service.runtimeTexts(use.texts());
    texts.forEach(method::visitLdcInsn);
    if (service.count(String.class) > texts.size()) {
      method.visitLdcInsn(classes.site(use.site()));
    }
    Bytecode.invokeStatic(method, service.method());
  }

  private void call(Signature callee, Tree tree, Reference results) {
    if (callee.takesMachine()) {
      locals.load(Reference.MACHINE);
    }
    pushOperands(tree);
    if (callee.takesArray()) {
      locals.load(results);
    }
    if (callee.takesReferences()) {
      locals.load(Locals.listsOf(results));
    }
    if (callee.takesMeter()) {
      locals.load(Reference.METER);
    }
    classes.invoke(method, callee);
  }

  private void host(HostFunction function, Tree tree) {
    String type = classes.loadHost(method, function);
    pushOperands(tree);
    if (function.takesArray()) {
      if (!function.takesList()) {
        locals.load(Reference.SLOTS);
      }
      method.visitMethodInsn(INVOKEINTERFACE, type, "applyAsDouble", "(Ljava/lang/Object;)D", true);
      return;
    }
    String name = function.arity() == 0 ? "getAsDouble" : "applyAsDouble";
    method.visitMethodInsn(INVOKEINTERFACE, type, name, Bytecode.onDoubles(function.arity()), true);
  }
}
