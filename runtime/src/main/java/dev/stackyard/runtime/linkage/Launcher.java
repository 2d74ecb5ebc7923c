package dev.stackyard.runtime.linkage;

/** Forwards to today's launcher. */
public final class Launcher {
  public static final String TOP_LEVEL = dev.stackyard.runtime.services.Launcher.TOP_LEVEL;

  private Launcher() {}

  public static void launch(Class<?> library, String presets, String[] arguments) {
    dev.stackyard.runtime.services.Launcher.launch(library, presets, arguments);
  }
}
