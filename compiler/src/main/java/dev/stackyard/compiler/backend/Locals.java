package dev.stackyard.compiler.backend;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;

import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.value.LocalName;
import dev.stackyard.compiler.ir.value.Value.Temp;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.MethodVisitor;

/** One method's view of a routine's storage. */
final class Locals {
  private static final int ABSENT = -1;

  private final MethodVisitor method;
  private final Storage storage;
  private final DebugTables debug;
  private final Map<Integer, Integer> indexes = new HashMap<>();
  private final Map<Reference, Integer> references = new EnumMap<>(Reference.class);

  private int next;
  private int most;

  /** The objects that a routine may work with. */
  enum Reference {
    MACHINE,
    FRAME,
    WORKSPACE,
    METER,
    SLOTS,
    /** The frame's slots for lists. */
    LIST_SLOTS,
    ARRAY,
    /** The lists that go with the array. */
    LIST_ARRAY
  }

  Locals(MethodVisitor method, Storage storage, DebugTables debug) {
    this.debug = debug;
    this.method = method;
    this.storage = storage;
  }

  /** Reserves the next {@code width} locals, and returns the first. */
  int reserve(int width) {
    next += width;
    return next - width;
  }

  /**
   * Emits a loop, and then frees its locals. Any cell that outlives a loop has been written before
   * it.
   */
  void scoped(Runnable loop) {
    int first = next;
    loop.run();
    most = Math.max(most, next);
    next = first;
    indexes.values().removeIf(index -> index >= first);
  }

  /** How many locals the method needs so far. */
  int count() {
    return Math.max(most, next);
  }

  int declare(Reference reference) {
    int index = reserve(1);
    references.put(reference, index);
    return index;
  }

  /** Takes the next local as the home of a parameter. */
  int declare(Temp parameter) {
    return index(parameter);
  }

  /** Tells debuggers which variable a local holds from here on. */
  void name(Temp temp, LocalName name) {
    debug.declare(name, temp, index(temp));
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

  /** A cell is passed as a temporary of its id. */
  void load(Temp temp) {
    if (storage.isShared(temp.id())) {
      loadElement(Reference.SLOTS, storage.slot(temp.id()), slotType(temp));
      Bytecode.convert(method, slotType(temp), temp.type());
    } else {
      method.visitVarInsn(Bytecode.opcode(ILOAD, temp.type()), index(temp));
      debug.noteUse(temp);
    }
  }

  /** Pushes what a store needs beneath the value. */
  void beginStore(Temp temp) {
    if (storage.isShared(temp.id())) {
      address(Reference.SLOTS, storage.slot(temp.id()), temp.type());
    }
  }

  void endStore(Temp temp) {
    if (storage.isShared(temp.id())) {
      Bytecode.convert(method, temp.type(), slotType(temp));
      method.visitInsn(Bytecode.opcode(IASTORE, slotType(temp)));
    } else {
      method.visitVarInsn(Bytecode.opcode(ISTORE, temp.type()), index(temp));
    }
  }

  /** Takes SLOTS or ARRAY. A list is in the array that goes with it. */
  void loadElement(Reference array, int element, ValueType type) {
    address(array, element, type);
    method.visitInsn(Bytecode.opcode(IALOAD, type));
    if (type.isList()) {
      method.visitTypeInsn(CHECKCAST, Bytecode.descriptor(type));
    }
  }

  void storeElement(Reference array, int element, ValueType type, Runnable pushValue) {
    address(array, element, type);
    pushValue.run();
    method.visitInsn(Bytecode.opcode(IASTORE, type));
  }

  static Reference listsOf(Reference array) {
    return array == Reference.SLOTS ? Reference.LIST_SLOTS : Reference.LIST_ARRAY;
  }

  /**
   * An integer that is not yet known to fit a double is only ever compared with a bound that does.
   */
  private static ValueType slotType(Temp temp) {
    return temp.type().isInteger() ? ValueType.NUMBER : temp.type();
  }

  private void address(Reference array, int element, ValueType type) {
    load(type.isList() ? listsOf(array) : array);
    Bytecode.pushInt(method, element);
  }

  private int index(Temp temp) {
    Integer index = indexes.get(temp.id());
    if (index == null) {
      index = reserve(Bytecode.width(temp.type()));
      indexes.put(temp.id(), index);
    }
    return index;
  }
}
