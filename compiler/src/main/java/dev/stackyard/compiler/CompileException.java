package dev.stackyard.compiler;

import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Rejection;
import java.util.List;
import java.util.stream.Collectors;

/** Says that a source or a library cannot be compiled. Its message shows every diagnostic. */
public final class CompileException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** In the order of the text. */
  private final Diagnostic[] diagnostics;

  CompileException(Rejection rejection) {
    super(
        rejection.problems().stream().map(p -> p.render(false)).collect(Collectors.joining("\n")));
    diagnostics = Diagnostic.of(rejection.problems()).toArray(Diagnostic[]::new);
  }

  CompileException(String source, Failure failure) {
    super(failure.getMessage(), failure.getCause());
    String message = String.valueOf(failure.getMessage());
    diagnostics = new Diagnostic[] {new Diagnostic(true, source, 0, 0, message, "")};
  }

  /** {@return the errors, of which there is at least one, and any warnings} */
  public List<Diagnostic> diagnostics() {
    return List.of(diagnostics);
  }
}
