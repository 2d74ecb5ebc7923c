package dev.stackyard.compiler.backend;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.T_DOUBLE;

import dev.stackyard.compiler.ir.Table;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.runtime.services.Lists;
import dev.stackyard.runtime.services.Matrices;
import dev.stackyard.runtime.services.SegmentIndex;
import java.util.LinkedHashMap;
import java.util.Map;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** The constant lists of a compilation. Each is a static final array in the main class. */
final class Tables {
  private static final Type INDEX = Type.getType(SegmentIndex.class);

  /** This many elements always fit into one constant of a class file. */
  private static final int STRETCH = 5_000;

  private final String owner;
  private final Map<Table, String> fields = new LinkedHashMap<>();

  /** The tables that are searched, each with the field of its {@link SegmentIndex}. */
  private final Map<Table, String> indexFields = new LinkedHashMap<>();

  /** The tables that are read as integers. A table's values decide its one type. */
  private final Map<Table, ValueType> integerTypes = new LinkedHashMap<>();

  Tables(String owner) {
    this.owner = owner;
  }

  void load(MethodVisitor method, Table table) {
    method.visitFieldInsn(GETSTATIC, owner, fieldOf(table), Bytecode.descriptor(table.type()));
  }

  void loadIntegers(MethodVisitor method, Table table, ValueType type) {
    integerTypes.put(table, type);
    method.visitFieldInsn(
        GETSTATIC, owner, fieldOf(table) + "$" + type, "[" + Bytecode.descriptor(type));
  }

  void findSegment(MethodVisitor method, Table table, Runnable pushKey) {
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
          decode(table, initializer);
          store(main, initializer, field, Bytecode.descriptor(table.type()));
        });
    indexFields.forEach(
        (table, field) -> {
          load(initializer, table);
          Bytecode.invokeStatic(
              initializer, INDEX.getInternalName(), "of", "([D)" + INDEX.getDescriptor());
          store(main, initializer, field, INDEX.getDescriptor());
        });
    integerTypes.forEach(
        (table, type) -> {
          String descriptor = "[" + Bytecode.descriptor(type);
          load(initializer, table);
          Bytecode.invokeStatic(
              initializer,
              IntegerEmitter.WHOLES,
              type == ValueType.INT ? "ints" : "longs",
              "([D)" + descriptor);
          store(main, initializer, fieldOf(table) + "$" + type, descriptor);
        });
    Bytecode.end(initializer, RETURN);
  }

  private void store(
      ClassVisitor main, MethodVisitor initializer, String field, String descriptor) {
    main.visitField(ACC_STATIC | ACC_FINAL, field, descriptor, null, null).visitEnd();
    initializer.visitFieldInsn(PUTSTATIC, owner, field, descriptor);
  }

  private static void decode(Table table, MethodVisitor method) {
    double[] elements = table.elements();
    Bytecode.pushInt(method, elements.length);
    method.visitIntInsn(NEWARRAY, T_DOUBLE);
    for (int from = 0; from < elements.length; from += STRETCH) {
      Bytecode.pushInt(method, from);
      method.visitLdcInsn(Lists.encode(elements, from, Math.min(from + STRETCH, elements.length)));
      Bytecode.invokeStatic(method, Bytecode.LISTS, "decode", "([DILjava/lang/String;)[D");
    }
    if (table.type() == ValueType.MATRIX) {
      Bytecode.pushInt(method, table.length());
      Bytecode.invokeStatic(method, Type.getInternalName(Matrices.class), "of", "([DI)[[D");
    }
  }

  private String fieldOf(Table table) {
    return fields.computeIfAbsent(table, none -> "table$" + fields.size());
  }
}
