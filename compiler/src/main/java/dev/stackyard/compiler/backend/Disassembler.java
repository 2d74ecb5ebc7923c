package dev.stackyard.compiler.backend;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.util.TraceClassVisitor;

/** Shows class files as text. It needs {@code asm-util}, which only the command line has. */
public final class Disassembler {
  private Disassembler() {}

  public static String print(ClassFiles classes) {
    StringWriter text = new StringWriter();
    for (byte[] file : classes.files().values()) {
      new ClassReader(file)
          .accept(new TraceClassVisitor(new PrintWriter(text)), ClassReader.SKIP_FRAMES);
    }
    return text.toString().replaceAll("(?m)^ *// access flags .*\n", "");
  }
}
