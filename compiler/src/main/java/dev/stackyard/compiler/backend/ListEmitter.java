package dev.stackyard.compiler.backend;

import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.ISUB;

import dev.stackyard.compiler.backend.Locals.Reference;
import dev.stackyard.compiler.ir.ListOperation;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.ConstantList;
import dev.stackyard.runtime.services.Indexes;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Emits a method's actions on lists. */
final class ListEmitter {
  /** A shorter table is searched as fast without an index. */
  private static final int LEAST_INDEXED = 16;

  private final ClassSet classes;
  private final MethodVisitor method;
  private final Locals locals;

  ListEmitter(ClassSet classes, MethodVisitor method, Locals locals) {
    this.classes = classes;
    this.method = method;
    this.locals = locals;
  }

  void perform(
      Action.OnList action, List<Value> operands, IntConsumer pushOperand, Runnable markLine) {
    ListOperation operation = action.operation();
    if (operation == ListOperation.SEGMENT
        && operands.get(0) instanceof ConstantList list
        && list.table().length() >= LEAST_INDEXED) {
      classes.tables().findSegment(method, list.table(), () -> pushOperand.accept(1));
      return;
    }
    if (operation.takesFrame()) {
      locals.load(Reference.FRAME);
    }
    IntStream.range(0, operation.arity()).forEach(pushOperand);
    markLine.run();
    if (List.of(operation.method().getParameterTypes()).contains(String.class)) {
      method.visitLdcInsn(classes.site(action.site()));
    }
    Bytecode.invokeStatic(method, operation.method());
  }

  /** The same with an int index. A write gives nothing. */
  void performAt(Action.OnList access, Let let, IntConsumer pushOperand, Runnable markLine) {
    ListOperation operation = access.operation();
    ValueType element = let.result() == null ? ValueType.NUMBER : let.result().type();
    if (element.isInteger()) {
      classes
          .tables()
          .loadIntegers(method, ((ConstantList) let.operands().get(0)).table(), element);
    } else {
      pushOperand.accept(0);
    }
    pushOperand.accept(1);
    boolean isValid =
        operation == ListOperation.VALID_ELEMENT || operation == ListOperation.SET_VALID;
    if (isValid) {
      method.visitInsn(ICONST_1);
      method.visitInsn(ISUB);
    }
    if (operation.writes()) {
      pushOperand.accept(2);
    }
    markLine.run();
    if (isValid) {
      method.visitInsn(Bytecode.opcode(operation.writes() ? IASTORE : IALOAD, element));
      return;
    }
    if (operation.isChecked()) {
      method.visitLdcInsn(classes.site(access.site()));
    }
    String type = Bytecode.descriptor(element);
    String parameters =
        "["
            + type
            + (operation.writes() ? "ID" : "I")
            + (operation.isChecked() ? "Ljava/lang/String;" : "");
    Bytecode.invokeStatic(
        method,
        Type.getInternalName(Indexes.class),
        operation.method().getName(),
        "(" + parameters + ")" + (operation.writes() ? "V" : type));
  }
}
