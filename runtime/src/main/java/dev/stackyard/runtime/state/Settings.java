package dev.stackyard.runtime.state;

/** The modes that a program can switch. */
public final class Settings {
  public static final int MAX_DECIMALS = 17;

  public boolean degrees;
  public boolean scientific;
  public boolean silent;
  public boolean timed;
  public boolean interactive = true;
  public int decimals = 6;

  Settings copyFrom(Settings other) {
    degrees = other.degrees;
    scientific = other.scientific;
    silent = other.silent;
    timed = other.timed;
    interactive = other.interactive;
    decimals = other.decimals;
    return this;
  }
}
