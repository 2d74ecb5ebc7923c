package dev.stackyard.compiler.backend;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DRETURN;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import dev.stackyard.compiler.ir.Operation;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Generates an operation's kernel from its scalar code: a loop short enough for the JIT to
 * vectorise.
 */
public final class KernelClass {
  private static final int OUT = 1;
  private static final int FIRST_OPERAND = 2;
  private static final int CONSTANTS = 5;
  private static final int ROWS = 6;
  private static final int ROW = 7;
  private static final int FIRST_CONSTANT = 8;

  private static final String RUN = "([D[D[D[D[DI)V";

  private KernelClass() {}

  /** Bit i of the mask says that operand i is a constant. */
  public static ClassFiles generate(
      String name, Class<?> superclass, Operation operation, int constantMask) {
    ClassWriter writer = begin(name, superclass, operation);
    MethodVisitor run = Bytecode.begin(writer, ACC_PUBLIC, "run", RUN);
    for (int i = 0; i < operation.arity(); i++) {
      if ((constantMask >> i & 1) != 0) {
        run.visitVarInsn(ALOAD, CONSTANTS);
        Bytecode.pushInt(run, i);
        run.visitInsn(DALOAD);
        run.visitVarInsn(DSTORE, FIRST_CONSTANT + 2 * i);
      }
    }
    run.visitInsn(ICONST_0);
    run.visitVarInsn(ISTORE, ROW);
    Bytecode.fillRows(
        run,
        OUT,
        ROW,
        ROWS,
        () -> {
          for (int i = 0; i < operation.arity(); i++) {
            if ((constantMask >> i & 1) != 0) {
              run.visitVarInsn(DLOAD, FIRST_CONSTANT + 2 * i);
            } else {
              Bytecode.loadElement(run, FIRST_OPERAND + i, ROW);
            }
          }
          Bytecode.apply(run, operation);
        });
    Bytecode.end(run, RETURN);
    return new ClassFiles(name, Map.of(name, writer.toByteArray()), Map.of());
  }

  /** Generates a kernel that calls the operation's SIMD code in the runtime. */
  public static ClassFiles generateSimd(String name, Class<?> superclass, Operation operation) {
    ClassWriter writer = begin(name, superclass, operation);
    MethodVisitor run = Bytecode.begin(writer, ACC_PUBLIC, "run", RUN);
    for (int array = OUT; array < CONSTANTS; array++) {
      run.visitVarInsn(ALOAD, array);
    }
    run.visitVarInsn(ILOAD, ROWS);
    Bytecode.invokeKernel(run, operation);
    Bytecode.end(run, RETURN);
    return new ClassFiles(name, Map.of(name, writer.toByteArray()), Map.of());
  }

  /** Starts a class with its constructor and its method for one row. */
  private static ClassWriter begin(String name, Class<?> superclass, Operation operation) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    String base = Type.getInternalName(superclass);
    writer.visit(V17, ACC_PUBLIC | ACC_FINAL | ACC_SUPER, name, null, base, null);
    Bytecode.addConstructor(writer, base, "()V");

    MethodVisitor apply = Bytecode.begin(writer, ACC_PUBLIC, "apply", "(DDD)D");
    Bytecode.loadDoubles(apply, 1, operation.arity());
    Bytecode.apply(apply, operation);
    Bytecode.end(apply, DRETURN);
    return writer;
  }
}
