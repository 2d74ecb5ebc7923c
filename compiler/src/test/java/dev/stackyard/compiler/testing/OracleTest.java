package dev.stackyard.compiler.testing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stackyard.compiler.backend.ClassFiles;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

class OracleTest {
  @ParameterizedTest
  @CsvSource({"false, Expected D", "true, stack map frame"})
  void theVerifierRefusesAWrongTypeAndAMissingFrame(boolean jumps, String reason) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(Opcodes.V17, 0, "Bad", null, "java/lang/Object", null);
    MethodVisitor method = writer.visitMethod(Opcodes.ACC_STATIC, "f", "()D", null, null);
    method.visitCode();
    if (jumps) {
      Label next = new Label();
      method.visitJumpInsn(Opcodes.GOTO, next);
      method.visitLabel(next);
    }
    method.visitInsn(jumps ? Opcodes.DCONST_0 : Opcodes.LCONST_0);
    method.visitInsn(Opcodes.DRETURN);
    method.visitMaxs(0, 0);
    ClassFiles classes = new ClassFiles("Bad", Map.of("Bad", writer.toByteArray()), Map.of());

    assertThatThrownBy(() -> Oracle.verify(classes)).hasMessageContaining(reason);
  }
}
