package dev.stackyard.maven;

import java.lang.module.FindException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.maven.plugin.MojoFailureException;
import org.jspecify.annotations.Nullable;

/** Checks that a module will be able to run the generated classes. */
final class Requirements {
  private static final int LEAST_RELEASE = 17;
  private static final String RUNTIME = "dev.stackyard.runtime";
  private static final Pattern REQUIRES =
      Pattern.compile("\\brequires\\s+((?:(?:transitive|static)\\s+)*)([\\w.]+)\\s*;");

  private Requirements() {}

  /** Takes the compiler plugin's release, or else its target. Null means that neither is set. */
  static void checkRelease(@Nullable String release) throws MojoFailureException {
    String feature = release == null ? "" : release.strip().replaceFirst("^1\\.", "");
    if (feature.matches("[0-9]{1,4}") && Integer.parseInt(feature) < LEAST_RELEASE) {
      throw new MojoFailureException(
          "this module is compiled for Java "
              + feature
              + ", but Stackyard's classes and runtime need Java 17; set maven.compiler.release to 17 or later");
    }
  }

  /** Takes the text of a {@code module-info.java}, and the module's dependencies. */
  static void checkModule(String declaration, List<Path> dependencies) throws MojoFailureException {
    String code = declaration.replaceAll("(?s)/\\*.*?\\*/|//[^\\n]*", " ");
    Deque<String> read = new ArrayDeque<>();
    REQUIRES
        .matcher(code)
        .results()
        .filter(clause -> !clause.group(1).contains("static"))
        .forEach(clause -> read.add(clause.group(2)));
    for (Set<String> seen = new HashSet<>(); !read.isEmpty(); ) {
      String module = read.remove();
      if (module.equals(RUNTIME)) {
        return;
      } else if (seen.add(module)) {
        dependencies.forEach(dependency -> read.addAll(transitivelyRequired(module, dependency)));
      }
    }
    throw new MojoFailureException(
        "the generated classes call Stackyard's runtime, so module-info.java needs the line: requires "
            + RUNTIME
            + ";");
  }

  private static List<String> transitivelyRequired(String module, Path dependency) {
    try {
      return ModuleFinder.of(dependency).find(module).stream()
          .flatMap(found -> found.descriptor().requires().stream())
          .filter(
              requires ->
                  requires.modifiers().contains(ModuleDescriptor.Requires.Modifier.TRANSITIVE))
          .map(ModuleDescriptor.Requires::name)
          .toList();
    } catch (FindException e) {
      return List.of();
    }
  }
}
