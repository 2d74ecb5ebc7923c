package dev.stackyard.compiler.ir;

import dev.stackyard.runtime.operations.Maths;
import dev.stackyard.runtime.services.Allocation;
import dev.stackyard.runtime.services.Frame;
import dev.stackyard.runtime.services.JavaArrays;
import dev.stackyard.runtime.services.Lists;
import dev.stackyard.runtime.services.Matrices;
import dev.stackyard.runtime.services.Ranks;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The operations on lists and matrices. Each is a static method of the runtime, which gives its
 * types.
 *
 * <p>Lists are values, so a write gives a new list. Its method works in place all the same, because
 * the {@code ownership} pass has first copied whatever is still needed.
 */
@SuppressWarnings("ImmutableEnumChecker") // Method and the list of types are never changed.
public enum ListOperation {
  LENGTH(Lists.class, "length", Kind.MEASURE),
  ROWS(Matrices.class, "rows", Kind.MEASURE),
  COLUMNS(Matrices.class, "columns", Kind.MEASURE),
  /** Takes two lengths that are known to be equal, and gives the one that is better known. */
  EITHER_LENGTH(Maths.class, "min", Kind.MEASURE),
  ELEMENT(Lists.class, "element", Kind.CHECKED_READ),
  /** For an index that is known to be valid. */
  VALID_ELEMENT(Lists.class, "validElement", Kind.READ),
  ROW(Matrices.class, "row", Kind.CHECKED_READ),
  /** Takes x, and gives the index of the last element that is at most x. */
  SEGMENT(Lists.class, "segment", Kind.READ),
  /** Takes n, and gives the index of the nth smallest element. */
  INDEX_OF_RANK(Ranks.class, "indexOfRank", Kind.READ),
  IS_UNORDERED(Lists.class, "isUnordered", Kind.READ),
  ZEROS(Allocation.class, "zeros", Kind.NEW),
  /** Gives a list whose elements must all be written before any is read. */
  BLANK(Allocation.class, "blank", Kind.NEW),
  ZERO_MATRIX(Matrices.class, "zeroMatrix", Kind.NEW),
  SET(Lists.class, "set", Kind.CHECKED_WRITE),
  SET_VALID(Lists.class, "setValid", Kind.WRITE),
  SET_IN_MATRIX(Matrices.class, "setInMatrix", Kind.CHECKED_WRITE),
  /** For indexes that are known to be valid. */
  SWAP_ROWS(Matrices.class, "swapRows", Kind.WRITE),

  // For tangents, which stay empty while they are zero throughout.
  ELEMENT_OR_ZERO(Lists.class, "elementOrZero", Kind.READ),
  ROW_OR_EMPTY(Matrices.class, "rowOrEmpty", Kind.READ),
  WIDEN(Allocation.class, "widen", Kind.WRITE),
  WIDEN_MATRIX(Matrices.class, "widenMatrix", Kind.WRITE),

  // The rest occur only in the value IR.
  FILL(JavaArrays.class, "fill", Kind.EFFECT),
  FILL_MATRIX(JavaArrays.class, "fillMatrix", Kind.EFFECT),
  FETCH(Lists.class, "fetch", Kind.EFFECT),
  PUT_BACK(Lists.class, "putBack", Kind.EFFECT),
  COPY(Allocation.class, "copy", Kind.NEW),
  COPY_MATRIX(Matrices.class, "copyMatrix", Kind.NEW),
  COPY_IN(Allocation.class, "copyIn", Kind.WRITE),
  ZEROS_IN(Allocation.class, "zerosIn", Kind.WRITE),
  BLANK_IN(Allocation.class, "blankIn", Kind.WRITE),
  UNLESS_SAME(Allocation.class, "unlessSame", Kind.READ),
  SCRATCH(Frame.class, "scratch", Kind.NEW),
  LOOP_SCRATCH(Frame.class, "loopScratch", Kind.NEW);

  private final Method method;
  private final List<ValueType> operands;
  private final Kind kind;

  /** A write changes its first operand. What is checked fails at a bad index. */
  public enum Kind {
    /** A read that is cheap, and that no write can change. */
    MEASURE,
    READ,
    CHECKED_READ,
    NEW,
    WRITE,
    CHECKED_WRITE,
    EFFECT
  }

  ListOperation(Class<?> owner, String name, Kind kind) {
    this.method = Service.methodOf(owner, name);
    this.operands = ValueType.operandsOf(method);
    this.kind = kind;
  }

  public Method method() {
    return method;
  }

  public Kind kind() {
    return kind;
  }

  public List<ValueType> operands() {
    return operands;
  }

  public int arity() {
    return operands.size();
  }

  /** Returns null if it gives nothing. */
  public @Nullable ValueType result() {
    return ValueType.of(method.getReturnType());
  }

  public boolean writes() {
    return kind == Kind.WRITE || kind == Kind.CHECKED_WRITE;
  }

  public boolean isChecked() {
    return kind == Kind.CHECKED_READ || kind == Kind.CHECKED_WRITE;
  }

  /** Whether it can be left out when its result is not needed. */
  public boolean isRemovable() {
    return !isChecked() && kind != Kind.EFFECT;
  }

  /** Whether an earlier result for the same operands can stand in for it. */
  public boolean isShareable() {
    return kind == Kind.MEASURE || kind == Kind.READ || kind == Kind.CHECKED_READ;
  }

  public boolean readsElement() {
    return this == ELEMENT || this == VALID_ELEMENT || this == ELEMENT_OR_ZERO;
  }

  /** Its result shares an array with its matrix. */
  public boolean readsRow() {
    return this == ROW || this == ROW_OR_EMPTY;
  }

  /** Returns the form that makes the same new list in a spare array, if it has one. */
  public @Nullable ListOperation inSpare() {
    return switch (this) {
      case ZEROS -> ZEROS_IN;
      case BLANK -> BLANK_IN;
      case COPY -> COPY_IN;
      default -> null;
    };
  }

  public boolean takesFrame() {
    return this == SCRATCH || this == LOOP_SCRATCH;
  }

  public boolean takesSpare() {
    return this == ZEROS_IN || this == BLANK_IN || this == COPY_IN;
  }

  /** Its steps, for {@link Polling}. Some go over a whole list. */
  public int cost() {
    return kind == Kind.NEW || this == IS_UNORDERED || this == INDEX_OF_RANK
        ? Polling.INTERVAL / 10
        : 1;
  }
}
