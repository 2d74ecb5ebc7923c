package dev.stackyard.compiler.backend;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;

import dev.stackyard.compiler.ir.ListRef;
import dev.stackyard.runtime.services.Lists;
import java.util.LinkedHashMap;
import java.util.Map;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;

/** The constant lists of a compilation. Each is a static final array in the main class. */
final class Tables {
  private final String owner;
  private final Map<ListRef.Table, String> fields = new LinkedHashMap<>();

  Tables(String owner) {
    this.owner = owner;
  }

  void load(MethodVisitor method, ListRef.Table table) {
    String field = fields.computeIfAbsent(table, none -> "table$" + fields.size());
    method.visitFieldInsn(GETSTATIC, owner, field, "[D");
  }

  /**
   * The arrays are decoded from text, since code that stores each element could exceed a method.
   */
  void declare(ClassVisitor main) {
    if (fields.isEmpty()) {
      return;
    }
    MethodVisitor initializer = Bytecode.begin(main, ACC_STATIC, "<clinit>", "()V");
    fields.forEach(
        (table, field) -> {
          main.visitField(ACC_STATIC | ACC_FINAL, field, "[D", null, null).visitEnd();
          Bytecode.pushText(initializer, Lists.encode(table.values()));
          Bytecode.invokeStatic(initializer, Bytecode.LISTS, "decode", "(Ljava/lang/String;)[D");
          initializer.visitFieldInsn(PUTSTATIC, owner, field, "[D");
        });
    Bytecode.end(initializer, RETURN);
  }
}
