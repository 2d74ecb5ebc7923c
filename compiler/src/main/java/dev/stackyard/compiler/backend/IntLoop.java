package dev.stackyard.compiler.backend;

import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IF_ICMPLE;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.ISUB;

import dev.stackyard.compiler.ir.Polling;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** An upward loop whose counter and count are ints. */
final class IntLoop extends LoopControl {
  private final int first;
  private final int count;
  private final int pass;
  private final int stripEnd;

  IntLoop(MethodVisitor method, Locals locals, Repeat loop) {
    super(method, loop);
    first = locals.reserve(1);
    count = locals.reserve(1);
    pass = locals.reserve(1);
    stripEnd = locals.reserve(1);
  }

  @Override
  void begin(String site) {
    method.visitVarInsn(ISTORE, count);
    method.visitVarInsn(ISTORE, first);
    method.visitInsn(ICONST_0);
    method.visitVarInsn(ISTORE, pass);
    method.visitVarInsn(ILOAD, count);
    method.visitJumpInsn(IFLE, exit);

    method.visitLabel(strip);
    method.visitVarInsn(ILOAD, count);
    method.visitVarInsn(ISTORE, stripEnd);
    enterIfPassesLeftAtMost(Polling.unpolledPasses(loop.stride()));
    poll(site);
    enterIfPassesLeftAtMost(loop.stride());
    method.visitVarInsn(ILOAD, pass);
    Bytecode.pushInt(method, loop.stride());
    method.visitInsn(IADD);
    method.visitVarInsn(ISTORE, stripEnd);
    method.visitLabel(head);
  }

  @Override
  void pushCounter() {
    method.visitVarInsn(ILOAD, first);
    method.visitVarInsn(ILOAD, pass);
    method.visitInsn(IADD);
  }

  @Override
  void end() {
    method.visitLabel(next);
    method.visitIincInsn(pass, 1);
    repeatBelow(stripEnd, head);
    repeatBelow(count, strip);
    method.visitLabel(exit);
  }

  private void enterIfPassesLeftAtMost(int bound) {
    method.visitVarInsn(ILOAD, count);
    method.visitVarInsn(ILOAD, pass);
    method.visitInsn(ISUB);
    Bytecode.pushInt(method, bound);
    method.visitJumpInsn(IF_ICMPLE, head);
  }

  private void repeatBelow(int limit, Label target) {
    method.visitVarInsn(ILOAD, pass);
    method.visitVarInsn(ILOAD, limit);
    method.visitJumpInsn(IF_ICMPLT, target);
  }
}
