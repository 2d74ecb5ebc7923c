package dev.stackyard.compiler.backend;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.D2I;
import static org.objectweb.asm.Opcodes.D2L;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DCONST_1;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.I2D;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.L2D;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.T_DOUBLE;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.ParameterList;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.runtime.Machine;
import dev.stackyard.runtime.services.Checks;
import dev.stackyard.runtime.services.Frame;
import dev.stackyard.runtime.services.JavaArrays;
import dev.stackyard.runtime.services.Lists;
import dev.stackyard.runtime.services.Meter;
import dev.stackyard.runtime.services.Workspace;
import java.lang.reflect.Method;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Small pieces of bytecode that every emitter needs. */
final class Bytecode {
  static final String OBJECT = "java/lang/Object";
  static final String MACHINE = Type.getInternalName(Machine.class);
  static final String FRAME = Type.getInternalName(Frame.class);

  static final String WORKSPACE = Type.getInternalName(Workspace.class);
  static final String METER = Type.getInternalName(Meter.class);
  static final String CHECKS = Type.getInternalName(Checks.class);

  static final String LISTS = Type.getInternalName(Lists.class);

  static final String DEPRECATED = Type.getDescriptor(Deprecated.class);
  static final String REFERENCES = "[Ljava/lang/Object;";

  /** This many characters always fit into one constant of a class file. */
  private static final int MAX_TEXT = 20_000;

  private Bytecode() {}

  static String descriptor(Signature signature) {
    return "("
        + (signature.takesMachine() ? "L" + MACHINE + ";" : "")
        + descriptor(signature.declared())
        + (signature.takesArray() ? "[D" : "")
        + (signature.takesReferences() ? REFERENCES : "")
        + (signature.takesMeter() ? "L" + METER + ";" : "")
        + ")"
        + (signature.results() == 1 ? descriptor(signature.resultTypes().get(0)) : "V");
  }

  static String descriptor(ValueType type) {
    return type.javaType().descriptorString();
  }

  /** Takes the opcode for an int, such as ILOAD, and returns that for a type. */
  static int opcode(int forInt, ValueType type) {
    return Type.getType(type.javaType()).getOpcode(forInt);
  }

  static int width(ValueType type) {
    return Type.getType(type.javaType()).getSize();
  }

  static String descriptor(ParameterList parameters) {
    StringBuilder types = new StringBuilder();
    for (int i = 0; i < parameters.names().size(); i++) {
      types.append(descriptor(parameters.type(i)));
    }
    return types.toString();
  }

  /** Pushes a text of any length. */
  static void pushText(MethodVisitor method, String text) {
    method.visitLdcInsn(text.substring(0, Math.min(MAX_TEXT, text.length())));
    for (int from = MAX_TEXT; from < text.length(); from += MAX_TEXT) {
      method.visitLdcInsn(text.substring(from, Math.min(from + MAX_TEXT, text.length())));
      method.visitMethodInsn(
          INVOKEVIRTUAL,
          "java/lang/String",
          "concat",
          "(Ljava/lang/String;)Ljava/lang/String;",
          false);
    }
  }

  /**
   * Pushes a method's own parameters, the first of which is in the given local. Returns the next
   * local.
   */
  static int loadParameters(MethodVisitor method, int firstLocal, String descriptor) {
    int local = firstLocal;
    for (Type type : Type.getArgumentTypes(descriptor)) {
      method.visitVarInsn(type.getOpcode(ILOAD), local);
      local += type.getSize();
    }
    return local;
  }

  /** That of the overload which returns several results in a new array. */
  static String allocatingDescriptor(Signature filler) {
    return "("
        + (filler.takesMachine() ? "L" + MACHINE + ";" : "")
        + descriptor(filler.declared())
        + ")"
        + (filler.takesReferences() ? REFERENCES : "[D");
  }

  /** Ends a method that returns the results which another method puts into new arrays. */
  static void returnFilledArray(
      MethodVisitor method, int firstLocal, Signature filler, Runnable callFiller) {
    int array = loadParameters(method, firstLocal, allocatingDescriptor(filler));
    pushInt(method, filler.results());
    method.visitIntInsn(NEWARRAY, T_DOUBLE);
    method.visitInsn(DUP);
    method.visitVarInsn(ASTORE, array);
    if (filler.takesReferences()) {
      pushInt(method, filler.results());
      method.visitTypeInsn(ANEWARRAY, OBJECT);
      method.visitInsn(DUP);
      method.visitVarInsn(ASTORE, array + 1);
    }
    callFiller.run();
    method.visitVarInsn(ALOAD, array);
    if (filler.takesReferences()) {
      method.visitVarInsn(ALOAD, array + 1);
      invokeStatic(
          method,
          Type.getInternalName(JavaArrays.class),
          "box",
          "([D" + REFERENCES + ")" + REFERENCES);
    }
    end(method, ARETURN);
  }

  static void unbox(MethodVisitor method) {
    method.visitTypeInsn(CHECKCAST, "java/lang/Double");
    method.visitMethodInsn(INVOKEVIRTUAL, "java/lang/Double", "doubleValue", "()D", false);
  }

