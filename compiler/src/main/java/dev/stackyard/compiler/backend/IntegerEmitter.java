package dev.stackyard.compiler.backend;

import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DCMPL;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.IDIV;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.INEG;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.IREM;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.ISHR;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.IXOR;
import static org.objectweb.asm.Opcodes.LCMP;

import dev.stackyard.compiler.ir.IntegerOperation;
import dev.stackyard.compiler.ir.Unhandled;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.runtime.operations.Wholes;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Emits the operations on ints and longs, and the jumps of all comparisons. Operands are on the
 * stack.
 */
final class IntegerEmitter {
  static final String WHOLES = Type.getInternalName(Wholes.class);

  private final MethodVisitor method;

  IntegerEmitter(MethodVisitor method) {
    this.method = method;
  }

  void apply(IntegerOperation operation, List<Value> operands, ValueType result) {
    ValueType type = operands.get(0).type();
    switch (operation) {
      case ADD -> instruction(IADD, type);
      case SUBTRACT -> instruction(ISUB, type);
      case MULTIPLY -> instruction(IMUL, type);
      case NEGATE -> instruction(INEG, type);
      case AND -> instruction(IAND, type);
      case OR -> instruction(IOR, type);
      case XOR -> instruction(IXOR, type);
      case SHIFT_LEFT -> instruction(ISHL, type);
      case SHIFT_RIGHT -> instruction(ISHR, type);
      case QUOTIENT -> divide(IDIV, "quotient", operands.get(1));
      case REMAINDER -> divide(IREM, "remainder", operands.get(1));
      case ABS -> call("java/lang/Math", "abs", operands, result);
      case MIN -> call("java/lang/Math", "min", operands, result);
      case MAX -> call("java/lang/Math", "max", operands, result);
      case FLOOR_DIVIDE -> call("java/lang/Math", "floorDiv", operands, result);
      case FLOOR_MOD -> call("java/lang/Math", "floorMod", operands, result);
      case COUNT_STEPS -> call(WHOLES, "countSteps", operands, result);
      case SATURATED_MULTIPLY -> call(WHOLES, "saturatedProduct", operands, result);
      case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL ->
          truth(operation, type);
      case CONVERT -> Bytecode.convert(method, type, result);
      case CONVERT_SMALL -> call(WHOLES, "smallToDouble", operands, result);
      case CONVERT_IF_WHOLE -> call(WHOLES, "ifWhole", operands, result);
      case CONVERT_ROUNDED -> call(WHOLES, "ofRounded", operands, result);
      case LENGTH -> method.visitInsn(ARRAYLENGTH);
    }
  }

  /** Jumps if a comparison of two operands of a type has the given outcome. */
  void jump(IntegerOperation comparison, ValueType type, boolean outcome, Label target) {
    int test =
        switch (comparison) {
          case EQUAL -> outcome ? IFEQ : IFNE;
          case NOT_EQUAL -> outcome ? IFNE : IFEQ;
          case LESS -> outcome ? IFLT : IFGE;
          case LESS_OR_EQUAL -> outcome ? IFLE : IFGT;
          case GREATER -> outcome ? IFGT : IFLE;
          case GREATER_OR_EQUAL -> outcome ? IFGE : IFLT;
          default -> throw new Unhandled(comparison);
        };
    if (type == ValueType.INT) {
      method.visitJumpInsn(test - IFEQ + IF_ICMPEQ, target);
      return;
    }
    // NaN must compare as whatever fails the test.
    boolean isBelow =
        comparison == IntegerOperation.LESS || comparison == IntegerOperation.LESS_OR_EQUAL;
    method.visitInsn(type == ValueType.LONG ? LCMP : isBelow ? DCMPG : DCMPL);
    method.visitJumpInsn(test, target);
  }

  private void truth(IntegerOperation comparison, ValueType type) {
    Label fails = new Label();
    Label end = new Label();
    jump(comparison, type, false, fails);
    method.visitInsn(ICONST_1);
    method.visitJumpInsn(GOTO, end);
    method.visitLabel(fails);
    method.visitInsn(ICONST_0);
    method.visitLabel(end);
  }

  private void divide(int forInt, String name, Value divisor) {
    if (divisor.type() == ValueType.LONG && divisor instanceof Temp) {
      Bytecode.invokeStatic(method, WHOLES, name, "(JJ)J");
    } else {
      instruction(forInt, divisor.type());
    }
  }

  private void instruction(int forInt, ValueType type) {
    method.visitInsn(Bytecode.opcode(forInt, type));
  }

  private void call(String owner, String name, List<Value> operands, ValueType result) {
    String parameters = Bytecode.descriptor(operands.get(0).type()).repeat(operands.size());
    Bytecode.invokeStatic(
        method, owner, name, "(" + parameters + ")" + Bytecode.descriptor(result));
  }
}
