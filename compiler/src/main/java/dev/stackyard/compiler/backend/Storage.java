package dev.stackyard.compiler.backend;

import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Piece;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.source.Work;
import dev.stackyard.runtime.services.Frame;
import dev.stackyard.runtime.services.Meter;
import dev.stackyard.runtime.services.Workspace;
import java.util.List;

/**
 * Decides where a routine keeps its temporaries and cells: in the locals of the one method that
 * touches them, or else in slots of the frame.
 */
final class Storage {
  private static final int UNSEEN = 0;
  private static final int SHARED = -1;

  private final int[] homes;
  private final int[] slots;
  private final byte[] uses;

  private final boolean hasLists;
  private final boolean namesLocals;

  private int methods = 1;
  private int resultSlots;
  private int sharedSlots;
  private boolean needsFrame;
  private boolean needsWorkspace;
  private boolean needsMeter;
  private boolean passesLists;

  Storage(Routine routine, Piece root) {
    homes = new int[routine.ids()];
    slots = new int[routine.ids()];
    uses = new byte[routine.ids()];
    needsFrame = routine.borrowsMachine();
    hasLists = routine.hasLists();
    needsMeter = routine.signature().takesMeter();
    for (int id = 0; id < routine.signature().parameters().size(); id++) {
      touch(id, methods);
    }
    visit(root.body(), methods);
    namesLocals = methods == 1 && Splitter.hasRoom(root);
  }

  boolean needsFrame() {
    return needsFrame;
  }

  boolean needsListSlots() {
    return passesLists || (hasLists && sharedSlots > 0);
  }

  boolean needsWorkspace() {
    return needsWorkspace;
  }

  boolean needsMeter() {
    return needsMeter;
  }

  int frameSlots() {
    return resultSlots + sharedSlots;
  }

  boolean isShared(int id) {
    return homes[id] == SHARED;
  }

  /** The first slots are left to the arguments and results of calls. */
  int slot(int id) {
    return resultSlots + slots[id];
  }

  /** Whether each named value gets a local for a debugger's sake, even if it is used only once. */
  boolean namesLocals() {
    return namesLocals;
  }

  boolean isUsedOnce(Temp temp) {
    return uses[temp.id()] == 1;
  }

  boolean isUnused(Temp temp) {
    return uses[temp.id()] == 0;
  }

  private void visit(List<Statement> block, int method) {
    for (Statement statement : Work.over(block)) {
      for (Value operand : statement.operands()) {
        if (operand instanceof Temp temp) {
          touch(temp.id(), method);
          uses[temp.id()] = (byte) Math.min(2, uses[temp.id()] + 1);
        }
      }
      if (statement instanceof Let let) {
        visit(let, method);
      } else if (statement instanceof Repeat loop) {
        touch(loop.counter().id(), method);
      }
      needsFrame |= statement instanceof Piece;
      for (List<Statement> inner : statement.blocks()) {
        visit(inner, statement instanceof Piece ? ++methods : method);
      }
    }
  }

  private void visit(Let let, int method) {
    if (let.result() != null) {
      touch(let.result().id(), method);
    }
    Action action = let.action();
    if (action instanceof Action.Read read) {
      touch(read.cell(), method);
    } else if (action instanceof Action.Write write) {
      touch(write.cell(), method);
    } else if (action instanceof Action.Use use) {
      needsFrame |= use.service().count(Frame.class) > 0;
      needsMeter |= use.service().count(Meter.class) > 0;
      needsWorkspace |= use.service().count(Workspace.class) > 0;
    } else if (action instanceof Action.Call call && call.callee().takesArray()) {
      needsFrame = true;
      passesLists |= call.callee().takesReferences();
      resultSlots = Math.max(resultSlots, call.callee().results());
    } else if (action instanceof Action.Host host) {
      needsFrame |= host.function().takesArray() && !host.function().takesList();
    } else if (action instanceof Action.OnList onList && onList.operation().takesFrame()) {
      needsFrame = true;
    } else if (action instanceof Action.Argument argument) {
      resultSlots = Math.max(resultSlots, argument.index() + 1);
    }
  }

  private void touch(int id, int method) {
    if (homes[id] == UNSEEN) {
      homes[id] = method;
    } else if (homes[id] != method && homes[id] != SHARED) {
      homes[id] = SHARED;
      slots[id] = sharedSlots++;
    }
  }
}
