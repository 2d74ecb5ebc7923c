package dev.stackyard.compiler.backend;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IFNONNULL;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.stack.Contract;
import dev.stackyard.compiler.ir.stack.DeclaredType;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.runtime.services.SparkValues;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Generates Spark SQL functions for a library's methods. Spark's classes are only named here. */
public final class SparkClasses {
  /** Spark's interfaces go from UDF0 to UDF22. */
  public static final int MAX_ARITY = 22;

  private static final String SQL = "org/apache/spark/sql/";
  private static final String DATA_TYPE = "L" + SQL + "types/DataType;";
  private static final String REGISTER = "(L" + SQL + "SparkSession;)V";

  /** As many registrations as safely fit into one method. */
  private static final int PER_CLASS = 2_000;

  private static final int NESTED = ACC_PUBLIC | ACC_STATIC | ACC_FINAL;

  private static final String VALUES = Type.getInternalName(SparkValues.class);

  /** An entry on doubles, and the types that its definition declares. */
  public record Function(Signature entry, Contract contract) {
    String name() {
      return TypedMethod.publicName(entry);
    }

    int arity() {
      return entry.parameters().size();
    }

    Class<?> result() {
      return contract.result(0).javaType(ValueType.NUMBER);
    }

    Class<?> boxedResult() {
      return MethodType.methodType(result()).wrap().returnType();
    }
  }

  private SparkClasses() {}

  /** Returns an outer class with {@code register} and a nested class for each function. */
  public static Map<String, byte[]> generate(
      String outer, String library, List<Function> functions) {
    Map<String, byte[]> files = new TreeMap<>();
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(V17, ACC_PUBLIC | ACC_FINAL | ACC_SUPER, outer, null, Bytecode.OBJECT, null);
    MethodVisitor register = Bytecode.begin(writer, ACC_PUBLIC | ACC_STATIC, "register", REGISTER);
    for (int from = 0; from < functions.size(); from += PER_CLASS) {
      String part = outer + "$" + from;
      files.put(
          part,
          registrar(
              part, outer, functions.subList(from, Math.min(from + PER_CLASS, functions.size()))));
      register.visitVarInsn(ALOAD, 0);
      Bytecode.invokeStatic(register, part, "register", REGISTER);
    }
    Bytecode.end(register, RETURN);
    for (Function function : functions) {
      String name = outer + "$" + function.name();
      files.put(name, function(outer, library, function));
      writer.visitInnerClass(name, outer, function.name(), NESTED);
    }
    files.put(outer, writer.toByteArray());
    return files;
  }

  private static byte[] registrar(String name, String outer, List<Function> functions) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(V17, ACC_FINAL | ACC_SUPER, name, null, Bytecode.OBJECT, null);
    MethodVisitor method = Bytecode.begin(writer, ACC_STATIC, "register", REGISTER);
    functions.forEach(function -> register(method, outer + "$" + function.name(), function));
    Bytecode.end(method, RETURN);
    return writer.toByteArray();
  }

  private static void register(MethodVisitor method, String functionClass, Function function) {
    String registry = SQL + "UDFRegistration";
    method.visitVarInsn(ALOAD, 0);
    method.visitMethodInsn(
        INVOKEVIRTUAL, SQL + "SparkSession", "udf", "()L" + registry + ";", false);
    method.visitLdcInsn(function.name());
    method.visitTypeInsn(NEW, functionClass);
    method.visitInsn(DUP);
    method.visitMethodInsn(INVOKESPECIAL, functionClass, "<init>", "()V", false);
    method.visitFieldInsn(
        GETSTATIC,
        SQL + "types/DataTypes",
        function.boxedResult().getSimpleName() + "Type",
        DATA_TYPE);
    String descriptor = "(Ljava/lang/String;L" + udf(function) + ";" + DATA_TYPE + ")V";
    method.visitMethodInsn(INVOKEVIRTUAL, registry, "register", descriptor, false);
  }

  private static byte[] function(String outer, String library, Function function) {
    String name = outer + "$" + function.name();
    int arity = function.arity();
    // Spark reads the result type from this. It casts no arguments.
    String generic =
        "Ljava/lang/Object;L"
            + udf(function)
            + "<"
            + "Ljava/lang/Number;".repeat(arity)
            + function.boxedResult().descriptorString()
            + ">;";
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    writer.visit(
        V17,
        ACC_PUBLIC | ACC_FINAL | ACC_SUPER,
        name,
        generic,
        Bytecode.OBJECT,
        new String[] {udf(function)});
    writer.visitInnerClass(name, outer, function.name(), NESTED);
    Bytecode.addConstructor(writer, Bytecode.OBJECT, "()V");

    String descriptor = "(" + "Ljava/lang/Object;".repeat(arity) + ")Ljava/lang/Object;";
    MethodVisitor call = Bytecode.begin(writer, ACC_PUBLIC, "call", descriptor);
    for (int argument = 1; argument <= arity; argument++) {
      convert(call, function, argument);
    }
    for (int argument = 1; argument <= arity; argument++) {
      call.visitVarInsn(ALOAD, arity + argument);
      Bytecode.unbox(call);
    }
    Bytecode.invokeStatic(
        call, library, function.entry.name(), Bytecode.descriptor(function.entry));
    TypedMethodEmitter.fromDouble(call, Type.getType(function.result()));
    Bytecode.invokeStatic(
        call,
        Type.getInternalName(function.boxedResult()),
        "valueOf",
        MethodType.methodType(function.boxedResult(), function.result())
            .toMethodDescriptorString());
    Bytecode.end(call, ARETURN);
    return writer.toByteArray();
  }

  /** Puts an argument into a local as a Double, or returns null. */
  private static void convert(MethodVisitor call, Function function, int argument) {
    Label converted = new Label();
    DeclaredType type = function.contract.parameter(argument - 1);
    call.visitVarInsn(ALOAD, argument);
    Bytecode.invokeStatic(
        call,
        VALUES,
        type == DeclaredType.BOOLEAN ? "truth" : "number",
        "(Ljava/lang/Object;)Ljava/lang/Double;");
    call.visitInsn(DUP);
    call.visitVarInsn(ASTORE, function.arity() + argument);
    call.visitJumpInsn(IFNONNULL, converted);
    call.visitVarInsn(ALOAD, argument);
    call.visitLdcInsn(function.entry.parameters().get(argument - 1) + " of " + function.name());
    String settings = SQL + "internal/SQLConf";
    Bytecode.invokeStatic(call, settings, "get", "()L" + settings + ";");
    call.visitMethodInsn(INVOKEVIRTUAL, settings, "ansiEnabled", "()Z", false);
    Bytecode.invokeStatic(
        call, VALUES, "checkUnreadable", "(Ljava/lang/Object;Ljava/lang/String;Z)V");
    call.visitInsn(ACONST_NULL);
    call.visitInsn(ARETURN);
    call.visitLabel(converted);
  }

  private static String udf(Function function) {
    return SQL + "api/java/UDF" + function.arity();
  }
}
