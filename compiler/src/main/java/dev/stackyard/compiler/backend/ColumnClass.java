package dev.stackyard.compiler.backend;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.RETURN;

import dev.stackyard.compiler.ir.Unhandled;
import dev.stackyard.compiler.ir.value.Action;
import dev.stackyard.compiler.ir.value.Batches;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Value;
import dev.stackyard.compiler.ir.value.Value.Constant;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.source.Source;
import java.util.List;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Generates a loop over whole columns that is specialised for one formula. */
public final class ColumnClass {
  private static final int OUT = 1;
  private static final int COLUMNS = 2;
  private static final int ROW = 3;
  private static final int END = 4;
  private static final int FIRST_COLUMN = 5;

  private final ClassSet classes;
  private final MethodVisitor run;

  private ColumnClass(String name, Class<?> superclass, Source source, int columns) {
    String base = Type.getInternalName(superclass);
    classes = new ClassSet(name, base, List.of(), source, ClassSet.Entries.INTERNAL);
    Bytecode.addConstructor(classes.main(), base, "()V");
    run = Bytecode.begin(classes.main(), ACC_PUBLIC, "run", "([D[[DII)V");
    for (int i = 0; i < columns; i++) {
      run.visitVarInsn(ALOAD, COLUMNS);
      Bytecode.pushInt(run, i);
      run.visitInsn(AALOAD);
      run.visitVarInsn(ASTORE, FIRST_COLUMN + i);
    }
  }

  /** Generates a loop that calls the entry for each row. */
  public static ClassFiles byRow(
      String name, Class<?> superclass, Source source, Signature entry, Batches batches) {
    ColumnClass loop = new ColumnClass(name, superclass, source, entry.parameters().size());
    batches.forEach(loop.classes::emit);
    return loop.finish(() -> loop.call(entry));
  }

  /** Generates a loop with a short straight-line routine inlined, for the JIT to vectorise. */
  public static ClassFiles fused(String name, Class<?> superclass, Routine flat, int columns) {
    ColumnClass loop = new ColumnClass(name, superclass, flat.source(), columns);
    return loop.finish(() -> loop.compute(flat, FIRST_COLUMN + columns));
  }

  private ClassFiles finish(Runnable pushValue) {
    Bytecode.fillRows(run, OUT, ROW, END, pushValue);
    Bytecode.end(run, RETURN);
    return classes.finish();
  }

  private void call(Signature entry) {
    for (int i = 0; i < entry.parameters().size(); i++) {
      Bytecode.loadElement(run, FIRST_COLUMN + i, ROW);
    }
    if (entry.takesArray()) {
      run.visitVarInsn(ALOAD, 0);
      run.visitVarInsn(ALOAD, COLUMNS);
      run.visitVarInsn(ILOAD, ROW);
      run.visitMethodInsn(INVOKEVIRTUAL, classes.mainName(), "row", "([[DI)[D", false);
    }
    classes.invoke(run, entry);
  }

  /** Each temporary gets the local at twice its id past the first. */
  private void compute(Routine flat, int firstLocal) {
    for (int id = 0; id < flat.signature().parameters().size(); id++) {
      Bytecode.loadElement(run, FIRST_COLUMN + id, ROW);
      run.visitVarInsn(DSTORE, firstLocal + 2 * id);
    }
    for (Statement statement : flat.body()) {
      Let let = (Let) statement;
      for (Value operand : let.operands()) {
        if (operand instanceof Temp temp) {
          run.visitVarInsn(DLOAD, firstLocal + 2 * temp.id());
        } else {
          Bytecode.pushDouble(run, ((Constant) operand).value());
        }
      }
      if (let.action() instanceof Action.Compute compute) {
        Bytecode.apply(run, compute.operation());
      } else if (let.action() instanceof Action.ArrayRead read) {
        Bytecode.loadElement(run, FIRST_COLUMN + read.index(), ROW);
      } else if (!(let.action() instanceof Action.Return)) {
        throw new Unhandled(let.action());
      }
      if (let.result() != null) {
        run.visitVarInsn(DSTORE, firstLocal + 2 * let.result().id());
      }
    }
  }
}
