package dev.stackyard.compiler.backend;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DRETURN;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.RETURN;

import dev.stackyard.compiler.ir.value.Batches;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.source.Source;
import java.util.List;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Generates a {@link Formula}. */
public final class FormulaClass {
  /** The most parameters of a fixed-arity {@code eval}. */
  private static final int MAX_FIXED_ARITY = 6;

  private static final String CONSTRUCTOR =
      "(Ljava/util/List;Ljava/util/function/Supplier;Ljava/lang/String;)V";

  private FormulaClass() {}

  public static ClassFiles generate(
      String name, Class<?> superclass, Source source, Signature entry, Batches batches) {
    String base = Type.getInternalName(superclass);
    ClassSet classes = new ClassSet(name, base, List.of(), source, false);
    batches.forEach(classes::emit);

    MethodVisitor constructor = Bytecode.begin(classes.main(), ACC_PUBLIC, "<init>", CONSTRUCTOR);
    for (int local = 0; local <= 3; local++) {
      constructor.visitVarInsn(ALOAD, local);
    }
    constructor.visitMethodInsn(INVOKESPECIAL, base, "<init>", CONSTRUCTOR, false);
    Bytecode.end(constructor, RETURN);

    if (!entry.takesArray() && entry.parameters().size() <= MAX_FIXED_ARITY) {
      InterfaceClass.addDelegate(classes, "eval", entry);
    }
    addEvalArray(classes, entry);
    return classes.finish();
  }

  private static void addEvalArray(ClassSet classes, Signature entry) {
    MethodVisitor method = Bytecode.begin(classes.main(), ACC_PUBLIC, "evalArray", "([D)D");
    for (int i = 0; i < entry.parameters().size(); i++) {
      method.visitVarInsn(ALOAD, 1);
      Bytecode.pushInt(method, i);
      method.visitInsn(DALOAD);
    }
    if (entry.takesArray()) {
      method.visitVarInsn(ALOAD, 1);
    }
    classes.invoke(method, entry);
    Bytecode.end(method, DRETURN);
  }
}
