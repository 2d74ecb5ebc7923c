package dev.stackyard.compiler.backend;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.D2I;
import static org.objectweb.asm.Opcodes.D2L;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.I2D;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.L2D;

import dev.stackyard.compiler.ir.value.Signature;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Emits a {@link TypedMethod} in each of its overloads. The entry has checked that the values fit.
 */
final class TypedMethodEmitter {
  private final ClassSet classes;
  private final TypedMethod typed;
  private final Signature entry;
  private final List<Type> parameters;

  TypedMethodEmitter(ClassSet classes, TypedMethod typed) {
    this.classes = classes;
    this.typed = typed;
    this.entry = typed.entry();
    this.parameters =
        IntStream.range(0, entry.parameters().size())
            .mapToObj(
                i -> Type.getType(typed.contract().parameter(i).javaType(entry.declared().type(i))))
            .toList();
  }

  /** Returns the class of its record, if it has one. */
  Map<String, byte[]> emit() {
    if (typed.record() != null) {
      RecordClass record =
          new RecordClass(
              classes.mainName(),
              typed.record(),
              IntStream.range(0, entry.results())
                  .mapToObj(i -> Type.getType(typed.resultType(i)))
                  .toList());
      record.declareIn(classes.main());
      returnRecord(record);
      return Map.of(record.name(), record.generate());
    }
    if (!entry.takesArray()) {
      forward(
          entry.results() == 0 ? Type.VOID_TYPE : Type.getType(typed.resultType(0)),
          Bytecode.descriptor(entry),
          false);
    } else {
      forward(
          Type.getReturnType(Bytecode.allocatingDescriptor(entry)),
          Bytecode.allocatingDescriptor(entry),
          false);
      if (!entry.takesReferences()) {
        forward(Type.VOID_TYPE, Bytecode.descriptor(entry), true);
      }
    }
    return Map.of();
  }

  private void forward(Type result, String target, boolean takesOut) {
    MethodVisitor method = begin(result, takesOut);
    Label start = pushArguments(method);
    if (takesOut) {
      method.visitVarInsn(ALOAD, size());
    }
    Bytecode.invokeStatic(method, classes.mainName(), entry.name(), target);
    fromDouble(method, result);
    end(method, start, result);
  }

  private void returnRecord(RecordClass record) {
    Type result = Type.getObjectType(record.name());
    MethodVisitor method = begin(result, false);
    Label start = pushArguments(method);
    Bytecode.invokeStatic(
        method, classes.mainName(), entry.name(), Bytecode.allocatingDescriptor(entry));
    method.visitVarInsn(ASTORE, size());
    method.visitTypeInsn(Opcodes.NEW, record.name());
    method.visitInsn(DUP);
    for (int i = 0; i < entry.results(); i++) {
      Type component = record.types().get(i);
      method.visitVarInsn(ALOAD, size());
      Bytecode.pushInt(method, i);
      method.visitInsn(entry.takesReferences() ? AALOAD : DALOAD);
      if (component.getSort() == Type.ARRAY) {
        method.visitTypeInsn(CHECKCAST, component.getDescriptor());
      } else if (entry.takesReferences()) {
        Bytecode.unbox(method);
      }
      fromDouble(method, component);
    }
    method.visitMethodInsn(INVOKESPECIAL, record.name(), "<init>", record.constructor(), false);
    end(method, start, result);
  }

  private MethodVisitor begin(Type result, boolean takesOut) {
    Type[] all =
        Stream.concat(
                parameters.stream(),
                takesOut ? Stream.of(Type.getType(double[].class)) : Stream.of())
            .toArray(Type[]::new);
    return classes.beginPublic(
        TypedMethod.publicName(entry), Type.getMethodDescriptor(result, all), entry, takesOut);
  }

  /** Returns the start of the method. */
  private Label pushArguments(MethodVisitor method) {
    Label start = new Label();
    method.visitLabel(start);
    if (classes.isMainSource(typed.name().source()) && typed.name().line() <= 0xFFFF) {
      method.visitLineNumber(typed.name().line(), start);
    }
    for (int i = 0, local = 0; i < parameters.size(); local += parameters.get(i++).getSize()) {
      Type type = parameters.get(i);
      method.visitVarInsn(type.getOpcode(ILOAD), local);
      if (type.equals(Type.LONG_TYPE)) {
        method.visitInsn(L2D);
      } else if (type.equals(Type.INT_TYPE) || type.equals(Type.BOOLEAN_TYPE)) {
        method.visitInsn(I2D);
      }
    }
    return start;
  }

  /** Converts a double, unless the type is no whole number's. */
  static void fromDouble(MethodVisitor method, Type type) {
    if (type.equals(Type.LONG_TYPE)) {
      method.visitInsn(D2L);
    } else if (type.equals(Type.INT_TYPE) || type.equals(Type.BOOLEAN_TYPE)) {
      method.visitInsn(D2I);
    }
  }

  private void end(MethodVisitor method, Label start, Type result) {
    Label end = new Label();
    method.visitLabel(end);
    for (int i = 0, local = 0;
        i < parameters.size() && classes.namesParameters();
        local += parameters.get(i++).getSize()) {
      method.visitLocalVariable(
          entry.parameters().get(i), parameters.get(i).getDescriptor(), null, start, end, local);
    }
    Bytecode.end(method, result.getOpcode(IRETURN));
  }

  /** The locals that the parameters take. */
  private int size() {
    return parameters.stream().mapToInt(Type::getSize).sum();
  }
}
