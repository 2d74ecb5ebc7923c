package dev.stackyard.runtime.services;

import dev.stackyard.runtime.solvers.MovingJumpSearch;
import dev.stackyard.runtime.solvers.Quadrature;

/**
 * Starts integrals in a {@link Workspace}. They have their own class, so that a jar without
 * integrals stays small.
 */
public final class Integrals {
  private Integrals() {}

  public static void begin(Workspace workspace, double from, double to) {
    Quadrature spare = workspace.spare(Quadrature.class);
    workspace.begin(spare != null ? spare : new Quadrature()).start(from, to);
  }

  public static void beginJumpSearch(Workspace workspace, double from, double to) {
    MovingJumpSearch spare = workspace.spare(MovingJumpSearch.class);
    workspace.begin(spare != null ? spare : new MovingJumpSearch()).start(from, to);
  }
}
