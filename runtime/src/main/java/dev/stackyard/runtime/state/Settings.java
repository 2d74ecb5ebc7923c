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

  Settings copy() {
    Settings copy = new Settings();
    copy.degrees = degrees;
    copy.scientific = scientific;
    copy.silent = silent;
    copy.timed = timed;
    copy.interactive = interactive;
    copy.decimals = decimals;
    return copy;
  }
}
