package dev.stackyard.compiler.backend;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Checks the application's ASM, which its build may have excluded or downgraded. */
public final class AsmVersion {
  private static final String NEEDED = "Stackyard needs ASM 9.6 or later (org.ow2.asm:asm), but ";
  private static final @Nullable String PROBLEM = findProblem();

  private AsmVersion() {}

  /** Throws {@link IllegalStateException} if ASM is missing or too old. */
  public static void require() {
    if (PROBLEM != null) {
      throw new IllegalStateException(NEEDED + PROBLEM);
    }
  }

  private static @Nullable String findProblem() {
    try {
      // The newest method that the back end calls.
      Type.getArgumentCount("()V");
      return null;
    } catch (NoClassDefFoundError e) {
      return "the class path has none";
    } catch (LinkageError e) {
      return "the class path has an older one";
    }
  }
}
