package dev.stackyard.runtime.services;

import dev.stackyard.runtime.solvers.NearestRoot;
import dev.stackyard.runtime.solvers.RootSearch;
import dev.stackyard.runtime.solvers.SampledSlope;
import dev.stackyard.runtime.solvers.Sampling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The numerical methods that are under way in one call. Workspaces come from a {@link Pool}. */
public final class Workspace {
  private static final Pool.PerThread<Workspace> POOLS = new Pool.PerThread<>();

  private final Pool<Workspace> pool;

  /** By depth of nesting, the method that was last used there. */
  private Sampling[] methods = new Sampling[2];

  /** By depth too, one of each kind that has been used there. */
  private final List<List<Sampling>> spares = new ArrayList<>();

  private int depth;

  private Workspace(Pool<Workspace> pool) {
    this.pool = pool;
  }

  public static Workspace borrow() {
    Pool<Workspace> pool = POOLS.ofThisThread();
    Workspace spare = pool.take();
    return spare != null ? spare : new Workspace(pool);
  }

  public void release() {
    pool.give(this);
  }

  public static void beginRoot(Workspace workspace, double guess) {
    NearestRoot spare = workspace.spare(NearestRoot.class);
    workspace.begin(spare != null ? spare : new NearestRoot()).start(guess);
  }

  public static void beginRootBetween(Workspace workspace, double low, double high) {
    RootSearch spare = workspace.spare(RootSearch.class);
    workspace.begin(spare != null ? spare : new RootSearch()).startBetween(low, high);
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

  /** Passes that value and any slope to the method, and returns 1 if the method has finished. */
  public static double step(Workspace workspace, double value, double slope) {
    return workspace.methods[workspace.depth - 1].accept(value, slope) ? 1 : 0;
  }

  public static double end(Workspace workspace) {
    return workspace.methods[--workspace.depth].result();
  }

  <T extends Sampling> @Nullable T spare(Class<T> kind) {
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

  <T extends Sampling> T begin(T method) {
    if (!spares.get(depth).contains(method)) {
      spares.get(depth).add(method);
    }
    methods[depth++] = method;
    return method;
  }
}
