package dev.stackyard.runtime.linkage;

import dev.stackyard.runtime.numeric.Quadrature;
import dev.stackyard.runtime.numeric.RootSearch;
import dev.stackyard.runtime.numeric.SampledSlope;
import dev.stackyard.runtime.numeric.Sampling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The numerical methods that are under way in one call. Each thread keeps its workspaces for reuse,
 * so calls allocate nothing. One that an exception strands is just garbage.
 */
public final class Workspace {
  private static final ThreadLocal<Workspace> FREE_LIST = new ThreadLocal<>();

  private final Workspace listHead;
  private @Nullable Workspace nextFree;

  /** By depth of nesting, the method that was last used there. */
  private Sampling[] methods = new Sampling[2];

  /** By depth too, one of each kind that has been used there. */
  private final List<List<Sampling>> spares = new ArrayList<>();

  private int depth;

  private Workspace(@Nullable Workspace listHead) {
    this.listHead = listHead == null ? this : listHead;
  }

  public static Workspace borrow() {
    Workspace head = FREE_LIST.get();
    if (head == null) {
      head = new Workspace(null);
      FREE_LIST.set(head);
    }
    Workspace workspace = head.nextFree == null ? new Workspace(head) : head.nextFree;
    head.nextFree = workspace.nextFree;
    return workspace;
  }

  public void release() {
    nextFree = listHead.nextFree;
    listHead.nextFree = this;
  }

  public static void beginRoot(Workspace workspace, double guess) {
    RootSearch spare = workspace.spare(RootSearch.class);
    workspace.begin(spare != null ? spare : new RootSearch()).startFrom(guess);
  }

  public static void beginRootBetween(Workspace workspace, double low, double high) {
    RootSearch spare = workspace.spare(RootSearch.class);
    workspace.begin(spare != null ? spare : new RootSearch()).startBetween(low, high);
  }

  public static void beginIntegral(Workspace workspace, double from, double to) {
    Quadrature spare = workspace.spare(Quadrature.class);
    workspace.begin(spare != null ? spare : new Quadrature()).start(from, to);
  }

  /** Starts on a slope from the right if {@code side} is 1, or from the left if it is -1. */
  public static void beginSlope(Workspace workspace, double at, double side) {
    SampledSlope spare = workspace.spare(SampledSlope.class);
    workspace.begin(spare != null ? spare : new SampledSlope()).start(at, side);
  }

  /** Returns the point at which the innermost method wants the function's value. */
  public static double point(Workspace workspace) {
    return workspace.methods[workspace.depth - 1].point();
  }

  /** Hands over that value and any slope, and returns 1 if the method has finished. */
  public static double step(Workspace workspace, double value, double slope) {
    return workspace.methods[workspace.depth - 1].accept(value, slope) ? 1 : 0;
  }

  public static double end(Workspace workspace) {
    return workspace.methods[--workspace.depth].result();
  }

  private <T extends Sampling> @Nullable T spare(Class<T> kind) {
    if (depth == spares.size()) {
      spares.add(new ArrayList<>());
      methods = Arrays.copyOf(methods, depth + 1);
    }
    List<Sampling> known = spares.get(depth);
    for (int i = 0; i < known.size(); i++) {
      if (kind.isInstance(known.get(i))) {
        return kind.cast(known.get(i));
      }
    }
    return null;
  }

  private <T extends Sampling> T begin(T method) {
    if (!spares.get(depth).contains(method)) {
      spares.get(depth).add(method);
    }
    methods[depth++] = method;
    return method;
  }
}
