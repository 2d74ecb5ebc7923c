package dev.stackyard.compiler.backend;

import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.DCONST_1;

import dev.stackyard.compiler.ir.stack.Instruction.Recur;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * Turns a StackOverflowError in a recursive entry into an error with a position. The caller's
 * thread may have too little stack for the recursion limit.
 */
final class StackGuard {
  private static final String FAULT =
      Recur.CODE + "|" + Recur.CODE + ": calls nest deeper than this thread's stack allows";

  private final Label start = new Label();
  private final Label handler = new Label();
  private final MethodVisitor method;

  StackGuard(MethodVisitor method) {
    this.method = method;
    method.visitTryCatchBlock(start, handler, handler, "java/lang/StackOverflowError");
    method.visitLabel(start);
  }

  /** Follows the method's return instruction. */
  void end(String site) {
    method.visitLabel(handler);
    method.visitInsn(DCONST_1);
    method.visitLdcInsn(FAULT);
    method.visitLdcInsn(site);
    Bytecode.invokeStatic(
        method, Bytecode.CHECKS, "trap", "(DLjava/lang/String;Ljava/lang/String;)V");
    method.visitInsn(ATHROW);
  }
}
