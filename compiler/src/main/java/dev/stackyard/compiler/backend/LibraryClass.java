package dev.stackyard.compiler.backend;

import static org.objectweb.asm.Opcodes.ACC_DEPRECATED;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.RETURN;

import dev.stackyard.compiler.ir.value.Batches;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.runtime.services.Launcher;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Generates the public class of a jar, with a public static method for each entry.
 *
 * @param source the file whose code may go into the public class
 * @param typed the methods that wrap entries
 * @param presets input values for {@link Launcher#launch}
 */
public record LibraryClass(
    String name,
    Source source,
    Batches batches,
    List<TypedMethod> typed,
    List<Field> constants,
    String presets) {
  /** A public constant. */
  public record Field(String name, double value, boolean isDeprecated) {}

  public ClassFiles generate() {
    return generate(ClassSet.Entries.EXPORTED);
  }

  public ClassFiles generateWithoutParameterNames() {
    return generate(ClassSet.Entries.EXPORTED_WITHOUT_NAMES);
  }

  private ClassFiles generate(ClassSet.Entries entries) {
    ClassSet classes = new ClassSet(name, Bytecode.OBJECT, List.of(), source, entries);
    Set<String> givingLists = new TreeSet<>();
    batches.forEach(
        batch -> {
          classes.emit(batch);
          for (Routine routine : batch) {
            if (routine.isEntry() && routine.signature().takesArray()) {
              addAllocatingOverload(classes, routine.signature());
            } else if (routine.isEntry() && routine.signature().givesList()) {
              givingLists.add(TypedMethod.publicName(routine.signature()));
            }
          }
        });
    constants.forEach(constant -> addField(classes, constant));
    Map<String, byte[]> files = new TreeMap<>();
    typed.forEach(method -> files.putAll(new TypedMethodEmitter(classes, method).emit()));
    addMain(classes, String.join(" ", givingLists));
    files.putAll(classes.finish().files());
    return new ClassFiles(name, files, Map.of());
  }

  private static void addField(ClassSet classes, Field constant) {
    FieldVisitor field =
        classes
            .main()
            .visitField(
                ACC_PUBLIC | ACC_STATIC | ACC_FINAL | (constant.isDeprecated ? ACC_DEPRECATED : 0),
                constant.name,
                "D",
                null,
                constant.value);
    if (constant.isDeprecated) {
      field.visitAnnotation(Bytecode.DEPRECATED, true).visitEnd();
    }
    field.visitEnd();
  }

  private static void addAllocatingOverload(ClassSet classes, Signature filler) {
    String descriptor = Bytecode.allocatingDescriptor(filler);
    MethodVisitor method =
        filler.isWrapped()
            ? Bytecode.begin(classes.main(), ACC_STATIC, filler.name(), descriptor)
            : classes.beginPublic(filler.name(), descriptor, filler, false);
    Bytecode.returnFilledArray(method, 0, filler, () -> classes.invoke(method, filler));
  }

  private void addMain(ClassSet classes, String givingLists) {
    MethodVisitor main =
        Bytecode.begin(classes.main(), ACC_PUBLIC | ACC_STATIC, "main", "([Ljava/lang/String;)V");
    main.visitLdcInsn(Type.getObjectType(classes.mainName()));
    Bytecode.pushText(main, presets);
    Bytecode.pushText(main, givingLists);
    main.visitVarInsn(ALOAD, 0);
    Bytecode.invokeStatic(
        main,
        Type.getInternalName(Launcher.class),
        "launch",
        "(Ljava/lang/Class;Ljava/lang/String;Ljava/lang/String;[Ljava/lang/String;)V");
    Bytecode.end(main, RETURN);
  }
}
