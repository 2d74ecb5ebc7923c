package dev.stackyard.compiler.backend;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.RETURN;

import dev.stackyard.compiler.ir.value.Batches;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.source.Source;
import java.util.List;
import java.util.function.Consumer;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Generates a {@code Consumer<Machine>} that runs top-level code. */
public final class ProgramClass {
  private ProgramClass() {}

  public static ClassFiles generate(String name, Source source, Signature entry, Batches batches) {
    List<String> consumer = List.of(Type.getInternalName(Consumer.class));
    ClassSet classes = new ClassSet(name, Bytecode.OBJECT, consumer, source, false);
    batches.forEach(classes::emit);
    Bytecode.addConstructor(classes.main(), Bytecode.OBJECT);

    MethodVisitor accept =
        Bytecode.begin(classes.main(), ACC_PUBLIC, "accept", "(Ljava/lang/Object;)V");
    accept.visitVarInsn(ALOAD, 1);
    accept.visitTypeInsn(CHECKCAST, Bytecode.MACHINE);
    classes.invoke(accept, entry);
    Bytecode.end(accept, RETURN);
    return classes.finish();
  }
}
