package dev.stackyard.compiler.backend;

import static org.objectweb.asm.Opcodes.ACC_MANDATED;
import static org.objectweb.asm.Opcodes.ACC_MODULE;
import static org.objectweb.asm.Opcodes.ACC_TRANSITIVE;

import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.ModuleVisitor;
import org.objectweb.asm.Opcodes;

/** Generates the descriptor of a thin jar's module. */
public final class ModuleInfo {
  private ModuleInfo() {}

  /**
   * Takes the binary name of the public class, which must be in a package. Returns the class by its
   * internal name.
   */
  public static Map<String, byte[]> generate(String module, String className) {
    String main = className.replace('.', '/');
    String exported = main.substring(0, main.lastIndexOf('/'));
    ClassWriter writer = new ClassWriter(0);
    writer.visit(Opcodes.V17, ACC_MODULE, "module-info", null, null, null);
    ModuleVisitor descriptor = writer.visitModule(module, 0, null);
    descriptor.visitMainClass(main);
    descriptor.visitPackage(exported);
    descriptor.visitRequire("java.base", ACC_MANDATED, null);
    // Callers catch its exception, and may pass its machine.
    descriptor.visitRequire("dev.stackyard.runtime", ACC_TRANSITIVE, null);
    descriptor.visitExport(exported, 0);
    descriptor.visitEnd();
    return Map.of("module-info", writer.toByteArray());
  }
}
