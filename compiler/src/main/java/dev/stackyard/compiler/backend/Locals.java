package dev.stackyard.compiler.backend;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DSTORE;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.MethodVisitor;

/** One method's view of a routine's storage. */
final class Locals {
  private static final int ABSENT = -1;

  private final MethodVisitor method;
  private final Storage storage;
  private final Map<Integer, Integer> indexes = new HashMap<>();
  private final Map<Reference, Integer> references = new EnumMap<>(Reference.class);
  private final List<Integer> lists = new ArrayList<>();
  private int next;

  /** The objects that a routine may work with. */
  enum Reference {
    MACHINE,
    FRAME,
    WORKSPACE,
    SLOTS,
    ARRAY
  }

  Locals(MethodVisitor method, Storage storage) {
    this.method = method;
    this.storage = storage;
  }

  /** Reserves the next {@code width} locals, and returns the first. */
  int reserve(int width) {
    next += width;
    return next - width;
  }

  int declare(Reference reference) {
    int index = reserve(1);
    references.put(reference, index);
    return index;
  }

  /** Takes the next local as the home of a parameter. */
  int declare(int id) {
    return index(id);
  }

  /** Takes the next local as the home of the next list parameter. */
  void declareList() {
    lists.add(reserve(1));
  }

  void loadList(int index) {
    method.visitVarInsn(ALOAD, lists.get(index));
  }

  /** Pushes an object, or null if the routine has none of that kind. */
  void load(Reference reference) {
    int index = references.getOrDefault(reference, ABSENT);
    if (index == ABSENT) {
      method.visitInsn(ACONST_NULL);
    } else {
      method.visitVarInsn(ALOAD, index);
    }
  }

  void load(int id) {
    if (storage.isShared(id)) {
      address(Reference.SLOTS, storage.slot(id));
      method.visitInsn(DALOAD);
    } else {
      method.visitVarInsn(DLOAD, index(id));
    }
  }

  /** Pushes what a store needs beneath the value. */
  void beginStore(int id) {
    if (storage.isShared(id)) {
      address(Reference.SLOTS, storage.slot(id));
    }
  }

  void endStore(int id) {
    if (storage.isShared(id)) {
      method.visitInsn(DASTORE);
    } else {
      method.visitVarInsn(DSTORE, index(id));
    }
  }

  void address(Reference array, int element) {
    load(array);
    Bytecode.pushInt(method, element);
  }

  private int index(int id) {
    Integer index = indexes.get(id);
    if (index == null) {
      index = reserve(2);
      indexes.put(id, index);
    }
    return index;
  }
}
