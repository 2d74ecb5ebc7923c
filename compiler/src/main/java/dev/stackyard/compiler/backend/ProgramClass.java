package dev.stackyard.compiler.backend;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.RETURN;

import dev.stackyard.compiler.ir.value.Routine;
import java.util.List;
import java.util.function.Consumer;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Generates a {@code Consumer<Machine>} that runs top-level code. */
public final class ProgramClass {
  private ProgramClass() {}

  /** The first routine is the entry. */
  public static ClassFiles generate(String name, List<Routine> routines) {
    Routine entry = routines.get(0);
    List<String> consumer = List.of(Type.getInternalName(Consumer.class));
    ClassSet classes = new ClassSet(name, Bytecode.OBJECT, consumer, entry.source(), false);
    classes.emit(routines);
    Bytecode.addConstructor(classes.main(), ACC_PUBLIC, Bytecode.OBJECT);

    MethodVisitor accept =
        Bytecode.begin(classes.main(), ACC_PUBLIC, "accept", "(Ljava/lang/Object;)V");
    accept.visitVarInsn(ALOAD, 1);
    accept.visitTypeInsn(CHECKCAST, Bytecode.MACHINE);
    classes.invoke(accept, entry.signature());
    Bytecode.end(accept, RETURN);
    return classes.finish();
  }
}
