package dev.stackyard.compiler.backend;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.ISUB;

import dev.stackyard.compiler.ir.IntegerOperation;
import dev.stackyard.compiler.ir.Polling;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * An upward loop whose counter and count are ints or longs. Each strip has the shape that javac
 * gives a loop from 0.
 */
final class IntegerLoop extends LoopControl {
  private final ValueType type;
  private final int first;
  private final int passesLeft;
  private final int pass;
  private final int stripLength;
  private final Label stripDone = new Label();

  IntegerLoop(MethodVisitor method, Locals locals, Repeat loop) {
    super(method, loop);
    type = loop.counter().type();
    first = locals.reserve(Bytecode.width(type));
    passesLeft = locals.reserve(Bytecode.width(type));
    pass = locals.reserve(1);
    stripLength = locals.reserve(1);
  }

  @Override
  void begin(String site) {
    Label lastStrip = new Label();
    Label start = new Label();

    local(ISTORE, passesLeft);
    local(ISTORE, first);

    method.visitLabel(strip);
    jumpIfPassesLeftAtMost(Polling.unpolledPasses(loop.stride()), lastStrip);
    poll(site);
    jumpIfPassesLeftAtMost(loop.stride(), lastStrip);
    Bytecode.pushInt(method, loop.stride());
    method.visitJumpInsn(GOTO, start);
    method.visitLabel(lastStrip);
    local(ILOAD, passesLeft);
    Bytecode.convert(method, type, ValueType.INT);
    method.visitLabel(start);
    method.visitVarInsn(ISTORE, stripLength);
    method.visitInsn(ICONST_0);
    method.visitVarInsn(ISTORE, pass);

    method.visitLabel(head);
    method.visitVarInsn(ILOAD, pass);
    method.visitVarInsn(ILOAD, stripLength);
    method.visitJumpInsn(IF_ICMPGE, stripDone);
  }

  @Override
  void pushCounter() {
    combine(first, IADD, pass);
  }

  @Override
  void end() {
    method.visitLabel(next);
    method.visitIincInsn(pass, 1);
    method.visitJumpInsn(GOTO, head);
    method.visitLabel(stripDone);
    jumpIfPassesLeftAtMost(loop.stride(), exit);
    combine(first, IADD, stripLength);
    local(ISTORE, first);
    combine(passesLeft, ISUB, stripLength);
    local(ISTORE, passesLeft);
    method.visitJumpInsn(GOTO, strip);
    method.visitLabel(exit);
  }

  private void jumpIfPassesLeftAtMost(int bound, Label target) {
    local(ILOAD, passesLeft);
    Bytecode.pushInt(method, bound);
    Bytecode.convert(method, ValueType.INT, type);
    new IntegerEmitter(method).jump(IntegerOperation.LESS_OR_EQUAL, type, true, target);
  }

  private void combine(int wide, int forInt, int narrow) {
    local(ILOAD, wide);
    method.visitVarInsn(ILOAD, narrow);
    Bytecode.convert(method, ValueType.INT, type);
    method.visitInsn(Bytecode.opcode(forInt, type));
  }

  private void local(int forInt, int index) {
    method.visitVarInsn(Bytecode.opcode(forInt, type), index);
  }
}
