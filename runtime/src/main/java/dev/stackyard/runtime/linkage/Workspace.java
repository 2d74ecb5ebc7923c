package dev.stackyard.runtime.linkage;

import dev.stackyard.runtime.services.Integrals;
import dev.stackyard.runtime.services.Pool;

/** Forwards to today's workspace. */
public final class Workspace {
  private static final Pool.PerThread<Workspace> POOLS = new Pool.PerThread<>();

  private final Pool<Workspace> pool;
  private final dev.stackyard.runtime.services.Workspace live =
      dev.stackyard.runtime.services.Workspace.borrow();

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
    dev.stackyard.runtime.services.Workspace.beginRoot(workspace.live, guess);
  }

  public static void beginRootBetween(Workspace workspace, double low, double high) {
    dev.stackyard.runtime.services.Workspace.beginRootBetween(workspace.live, low, high);
  }

  public static void beginIntegral(Workspace workspace, double from, double to) {
    Integrals.begin(workspace.live, from, to);
  }

  public static void beginSlope(Workspace workspace, double at, double side) {
    dev.stackyard.runtime.services.Workspace.beginSlope(workspace.live, at, side);
  }

  public static double point(Workspace workspace) {
    return dev.stackyard.runtime.services.Workspace.point(workspace.live);
  }

  public static double step(Workspace workspace, double value, double slope) {
    return dev.stackyard.runtime.services.Workspace.step(workspace.live, value, slope);
  }

  public static double end(Workspace workspace) {
    return dev.stackyard.runtime.services.Workspace.end(workspace.live);
  }
}
