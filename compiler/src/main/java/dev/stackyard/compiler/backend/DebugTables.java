package dev.stackyard.compiler.backend;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.ir.value.Line;
import dev.stackyard.compiler.ir.value.LocalName;
import dev.stackyard.compiler.ir.value.Value.Temp;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes one method's tables of lines and of local variables. */
final class DebugTables {
  /** So few instructions cannot push a method beyond the JIT's limit. */
  private static final int MOST_STOPS = 200;

  private final MethodVisitor method;
  private final boolean isOn;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<Integer, Entry> open = new LinkedHashMap<>();
  private final List<Entry> used = new ArrayList<>();
  private Line line = Line.NONE;
  private int stops;

  /** Where a local holds the value of a variable. */
  private static final class Entry {
    final LocalName name;
    final Temp value;
    final int index;
    final Label start;
    Label end;

    Entry(LocalName name, Temp value, int index, Label start) {
      this.name = name;
      this.value = value;
      this.index = index;
      this.start = start;
      this.end = start;
    }
  }

  DebugTables(MethodVisitor method, boolean isOn) {
    this.method = method;
    this.isOn = isOn;
  }

  void markLine(Line next) {
    if (isOn && next.number() > 0 && !next.equals(line)) {
      markCalls(next);
      mark(next);
      line = next;
    }
  }

  /**
   * A debugger keeps one line for each instruction, so an inlined call needs an instruction of its
   * own.
   */
  private void markCalls(Line inlined) {
    Line call = inlined.call();
    if (call != null && !isWithin(call) && stops++ < MOST_STOPS) {
      markCalls(call);
      if (call.number() != inlined.number()) {
        mark(call);
        method.visitInsn(Opcodes.NOP);
      }
    }
  }

  private boolean isWithin(Line call) {
    return Stream.iterate(line, Objects::nonNull, Line::call).anyMatch(call::equals);
  }

  /** Line numbers in a class file have sixteen bits. */
  private void mark(Line place) {
    if (place.number() > 0 && place.number() <= 0xFFFF) {
      method.visitLineNumber(place.number(), here());
    }
  }

  /** Follows the store of a value. */
  void declare(LocalName name, Temp value, int index) {
    if (isOn) {
      Entry entry = new Entry(name, value, index, here());
      entries.add(entry);
      open.put(value.id(), entry);
    }
  }

  /**
   * Follows a load. A variable that changes is shown only through the last statement that reads it,
   * since a later assignment may have been optimised away.
   */
  void noteUse(Temp value) {
    Entry entry = open.isEmpty() ? null : open.get(value.id());
    if (entry != null && entry.name.isReassigned()) {
      used.add(entry);
    }
  }

  void endStatement() {
    if (!used.isEmpty()) {
      Label end = here();
      used.forEach(entry -> entry.end = end);
      used.clear();
    }
  }

  /** Emits a block, at whose end its variables go out of view. */
  void scoped(Runnable block) {
    int first = entries.size();
    block.run();
    close(first);
  }

  /** Follows the last instruction. */
  void end() {
    close(0);
    for (Entry entry : entries) {
      if (entry.end.getOffset() > entry.start.getOffset()) {
        method.visitLocalVariable(
            entry.name.text().replaceAll("[.;\\[/]", "_"),
            Bytecode.descriptor(entry.value.type()),
            null,
            entry.start,
            entry.end,
            entry.index);
      }
    }
  }

  private void close(int first) {
    Label end = first < entries.size() ? here() : null;
    for (Entry entry : entries.subList(first, entries.size())) {
      if (open.remove(entry.value.id(), entry) && !entry.name.isReassigned()) {
        entry.end = requireNonNull(end);
      }
    }
  }

  private Label here() {
    Label here = new Label();
    method.visitLabel(here);
    return here;
  }
}
