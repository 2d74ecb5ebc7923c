package dev.stackyard.compiler.driver;

import dev.stackyard.compiler.metering.Quota;
import org.jspecify.annotations.Nullable;

/**
 * The options that change the generated code, and not what a source means.
 *
 * @param quota null for code that counts nothing
 */
public record CodeOptions(boolean fastMath, @Nullable Quota quota) {
  public static final CodeOptions DEFAULT = new CodeOptions(false, null);

  public CodeOptions withFastMath(boolean on) {
    return new CodeOptions(on, quota);
  }

  /** For code that runs afresh from a jar, which keeps the options that it was compiled with. */
  public CodeOptions over(CodeOptions recorded) {
    return new CodeOptions(fastMath || recorded.fastMath, quota);
  }

  public CodeOptions withQuota(@Nullable Quota limits) {
    return new CodeOptions(fastMath, limits);
  }
}
