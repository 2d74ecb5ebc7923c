package dev.stackyard.compiler.backend;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.D2I;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.I2D;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.SWAP;

import dev.stackyard.compiler.ir.Unhandled;
import dev.stackyard.compiler.ir.value.BlockAction;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Escape;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.runtime.services.Lanes;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Emits a method's {@link BlockAction}s, and its loop over the rows of a block if it has one. */
final class BlockEmitter {
  private static final String LANES = Type.getInternalName(Lanes.class);

  private final MethodVisitor method;
  private final Locals locals;

  /** The local that holds each buffer. */
  private final Map<Integer, Integer> arrays = new TreeMap<>();

  private final Label test = new Label();
  private final Label next = new Label();
  private final Label done = new Label();
  private final Label broken = new Label();
  private int rowNumbers;
  private int row;
  private int firstSideRows;
  private int secondSideRows;

  BlockEmitter(MethodVisitor method, Locals locals) {
    this.method = method;
    this.locals = locals;
  }

  /** Starts a plain counted loop from row 0, the only form that the JIT vectorises. */
  Map<Escape, Label> beginRows(List<Statement> body) {
    for (Statement statement : Statement.flatten(body)) {
      if (statement instanceof Let let && let.action() instanceof BlockAction action) {
        action
            .buffers()
            .forEach(buffer -> arrays.computeIfAbsent(buffer, none -> locals.reserve(1)));
      }
    }
    pushBuffers(List.copyOf(arrays.keySet()), buffer -> method.visitVarInsn(ASTORE, local(buffer)));
    Bytecode.invokeStatic(method, LANES, "rowNumbers", "()[D");
    rowNumbers = locals.reserve(1);
    method.visitVarInsn(ASTORE, rowNumbers);
    int rows = locals.reserve(1);
    locals.load(new Temp(0));
    method.visitInsn(D2I);
    method.visitVarInsn(ISTORE, rows);
    row = newCounter();
    firstSideRows = newCounter();
    secondSideRows = newCounter();

    method.visitLabel(test);
    method.visitVarInsn(ILOAD, row);
    method.visitVarInsn(ILOAD, rows);
    method.visitJumpInsn(IF_ICMPGE, done);
    return Map.of(Escape.BREAK, broken, Escape.CONTINUE, next);
  }

  /** Leaves the routine's result on the operand stack. */
  void endRows() {
    method.visitLabel(next);
    method.visitIincInsn(row, 1);
    method.visitJumpInsn(GOTO, test);
    method.visitLabel(broken);
    Bytecode.pushInt(method, -1);
    method.visitVarInsn(ISTORE, firstSideRows);
    method.visitLabel(done);
    method.visitVarInsn(ILOAD, firstSideRows);
    method.visitInsn(I2D);
  }

  void perform(BlockAction action, Runnable pushOperands) {
    if (action instanceof BlockAction.RowNumber) {
      Bytecode.loadElement(method, rowNumbers, row);
    } else if (action instanceof BlockAction.Load load) {
      Bytecode.loadElement(method, local(load.buffer()), row);
    } else if (action instanceof BlockAction.Store store) {
      method.visitVarInsn(ALOAD, local(store.buffer()));
      method.visitVarInsn(ILOAD, row);
      pushOperands.run();
      method.visitInsn(DASTORE);
    } else if (action instanceof BlockAction.Scatter scatter) {
      pushOperands.run();
      int value = locals.reserve(2);
      method.visitVarInsn(DSTORE, value);
      method.visitInsn(D2I);
      method.visitVarInsn(ALOAD, local(scatter.buffer()));
      method.visitInsn(SWAP);
      method.visitVarInsn(DLOAD, value);
      method.visitInsn(DASTORE);
    } else if (action instanceof BlockAction.Append append) {
      pushOperands.run();
      append(append);
    } else if (action instanceof BlockAction.Kernel kernel) {
      pushBuffers(kernel.buffers(), buffer -> {});
      pushOperands.run();
      method.visitInsn(D2I);
      Bytecode.invokeKernel(method, kernel.operation());
    } else {
      throw new Unhandled(action);
    }
  }

  private void append(BlockAction.Append append) {
    int end = append.isFirstSide() ? firstSideRows : secondSideRows;
    int value = locals.reserve(2);
    for (int i = append.buffers().size() - 1; i >= 0; i--) {
      method.visitVarInsn(DSTORE, value);
      method.visitVarInsn(ALOAD, local(append.buffers().get(i)));
      method.visitVarInsn(ILOAD, end);
      method.visitVarInsn(DLOAD, value);
      method.visitInsn(DASTORE);
    }
    method.visitIincInsn(end, 1);
  }

  private void pushBuffers(List<Integer> buffers, IntConsumer afterEach) {
    int all = locals.reserve(1);
    Bytecode.pushInt(method, 1 + buffers.stream().max(Integer::compare).orElse(0));
    Bytecode.invokeStatic(method, LANES, "buffers", "(I)[[D");
    method.visitVarInsn(ASTORE, all);
    for (int buffer : buffers) {
      method.visitVarInsn(ALOAD, all);
      Bytecode.pushInt(method, buffer);
      method.visitInsn(AALOAD);
      afterEach.accept(buffer);
    }
  }

  private int newCounter() {
    int local = locals.reserve(1);
    method.visitInsn(ICONST_0);
    method.visitVarInsn(ISTORE, local);
    return local;
  }

  private int local(int buffer) {
    return requireNonNull(arrays.get(buffer));
  }
}
