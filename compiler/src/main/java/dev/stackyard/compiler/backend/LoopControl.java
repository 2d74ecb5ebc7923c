package dev.stackyard.compiler.backend;

import dev.stackyard.compiler.ir.LoopDirection;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * Emits the control of a {@link Repeat} as two loops. The inner one counts a strip of passes on an
 * int and has no poll in it, so the JIT treats it like a hand-written loop. The outer one polls for
 * interruption between strips.
 */
abstract sealed class LoopControl permits IntegerLoop, LongLoop {
  final MethodVisitor method;
  final Repeat loop;
  final Label strip = new Label();
  final Label head = new Label();
  final Label next = new Label();
  final Label exit = new Label();

  LoopControl(MethodVisitor method, Repeat loop) {
    this.method = method;
    this.loop = loop;
  }

  static LoopControl of(MethodVisitor method, Locals locals, Repeat loop) {
    return (loop.counter().type().isInteger() && loop.direction() == LoopDirection.UP)
        ? new IntegerLoop(method, locals, loop)
        : new LongLoop(method, locals, loop);
  }

  /** Takes the counter's first value and the count from the operand stack. */
  abstract void begin(String site);

  abstract void pushCounter();

  abstract void end();

  void poll(String site) {
    method.visitLdcInsn(site);
    Bytecode.invokeStatic(method, Bytecode.CHECKS, "poll", "(Ljava/lang/String;)V");
  }
}
