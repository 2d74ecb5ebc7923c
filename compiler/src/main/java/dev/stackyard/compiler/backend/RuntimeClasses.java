package dev.stackyard.compiler.backend;

import static java.util.Objects.requireNonNull;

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
import org.objectweb.asm.ClassReader;

/** Finds the class files of the runtime that generated classes need. */
public final class RuntimeClasses {
  private static final String RUNTIME = "dev/stackyard/runtime/";
  private static final int CLASS_CONSTANT = 7;

  private RuntimeClasses() {}

  /** Returns them by internal name. {@link Machine} is always there, for the sake of callers. */
  public static Map<String, byte[]> neededBy(ClassFiles generated) {
    Map<String, byte[]> found = new TreeMap<>();
    Deque<byte[]> unread = new ArrayDeque<>(generated.files().values());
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
}
