package dev.stackyard.compiler.backend;

import dev.stackyard.compiler.ir.value.Batches;
import dev.stackyard.compiler.source.Source;
import java.util.List;
import org.objectweb.asm.Type;

/**
 * Generates a class whose one instance method is the entry itself. Loading is most of what a short
 * formula costs to compile, and each further method would add to it.
 */
public final class InstanceClass {
  private InstanceClass() {}

  /** The new class implements or extends the type. {@code constructor} is a descriptor. */
  public static ClassFiles generate(
      String name, Class<?> type, String constructor, Source source, Batches batches) {
    String typeName = Type.getInternalName(type);
    String superclass = type.isInterface() ? Bytecode.OBJECT : typeName;
    List<String> interfaces = type.isInterface() ? List.of(typeName) : List.of();
    ClassSet classes =
        new ClassSet(name, superclass, interfaces, source, ClassSet.Entries.INSTANCE);
    batches.forEach(classes::emit);
    Bytecode.addConstructor(classes.main(), superclass, constructor);
    return classes.finish();
  }
}
