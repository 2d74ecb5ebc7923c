package dev.stackyard.compiler.backend;

import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Piece;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** The limits on one method. */
public final class MethodSize {
  /** HotSpot does not compile a longer method. */
  private static final int MOST_BYTES = 8_000;

  /**
   * The time that a method's frames take grows with its locals times the square of its branches.
   */
  private static final int MOST_FRAME_WORK = 2_000_000;

  /** Code that is split anyway gains little from larger pieces, so their frames must be cheap. */
  private static final int MOST_FRAME_WORK_OF_PIECE = 100_000;

  private MethodSize() {}

  /** Whether a routine can stay one method. */
  public static boolean holds(Routine routine) {
    return Splitter.staysWhole(
        routine, whole -> ClassSet.fits(routine, whole, ClassSet.Entries.INTERNAL));
  }

  /** Whether a routine is so large that the last passes cannot make one method of it. */
  public static boolean isHopeless(Routine routine) {
    return Splitter.isFarTooHeavy(routine);
  }

  /** Takes a method whose code is complete, and throws if it is beyond a limit. */
  static void check(MethodVisitor method, int locals, Piece code, boolean isSplit) {
    Label end = new Label();
    method.visitLabel(end);
    long forks = forksIn(code.body());
    if (end.getOffset() > MOST_BYTES
        || locals * forks * forks > (isSplit ? MOST_FRAME_WORK_OF_PIECE : MOST_FRAME_WORK)) {
      throw new IndexOutOfBoundsException("the method is too large");
    }
  }

  private static long forksIn(List<Statement> block) {
    long forks = 0;
    for (Statement statement : block) {
      forks += statement instanceof Let ? 0 : 1;
      forks +=
          statement instanceof Piece
              ? 0
              : statement.blocks().stream().mapToLong(MethodSize::forksIn).sum();
    }
    return forks;
  }
}
