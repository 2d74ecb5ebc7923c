package dev.stackyard.compiler.backend;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.T_DOUBLE;

import dev.stackyard.compiler.ir.value.Batches;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.runtime.services.Launcher;
import java.util.List;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Generates the public class of a jar, with a public static method for each entry.
 *
 * @param source the file whose code may stand in the public class
 * @param presets input values for {@link Launcher#launch}
 */
public record LibraryClass(String name, Source source, Batches batches, String presets) {
  /** So many characters always fit into one constant of a class file. */
  private static final int MAX_TEXT = 20_000;

  public ClassFiles generate() {
    return generate(ClassSet.Entries.EXPORTED);
  }

  public ClassFiles generateWithoutParameterNames() {
    return generate(ClassSet.Entries.EXPORTED_WITHOUT_NAMES);
  }

  private ClassFiles generate(ClassSet.Entries entries) {
    ClassSet classes = new ClassSet(name, Bytecode.OBJECT, List.of(), source, entries);
    batches.forEach(
        batch -> {
          classes.emit(batch);
          for (Routine routine : batch) {
            if (routine.isEntry() && routine.signature().takesArray()) {
              addAllocatingOverload(classes, routine.signature());
            }
          }
        });
    addMain(classes, presets);
    return classes.finish();
  }

  private static void addAllocatingOverload(ClassSet classes, Signature filler) {
    int arity = filler.parameters().size();
    String descriptor = "(" + "D".repeat(arity) + ")[D";
    MethodVisitor method =
        classes.main().visitMethod(ACC_PUBLIC | ACC_STATIC, filler.name(), descriptor, null, null);
    if (classes.namesParameters()) {
      filler.parameters().forEach(name -> method.visitParameter(name, 0));
    }
    method.visitCode();
    Bytecode.pushInt(method, filler.results());
    method.visitIntInsn(NEWARRAY, T_DOUBLE);
    method.visitVarInsn(ASTORE, 2 * arity);
    Bytecode.loadDoubles(method, 0, arity);
    method.visitVarInsn(ALOAD, 2 * arity);
    classes.invoke(method, filler);
    method.visitVarInsn(ALOAD, 2 * arity);
    Bytecode.end(method, ARETURN);
  }

  private static void addMain(ClassSet classes, String presets) {
    MethodVisitor main =
        Bytecode.begin(classes.main(), ACC_PUBLIC | ACC_STATIC, "main", "([Ljava/lang/String;)V");
    main.visitLdcInsn(Type.getObjectType(classes.mainName()));
    main.visitLdcInsn("");
    for (int from = 0; from < presets.length(); from += MAX_TEXT) {
      main.visitLdcInsn(presets.substring(from, Math.min(from + MAX_TEXT, presets.length())));
      main.visitMethodInsn(
          INVOKEVIRTUAL,
          "java/lang/String",
          "concat",
          "(Ljava/lang/String;)Ljava/lang/String;",
          false);
    }
    main.visitVarInsn(ALOAD, 0);
    Bytecode.invokeStatic(
        main,
        Type.getInternalName(Launcher.class),
        "launch",
        "(Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/String;)V");
    Bytecode.end(main, RETURN);
  }
}
