package dev.stackyard.compiler.backend;

import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.D2L;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.POP2;

import dev.stackyard.compiler.backend.Locals.Reference;
import dev.stackyard.compiler.ir.ListQuery;
import dev.stackyard.compiler.ir.ListRef;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.MethodVisitor;

/** Emits a method's actions on lists. */
final class ListEmitter {
  /** A shorter table is searched as fast without an index. */
  private static final int LEAST_INDEXED = 16;

  private final ClassSet classes;
  private final Storage storage;
  private final MethodVisitor method;
  private final Locals locals;

  /** The loops of this method that can give their counters as ints. */
  private final Map<Value, CountedLoop> wholeCounters = new HashMap<>();

  ListEmitter(ClassSet classes, Storage storage, MethodVisitor method, Locals locals) {
    this.classes = classes;
    this.storage = storage;
    this.method = method;
    this.locals = locals;
  }

  void noteWholeCounter(Value counter, CountedLoop loop) {
    wholeCounters.put(counter, loop);
  }

  /**
   * Turns a loop's count on the operand stack into a long. A length skips its round trip as a
   * double.
   */
  void countToLong(Value count) {
    ListRef list = storage.listOfLength(count);
    if (list == null) {
      method.visitInsn(D2L);
      return;
    }
    method.visitInsn(POP2);
    load(list);
    method.visitInsn(ARRAYLENGTH);
    method.visitInsn(I2L);
  }

  void load(ListRef list) {
    if (list instanceof ListRef.Parameter parameter) {
      locals.loadList(parameter.index());
    } else if (list instanceof ListRef.Table table) {
      classes.tables().load(method, table);
    } else {
      ListRef.Local local = (ListRef.Local) list;
      locals.load(Reference.FRAME);
      Bytecode.pushInt(method, local.length());
      Bytecode.pushInt(method, storage.ordinal(local));
      method.visitMethodInsn(INVOKEVIRTUAL, Bytecode.FRAME, "list", "(II)[D", false);
    }
  }

  void fill(Action.Fill fill, Runnable pushValue) {
    load(fill.list());
    Bytecode.pushInt(method, fill.index());
    pushValue.run();
    method.visitInsn(DASTORE);
  }

  /** An index that is an int lets the JIT drop the checks, as in a hand-written loop. */
  void query(Action.Query action, List<Value> operands, Runnable pushOperands) {
    ListQuery query = action.query();
    if (query == ListQuery.SEGMENT
        && action.list() instanceof ListRef.Table table
        && table.values().length >= LEAST_INDEXED) {
      classes.tables().findSegment(method, table, pushOperands);
      return;
    }
    CountedLoop loop = query == ListQuery.ELEMENT ? wholeCounters.get(operands.get(0)) : null;
    load(action.list());
    pushOperands.run();
    String parameters = "[D" + "D".repeat(query.arity());
    if (loop != null) {
      method.visitInsn(POP2);
      loop.pushWholeCounter();
      parameters = "[DI";
    }
    if (query == ListQuery.ELEMENT) {
      method.visitLdcInsn(classes.site(action.site()));
      parameters += "Ljava/lang/String;";
    }
    Bytecode.invokeStatic(
        method,
        Bytecode.LISTS,
        loop != null ? "elementAt" : query.methodName(),
        "(" + parameters + ")D");
  }
}
