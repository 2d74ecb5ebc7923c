package dev.stackyard.compiler.backend;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.ASM9;

import dev.stackyard.runtime.Machine;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.RecordComponentVisitor;
import org.objectweb.asm.TypePath;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/**
 * Adds to generated classes the parts of the runtime that they need. It needs {@code asm-commons},
 * which only the command line has.
 */
public final class RuntimeClasses {
  private static final String RUNTIME = "dev/stackyard/runtime/";
  private static final int CLASS_CONSTANT = 7;

  /** These packages are relocated in each jar, so that another jar's copy cannot replace them. */
  private static final Pattern PRIVATE =
      Pattern.compile(RUNTIME + "((?:operations|services|elementary|solvers)/.*)");

  private RuntimeClasses() {}

  /** Returns the generated classes and the runtime's, by internal name. */
  public static Map<String, byte[]> embed(String main, Map<String, byte[]> generated) {
    String home = "dev/stackyard/embedded/" + main.replace('/', '$') + "/";
    Remapper remapper =
        new Remapper(ASM9) {
          @Override
          public String map(String name) {
            Matcher inRuntime = PRIVATE.matcher(name);
            return inRuntime.matches() ? home + inRuntime.group(1) : name;
          }
        };
    Map<String, byte[]> all = neededBy(generated);
    all.putAll(generated);
    Map<String, byte[]> renamed = new TreeMap<>();
    all.forEach(
        (name, file) -> {
          ClassWriter writer = new ClassWriter(0);
          // The runtime's debug tables would add a fifth to the jar.
          int options = name.startsWith(RUNTIME) ? ClassReader.SKIP_DEBUG : 0;
          new ClassReader(file)
              .accept(new ClassRemapper(new WithoutNullness(writer), remapper), options);
          renamed.put(remapper.map(name), writer.toByteArray());
        });
    return renamed;
  }

  private static Map<String, byte[]> neededBy(Map<String, byte[]> generated) {
    Map<String, byte[]> found = new TreeMap<>();
    Deque<byte[]> unread = new ArrayDeque<>(generated.values());
    while (!unread.isEmpty()) {
      for (String name : mentionedIn(unread.pop())) {
        if (name.startsWith(RUNTIME) && !found.containsKey(name)) {
          byte[] file = read(name);
          found.put(name, file);
          unread.push(file);
        }
      }
    }
    return found;
  }

  private static List<String> mentionedIn(byte[] classFile) {
    ClassReader reader = new ClassReader(classFile);
    char[] buffer = new char[reader.getMaxStringLength()];
    List<String> names = new ArrayList<>();
    for (int item = 1; item < reader.getItemCount(); item++) {
      int offset = reader.getItem(item);
      if (offset > 0 && reader.readByte(offset - 1) == CLASS_CONSTANT) {
        names.add(reader.readUTF8(offset, buffer));
      }
    }
    return names;
  }

  private static byte[] read(String name) {
    try (InputStream in = Machine.class.getResourceAsStream("/" + name + ".class")) {
      return requireNonNull(in, name).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Drops type annotations. They name JSpecify, which the jar does not hold, and shrinkers stop at
   * that.
   */
  private static final class WithoutNullness extends ClassVisitor {
    WithoutNullness(ClassVisitor next) {
      super(ASM9, next);
    }

    @Override
    public FieldVisitor visitField(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        @Nullable Object value) {
      return new FieldVisitor(ASM9, super.visitField(access, name, descriptor, signature, value)) {
        @Override
        public @Nullable AnnotationVisitor visitTypeAnnotation(
            int type, @Nullable TypePath path, String annotation, boolean visible) {
          return null;
        }
      };
    }

    @Override
    public @Nullable RecordComponentVisitor visitRecordComponent(
        String name, String descriptor, @Nullable String signature) {
      super.visitRecordComponent(name, descriptor, signature).visitEnd();
      return null;
    }

    @Override
    public MethodVisitor visitMethod(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        String @Nullable [] exceptions) {
      return new MethodVisitor(
          ASM9, super.visitMethod(access, name, descriptor, signature, exceptions)) {
        @Override
        public @Nullable AnnotationVisitor visitTypeAnnotation(
            int type, @Nullable TypePath path, String annotation, boolean visible) {
          return null;
        }

        @Override
        public @Nullable AnnotationVisitor visitInsnAnnotation(
            int type, @Nullable TypePath path, String annotation, boolean visible) {
          return null;
        }

        @Override
        public @Nullable AnnotationVisitor visitLocalVariableAnnotation(
            int type,
            @Nullable TypePath path,
            Label[] starts,
            Label[] ends,
            int[] indexes,
            String annotation,
            boolean visible) {
          return null;
        }
      };
    }
  }
}
