package dev.stackyard.compiler.backend;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.DRETURN;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.V17;

import dev.stackyard.compiler.ir.value.Batches;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.source.Source;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Generates implementations of an interface whose one abstract method is on doubles. */
public final class InterfaceClass {
  private static final String HANDLE = "java/lang/invoke/MethodHandle";
  private static final String LOOKUP = "()Ljava/lang/invoke/MethodHandles$Lookup;";

  private InterfaceClass() {}

  public static ClassFiles generate(
      String name,
      List<Class<?>> types,
      String methodName,
      Source source,
      Signature entry,
      Batches batches) {
    List<String> interfaces = types.stream().map(Type::getInternalName).toList();
    ClassSet classes = new ClassSet(name, Bytecode.OBJECT, interfaces, source, false);
    batches.forEach(classes::emit);
    Bytecode.addConstructor(classes.main(), Bytecode.OBJECT);
    addDelegate(classes, methodName, entry);
    return classes.finish();
  }

  /** Adds a public instance method that passes its doubles to an entry. */
  static void addDelegate(ClassSet classes, String name, Signature entry) {
    MethodVisitor method =
        Bytecode.begin(classes.main(), ACC_PUBLIC, name, Bytecode.descriptor(entry));
    Bytecode.loadDoubles(method, 1, entry.parameters().size());
    classes.invoke(method, entry);
    Bytecode.end(method, DRETURN);
  }

  /** Generates an implementation that calls a method handle, and so needs only the JDK. */
  public static ClassFiles bridge(String name, Class<?> type, Method target, MethodHandle code) {
    ClassWriter writer = start(name, ACC_PUBLIC, Type.getInternalName(type));
    writer.visitField(ACC_STATIC, "code", "L" + HANDLE + ";", null, null).visitEnd();
    Bytecode.addConstructor(writer, Bytecode.OBJECT);
    String descriptor = Type.getMethodDescriptor(target);
    MethodVisitor method = Bytecode.begin(writer, ACC_PUBLIC, target.getName(), descriptor);
    method.visitFieldInsn(GETSTATIC, name, "code", "L" + HANDLE + ";");
    Bytecode.loadDoubles(method, 1, target.getParameterCount());
    method.visitMethodInsn(INVOKEVIRTUAL, HANDLE, "invokeExact", descriptor, false);
    Bytecode.end(method, DRETURN);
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
