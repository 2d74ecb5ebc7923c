package dev.stackyard.compiler.backend;

import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LCONST_1;
import static org.objectweb.asm.Opcodes.LLOAD;
import static org.objectweb.asm.Opcodes.LNEG;
import static org.objectweb.asm.Opcodes.LSTORE;
import static org.objectweb.asm.Opcodes.LSUB;

import dev.stackyard.compiler.ir.LoopDirection;
import dev.stackyard.compiler.ir.Polling;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * A loop on doubles, or a downward loop on longs.
 *
 * <p>A double counter is kept in a long too, as the bits of a double between 2^52 and 2^53, where
 * the last bit is worth 1. Adding an offset to that double gives the counter. A double that counted
 * by itself would stall each pass whenever the JIT spilled it. A conversion from an integer would
 * wait for whatever last wrote its register.
 */
final class LongLoop extends LoopControl {
  private static final double BIAS = 0x1.8p52;

  private final boolean isOnDoubles;
  private final int bits;
  private final int offset;
  private final int step;
  private final int passesLeft;
  private final int stripLeft;

  LongLoop(MethodVisitor method, Locals locals, Repeat loop) {
    super(method, loop);
    isOnDoubles = loop.counter().type() == ValueType.NUMBER;
    bits = locals.reserve(2);
    offset = locals.reserve(2);
    step = locals.reserve(2);
    passesLeft = locals.reserve(2);
    stripLeft = locals.reserve(1);
  }

  @Override
  void begin(String site) {
    Bytecode.convert(method, loop.count().type(), ValueType.LONG);
    method.visitVarInsn(LSTORE, passesLeft);
    startCounter();
    if (loop.direction() == LoopDirection.UP) {
      jumpIfPassesLeft(IFLE, 0, exit);
    } else {
      chooseStepDown();
    }
    method.visitLabel(strip);
    pushStripLength(site);
    method.visitInsn(DUP);
    method.visitVarInsn(ISTORE, stripLeft);
    method.visitInsn(I2L);
    method.visitInsn(LNEG);
    method.visitVarInsn(LLOAD, passesLeft);
    method.visitInsn(LADD);
    method.visitVarInsn(LSTORE, passesLeft);
    method.visitLabel(head);
  }

  @Override
  void pushCounter() {
    method.visitVarInsn(LLOAD, bits);
    if (isOnDoubles) {
      Bytecode.invokeStatic(method, "java/lang/Double", "longBitsToDouble", "(J)D");
      method.visitVarInsn(DLOAD, offset);
      method.visitInsn(DADD);
    }
  }

  @Override
  void end() {
    method.visitLabel(next);
    advanceBits();
    method.visitIincInsn(stripLeft, -1);
    method.visitVarInsn(ILOAD, stripLeft);
    method.visitJumpInsn(IFGT, head);
    jumpIfPassesLeft(IFEQ, 0, exit);
    pushCounter();
    startCounter();
    method.visitJumpInsn(GOTO, strip);
    method.visitLabel(exit);
  }

  private void advanceBits() {
    method.visitVarInsn(LLOAD, bits);
    if (loop.direction() == LoopDirection.UP) {
      method.visitInsn(LCONST_1);
      method.visitInsn(LADD);
    } else {
      method.visitVarInsn(LLOAD, step);
      method.visitInsn(LSUB);
    }
    method.visitVarInsn(LSTORE, bits);
  }

  /**
   * Takes the counter's value from the operand stack. Each strip restarts a double from the bias.
   */
  private void startCounter() {
    if (isOnDoubles) {
      method.visitLdcInsn(BIAS);
      method.visitInsn(DSUB);
      method.visitVarInsn(DSTORE, offset);
      method.visitLdcInsn(Double.doubleToRawLongBits(BIAS));
    }
    method.visitVarInsn(LSTORE, bits);
  }

  /** An endless loop gets a step of 0, and more passes than any machine can make. */
  private void chooseStepDown() {
    method.visitInsn(LCONST_1);
    method.visitVarInsn(LSTORE, step);
    jumpIfPassesLeft(IFNE, 0, strip);
    method.visitInsn(LCONST_0);
    method.visitVarInsn(LSTORE, step);
    method.visitLdcInsn(Long.MAX_VALUE);
    method.visitVarInsn(LSTORE, passesLeft);
  }

  private void pushStripLength(String site) {
    Label lastStrip = new Label();
    Label done = new Label();
    jumpIfPassesLeft(IFLE, Polling.unpolledPasses(loop.stride()), lastStrip);
    poll(site);
    jumpIfPassesLeft(IFLE, loop.stride(), lastStrip);
    Bytecode.pushInt(method, loop.stride());
    method.visitJumpInsn(GOTO, done);
    method.visitLabel(lastStrip);
    method.visitVarInsn(LLOAD, passesLeft);
    method.visitInsn(L2I);
    method.visitLabel(done);
  }

  private void jumpIfPassesLeft(int comparison, int bound, Label target) {
    method.visitVarInsn(LLOAD, passesLeft);
    Bytecode.pushInt(method, bound);
    method.visitInsn(I2L);
    method.visitInsn(LCMP);
    method.visitJumpInsn(comparison, target);
  }
}
