package dev.stackyard.compiler.backend;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.RETURN;

import dev.stackyard.compiler.ir.value.Batches;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.source.Source;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Generates the loop that evaluates a formula over columns. */
public final class ColumnClass {
  private static final int OUT = 1;
  private static final int COLUMNS = 2;
  private static final int ROW = 3;
  private static final int END = 4;
  private static final int FIRST_COLUMN = 5;

  private ColumnClass() {}

  public static ClassFiles generate(
      String name, Class<?> superclass, Source source, Signature entry, Batches batches) {
    String base = Type.getInternalName(superclass);
    ClassSet classes = new ClassSet(name, base, List.of(), source, ClassSet.Entries.INTERNAL);
    batches.forEach(classes::emit);
    Bytecode.addConstructor(classes.main(), base, "()V");

    MethodVisitor run = Bytecode.begin(classes.main(), ACC_PUBLIC, "run", "([D[[DII)V");
    for (int i = 0; i < entry.parameters().size(); i++) {
      run.visitVarInsn(ALOAD, COLUMNS);
      Bytecode.pushInt(run, i);
      run.visitInsn(AALOAD);
      run.visitVarInsn(ASTORE, FIRST_COLUMN + i);
    }

    scalarLoop(classes, run, entry);
    Bytecode.end(run, RETURN);
    return classes.finish();
  }

  /** A plain counted loop, which C2 vectorises by itself once it has inlined simple arithmetic. */
  private static void scalarLoop(ClassSet classes, MethodVisitor run, Signature entry) {
    Label test = new Label();
    Label done = new Label();
    run.visitLabel(test);
    run.visitVarInsn(ILOAD, ROW);
    run.visitVarInsn(ILOAD, END);
    run.visitJumpInsn(IF_ICMPGE, done);
    run.visitVarInsn(ALOAD, OUT);
    run.visitVarInsn(ILOAD, ROW);
    for (int i = 0; i < entry.parameters().size(); i++) {
      run.visitVarInsn(ALOAD, FIRST_COLUMN + i);
      run.visitVarInsn(ILOAD, ROW);
      run.visitInsn(DALOAD);
    }
    if (entry.takesArray()) {
      run.visitVarInsn(ALOAD, 0);
      run.visitVarInsn(ALOAD, COLUMNS);
      run.visitVarInsn(ILOAD, ROW);
      run.visitMethodInsn(INVOKEVIRTUAL, classes.mainName(), "row", "([[DI)[D", false);
    }
    classes.invoke(run, entry);
    run.visitInsn(DASTORE);
    run.visitIincInsn(ROW, 1);
    run.visitJumpInsn(GOTO, test);
    run.visitLabel(done);
  }
}