  static String onDoubles(int arity) {
    return "(" + "D".repeat(arity) + ")D";
  }

  static void pushInt(MethodVisitor method, int value) {
    if (value >= -1 && value <= 5) {
      method.visitInsn(ICONST_0 + value);
    } else if (value == (byte) value) {
      method.visitIntInsn(BIPUSH, value);
    } else if (value == (short) value) {
      method.visitIntInsn(SIPUSH, value);
    } else {
      method.visitLdcInsn(value);
    }
  }

  static void pushLong(MethodVisitor method, long value) {
    if (value == 0 || value == 1) {
      method.visitInsn(LCONST_0 + (int) value);
    } else {
      method.visitLdcInsn(value);
    }
  }

  /** Converts between a double, an int and a long. */
  static void convert(MethodVisitor method, ValueType from, ValueType to) {
    if (from == to) {
      return;
    }
    method.visitInsn(
        switch (from) {
          case INT -> to == ValueType.LONG ? I2L : I2D;
          case LONG -> to == ValueType.INT ? L2I : L2D;
          default -> to == ValueType.INT ? D2I : D2L;
        });
  }

  static void pushDouble(MethodVisitor method, double value) {
    if (Double.doubleToRawLongBits(value) == 0 || value == 1) {
      method.visitInsn(value == 0 ? DCONST_0 : DCONST_1);
    } else {
      method.visitLdcInsn(value);
    }
  }

  /** Applies an operation, as one instruction where the JVM has it. */
  static void apply(MethodVisitor method, Operation operation) {
    switch (operation) {
      case ADD -> method.visitInsn(DADD);
      case SUBTRACT -> method.visitInsn(DSUB);
      case MULTIPLY -> method.visitInsn(DMUL);
      case DIVIDE -> method.visitInsn(DDIV);
      case NEGATE -> method.visitInsn(DNEG);
      default ->
          invokeStatic(
              method,
              Type.getInternalName(operation.owner()),
              operation.methodName(),
              onDoubles(operation.arity()));
    }
  }

  /** Calls an operation's SIMD kernel on the four arrays and the number of rows on the stack. */
  static void invokeKernel(MethodVisitor method, Operation operation) {
    String owner = Type.getInternalName(requireNonNull(operation.kernelOwner()));
    invokeStatic(method, owner, operation.methodName(), "([D[D[D[DI)V");
  }

  static void invokeStatic(MethodVisitor method, String owner, String name, String descriptor) {
    method.visitMethodInsn(INVOKESTATIC, owner, name, descriptor, false);
  }

  static void invokeStatic(MethodVisitor method, Method target) {
    invokeStatic(
        method,
        Type.getInternalName(target.getDeclaringClass()),
        target.getName(),
        Type.getMethodDescriptor(target));
  }

  /** Pushes {@code count} double parameters, the first of which is in the given local. */
  static void loadDoubles(MethodVisitor method, int firstLocal, int count) {
    for (int i = 0; i < count; i++) {
      method.visitVarInsn(DLOAD, firstLocal + 2 * i);
    }
  }

  /** Takes the locals of an array of doubles and of an index. */
  static void loadElement(MethodVisitor method, int array, int index) {
    method.visitVarInsn(ALOAD, array);
    method.visitVarInsn(ILOAD, index);
    method.visitInsn(DALOAD);
  }

  /**
   * Emits a plain counted loop that stores a value in each row up to the end. The numbers are
   * locals.
   */
  static void fillRows(MethodVisitor method, int out, int row, int end, Runnable pushValue) {
    Label test = new Label();
    Label done = new Label();
    method.visitLabel(test);
    method.visitVarInsn(ILOAD, row);
    method.visitVarInsn(ILOAD, end);
    method.visitJumpInsn(IF_ICMPGE, done);
    method.visitVarInsn(ALOAD, out);
    method.visitVarInsn(ILOAD, row);
    pushValue.run();
    method.visitInsn(DASTORE);
    method.visitIincInsn(row, 1);
    method.visitJumpInsn(GOTO, test);
    method.visitLabel(done);
  }

  static MethodVisitor begin(ClassVisitor owner, int access, String name, String descriptor) {
    MethodVisitor method = owner.visitMethod(access, name, descriptor, null, null);
    method.visitCode();
    return method;
  }

  static void end(MethodVisitor method, int returnOpcode) {
    method.visitInsn(returnOpcode);
    method.visitMaxs(0, 0);
    method.visitEnd();
  }

  /** Adds a constructor that passes its parameters, all objects, to that of the superclass. */
  static void addConstructor(ClassVisitor owner, String superclass, String descriptor) {
    MethodVisitor method = begin(owner, ACC_PUBLIC, "<init>", descriptor);
    for (int local = 0; local <= Type.getArgumentCount(descriptor); local++) {
      method.visitVarInsn(ALOAD, local);
    }
    method.visitMethodInsn(INVOKESPECIAL, superclass, "<init>", descriptor, false);
    end(method, RETURN);
  }
}
