package dev.stackyard.compiler.backend;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_RECORD;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.TypeDescriptor;
import java.lang.runtime.ObjectMethods;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Generates a nested record, as javac would. */
record RecordClass(String outer, TypedMethod.ResultRecord record, List<Type> types) {
  private static final String RECORD = "java/lang/Record";
  private static final Handle OBJECT_METHODS =
      new Handle(
          Opcodes.H_INVOKESTATIC,
          Type.getInternalName(ObjectMethods.class),
          "bootstrap",
          MethodType.methodType(
                  Object.class,
                  MethodHandles.Lookup.class,
                  String.class,
                  TypeDescriptor.class,
                  Class.class,
                  String.class,
                  MethodHandle[].class)
              .toMethodDescriptorString(),
          false);

  String name() {
    return outer + "$" + record.simpleName();
  }

  String constructor() {
    return Type.getMethodDescriptor(Type.VOID_TYPE, types.toArray(Type[]::new));
  }

  void declareIn(ClassVisitor owner) {
    owner.visitInnerClass(name(), outer, record.simpleName(), ACC_PUBLIC | ACC_STATIC | ACC_FINAL);
  }

  byte[] generate() {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(
        Opcodes.V17, ACC_PUBLIC | ACC_FINAL | ACC_SUPER | ACC_RECORD, name(), null, RECORD, null);
    declareIn(writer);
    addConstructor(writer);
    List<Object> description =
        new ArrayList<>(List.of(Type.getObjectType(name()), String.join(";", record.components())));
    for (int i = 0; i < types.size(); i++) {
      addComponent(writer, record.components().get(i), types.get(i));
      description.add(
          new Handle(
              Opcodes.H_GETFIELD,
              name(),
              record.components().get(i),
              types.get(i).getDescriptor(),
              false));
    }
    addObjectMethod(writer, "toString", "()Ljava/lang/String;", description);
    addObjectMethod(writer, "hashCode", "()I", description);
    addObjectMethod(writer, "equals", "(Ljava/lang/Object;)Z", description);
    return writer.toByteArray();
  }

  private void addConstructor(ClassWriter writer) {
    MethodVisitor method = writer.visitMethod(ACC_PUBLIC, "<init>", constructor(), null, null);
    record.components().forEach(component -> method.visitParameter(component, 0));
    method.visitCode();
    method.visitVarInsn(ALOAD, 0);
    method.visitMethodInsn(INVOKESPECIAL, RECORD, "<init>", "()V", false);
    for (int i = 0, local = 1; i < types.size(); local += types.get(i++).getSize()) {
      method.visitVarInsn(ALOAD, 0);
      method.visitVarInsn(types.get(i).getOpcode(ILOAD), local);
      method.visitFieldInsn(
          PUTFIELD, name(), record.components().get(i), types.get(i).getDescriptor());
    }
    Bytecode.end(method, RETURN);
  }

  private void addComponent(ClassWriter writer, String component, Type type) {
    writer.visitRecordComponent(component, type.getDescriptor(), null).visitEnd();
    writer
        .visitField(ACC_PRIVATE | ACC_FINAL, component, type.getDescriptor(), null, null)
        .visitEnd();
    MethodVisitor accessor =
        Bytecode.begin(writer, ACC_PUBLIC, component, Type.getMethodDescriptor(type));
    accessor.visitVarInsn(ALOAD, 0);
    accessor.visitFieldInsn(GETFIELD, name(), component, type.getDescriptor());
    Bytecode.end(accessor, type.getOpcode(IRETURN));
  }

  private void addObjectMethod(
      ClassWriter writer, String methodName, String descriptor, List<Object> description) {
    MethodVisitor method = Bytecode.begin(writer, ACC_PUBLIC | ACC_FINAL, methodName, descriptor);
    method.visitVarInsn(ALOAD, 0);
    Bytecode.loadParameters(method, 1, descriptor);
    method.visitInvokeDynamicInsn(
        methodName,
        "(L" + name() + ";" + descriptor.substring(1),
        OBJECT_METHODS,
        description.toArray());
    Bytecode.end(method, Type.getReturnType(descriptor).getOpcode(IRETURN));
  }
}
