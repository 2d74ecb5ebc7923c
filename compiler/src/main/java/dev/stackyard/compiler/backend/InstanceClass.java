package dev.stackyard.compiler.backend;

import dev.stackyard.compiler.ir.value.Batches;
import dev.stackyard.compiler.source.Source;
import java.util.List;
import org.objectweb.asm.Type;

/**
 * Generates a class whose one instance method is the entry itself. Each further method would add to
 * the cost of loading it.
 */
public final class InstanceClass {
  private InstanceClass() {}

  /** The new class implements the type, or extends it and passes on its one constructor. */
  public static ClassFiles generate(String name, Class<?> type, Source source, Batches batches) {
    String typeName = Type.getInternalName(type);
    String superclass = type.isInterface() ? Bytecode.OBJECT : typeName;
    List<String> interfaces = type.isInterface() ? List.of(typeName) : List.of();
    ClassSet classes =
        new ClassSet(name, superclass, interfaces, source, ClassSet.Entries.INSTANCE);
    batches.forEach(classes::emit);
    String constructor =
        type.isInterface()
            ? "()V"
            : Type.getConstructorDescriptor(type.getDeclaredConstructors()[0]);
    Bytecode.addConstructor(classes.main(), superclass, constructor);
    return classes.finish();
  }
}
