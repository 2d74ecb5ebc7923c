package dev.stackyard.compiler.backend;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;

import dev.stackyard.compiler.ir.ListRef;
import dev.stackyard.runtime.services.Lists;
import dev.stackyard.runtime.services.SegmentIndex;
import java.util.LinkedHashMap;
import java.util.Map;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** The constant lists of a compilation. Each is a static final array in the main class. */
final class Tables {
  private static final Type INDEX = Type.getType(SegmentIndex.class);

  private final String owner;
  private final Map<ListRef.Table, String> fields = new LinkedHashMap<>();

  /** The tables that are searched, each with the field of its {@link SegmentIndex}. */
  private final Map<ListRef.Table, String> indexFields = new LinkedHashMap<>();

  Tables(String owner) {
    this.owner = owner;
  }

  void load(MethodVisitor method, ListRef.Table table) {
    method.visitFieldInsn(GETSTATIC, owner, fieldOf(table), "[D");
  }

  void findSegment(MethodVisitor method, ListRef.Table table, Runnable pushKey) {
    String field = indexFields.computeIfAbsent(table, none -> fieldOf(table) + "$index");
    method.visitFieldInsn(GETSTATIC, owner, field, INDEX.getDescriptor());
    pushKey.run();
    method.visitMethodInsn(INVOKEVIRTUAL, INDEX.getInternalName(), "segment", "(D)D", false);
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
    indexFields.forEach(
        (table, field) -> {
          main.visitField(ACC_STATIC | ACC_FINAL, field, INDEX.getDescriptor(), null, null)
              .visitEnd();
          load(initializer, table);
          Bytecode.invokeStatic(
              initializer, INDEX.getInternalName(), "of", "([D)" + INDEX.getDescriptor());
          initializer.visitFieldInsn(PUTSTATIC, owner, field, INDEX.getDescriptor());
        });
    Bytecode.end(initializer, RETURN);
  }

  private String fieldOf(ListRef.Table table) {
    return fields.computeIfAbsent(table, none -> "table$" + fields.size());
  }
}
