package dev.stackyard.benchmarks;

import java.lang.invoke.MethodHandles;
import org.codehaus.commons.compiler.CompileException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Compiling a short formula and calling it once, after both compilers have warmed up. */
@Warmup(iterations = 20, time = 1)
@Measurement(iterations = 5, time = 1)
public class Compiling extends Comparison {
  String talc = "x*y + sin(z) - 2.5";
  String java = "x*y + Math.sin(z) - 2.5";

  private final byte[] emptyClass = emptyClassFile();

  @Setup
  public void check() throws CompileException {
    requireClose(janino(), stackyard(), 1e-15);
  }

  @Benchmark
  public double stackyard() {
    return Peers.stackyard(talc).eval(2, 3, 4);
  }

  @Benchmark
  public double janino() throws CompileException {
    return Peers.janinoQualified(java).of(2, 3, 4);
  }

  /** The least that any compiler to bytecode could do: load a class and make an instance. */
  @Benchmark
  public Object emptyClass() throws ReflectiveOperationException {
    return MethodHandles.lookup()
        .defineHiddenClass(emptyClass, true)
        .lookupClass()
        .getConstructor()
        .newInstance();
  }

  private static byte[] emptyClassFile() {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_PUBLIC,
        "dev/stackyard/benchmarks/Empty",
        null,
        "java/lang/Object",
        null);
    MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    return writer.toByteArray();
  }
}
