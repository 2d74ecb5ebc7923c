package dev.stackyard.compiler.backend;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Generates the small classes that reach an interface which is not public. */
public final class BridgeClasses {
  private static final String HANDLE = "java/lang/invoke/MethodHandle";
  private static final String LOOKUP = "()Ljava/lang/invoke/MethodHandles$Lookup;";

  private BridgeClasses() {}

  /** Generates an implementation that calls a method handle, and so needs only the JDK. */
  public static ClassFiles bridge(String name, Class<?> type, Method target, MethodHandle code) {
    ClassWriter writer = start(name, ACC_PUBLIC, Type.getInternalName(type));
    writer.visitField(ACC_STATIC, "code", "L" + HANDLE + ";", null, null).visitEnd();
    Bytecode.addConstructor(writer, Bytecode.OBJECT, "()V");
    String descriptor = Type.getMethodDescriptor(target);
    MethodVisitor method = Bytecode.begin(writer, ACC_PUBLIC, target.getName(), descriptor);
    method.visitFieldInsn(GETSTATIC, name, "code", "L" + HANDLE + ";");
    Bytecode.loadParameters(method, 1, descriptor);
    method.visitMethodInsn(INVOKEVIRTUAL, HANDLE, "invokeExact", descriptor, false);
    Bytecode.end(method, Type.getReturnType(target).getOpcode(IRETURN));
    return new ClassFiles(name, Map.of(name, writer.toByteArray()), Map.of("code", code));
  }

  /** Generates a class whose private static method {@code lookup} returns its own lookup. */
  public static byte[] lookupProvider(String name) {
    ClassWriter writer = start(name, 0);
    MethodVisitor method = Bytecode.begin(writer, ACC_PRIVATE | ACC_STATIC, "lookup", LOOKUP);
    Bytecode.invokeStatic(method, "java/lang/invoke/MethodHandles", "lookup", LOOKUP);
    Bytecode.end(method, ARETURN);
    return writer.toByteArray();
  }

  private static ClassWriter start(String name, int access, String... interfaces) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(V17, access | ACC_FINAL | ACC_SUPER, name, null, Bytecode.OBJECT, interfaces);
    return writer;
  }
}
