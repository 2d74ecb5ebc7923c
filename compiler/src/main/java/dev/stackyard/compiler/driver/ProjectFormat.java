package dev.stackyard.compiler.driver;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.jar.Jars;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.runtime.format.Formats;
import dev.stackyard.runtime.format.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * How a jar records what it was made from. With its sources there, any later compiler can inline a
 * jar's definitions, and never has to load its classes. {@code docs/formats.md} has the grammar.
 */
public final class ProjectFormat {
  static final String ENTRY = "META-INF/stackyard/sources";

  private static final String MAGIC = "stackyard-sources";
  private static final int VERSION = 3;
  private static final int MAX_DEPTH = 300;

  private final String text;
  private final List<Project> numbered = new ArrayList<>();
  private int at;

  private ProjectFormat(String text) {
    this.text = text;
  }

  /** A build tool's jar has a record for each class, in place of the one {@link #ENTRY}. */
  public static String entryFor(String className) {
    return ENTRY + "-" + className;
  }

  public static byte[] write(Project project) {
    StringBuilder out = new StringBuilder(MAGIC + " " + versionFor(project) + "\n");
    write(project, new IdentityHashMap<>(), out);
    return out.toString().getBytes(UTF_8);
  }

  /** The lowest version that will do is written, so that older releases can use the jar. */
  private static int versionFor(Project project) {
    return IntStream.concat(
            project.files().stream().mapToInt(ProjectFormat::versionFor),
            project.libraries().stream().mapToInt(ProjectFormat::versionFor))
        .max()
        .orElse(1);
  }

  private static int versionFor(Project.SourceFile file) {
    if (!file.imports().isEmpty()) {
      return 3;
    }
    return laterFlags(file.rules()).isEmpty() && file.language() != Language.EXP4J ? 1 : 2;
  }

  /** Takes the number of each library that has been written. */
  private static void writeLibrary(
      Project library, IdentityHashMap<Project, Integer> written, StringBuilder out) {
    if (written.containsKey(library)) {
      out.append("again ").append(written.get(library)).append('\n');
    } else {
      write(library, written, out);
      written.put(library, written.size());
    }
  }

  private static void write(
      Project project, IdentityHashMap<Project, Integer> written, StringBuilder out) {
    out.append("project ")
        .append(project.isSealed())
        .append(' ')
        .append(project.options().fastMath())
        .append('\n');
    new TreeMap<>(project.inputs())
        .forEach(
            (name, value) ->
                out.append("input ").append(Formats.full(value)).append(counted(name)));
    for (Project library : project.libraries()) {
      writeLibrary(library, written, out);
    }
    for (Project.SourceFile file : project.files()) {
      for (Project imported : file.imports()) {
        writeLibrary(imported, written, out.append("import "));
      }
      Rules rules = file.rules();
      if (rules.cards() != null) {
        out.append("cards")
            .append(counted(rules.cards().fileName()))
            .append(counted(rules.cards().text()));
      }
      laterFlags(rules).forEach(flag -> out.append(Names.key(flag.name())).append('\n'));
      String onError = rules.onError() == null ? "DEFAULT" : rules.onError().name();
      out.append(
          String.join(
              " ",
              "file",
              file.language().name(),
              onError,
              rules.vintage() + " " + rules.has(Rules.Flag.TRACE)));
      out.append(counted(file.source().fileName())).append(counted(file.source().text()));
    }
    out.append("end\n");
  }

  /** Version 1 has fixed places for two flags. Any other flag gets a line before its file. */
  private static List<Rules.Flag> laterFlags(Rules rules) {
    return rules.flags().stream()
        .filter(flag -> flag != Rules.Flag.VINTAGE && flag != Rules.Flag.TRACE)
        .sorted()
        .toList();
  }

  private static String counted(String content) {
    return " " + content.length() + " " + content + "\n";
  }

  /** A build tool's jar may hold several. */
  public static List<Project> ofJar(String name, Path file) {
    return Jars.readEntries(name, file, ENTRY).stream().map(entry -> read(name, entry)).toList();
  }

  static Project read(String jar, byte[] bytes) {
    ProjectFormat format = new ProjectFormat(new String(bytes, UTF_8));
    try {
      format.expect(MAGIC);
      int version = Integer.parseInt(format.word());
      if (version > VERSION) {
        throw new Failure(jar + " was made by a newer Stackyard (format " + version + ")");
      }
      format.expect("project");
      Project project = format.project(0);
      return new Project(
          project.files(), project.libraries(), project.inputs(), project.options(), true);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new Failure(jar + " is damaged: its record of sources cannot be read");
    }
  }

  private Project project(int depth) {
    boolean sealed = Boolean.parseBoolean(word());
    CodeOptions options = CodeOptions.DEFAULT.withFastMath(Boolean.parseBoolean(word()));
    Map<String, Double> inputs = new LinkedHashMap<>();
    List<Project> libraries = new ArrayList<>();
    List<Project.SourceFile> files = new ArrayList<>();
    List<Project> imports = new ArrayList<>();
    Rules rules = Rules.DEFAULT;
    for (String key = word(); !key.equals("end"); key = word()) {
      switch (depth < MAX_DEPTH ? key : "") {
        case "project", "again" -> libraries.add(library(key, depth));
        case "import" -> imports.add(library(word(), depth));
        case "cards" -> rules = rules.withCards(new Source(content(), content()));

        case "input" -> {
          double value = Numbers.parse(word());
          inputs.put(content(), value);
        }
        case "file" -> {
          files.add(file(rules, List.copyOf(imports)));
          imports.clear();
          rules = Rules.DEFAULT;
        }
        default -> rules = rules.with(Rules.Flag.valueOf(key.toUpperCase(Locale.ROOT)), true);
      }
    }
    if (files.isEmpty()) {
      throw new IllegalArgumentException("no files");
    }
    return new Project(files, libraries, inputs, options, sealed);
  }

  private Project library(String key, int depth) {
    if (key.equals("again")) {
      return numbered.get(Integer.parseInt(word()));
    }
    Project library = project(depth + 1);
    numbered.add(library);
    return library;
  }

  private Project.SourceFile file(Rules announced, List<Project> imports) {
    Language language = Language.valueOf(word());
    String onError = word();
    Rules.OnError chosen = onError.equals("DEFAULT") ? null : Rules.OnError.valueOf(onError);
    Rules rules =
        announced
            .withOnError(chosen)
            .with(Rules.Flag.VINTAGE, Boolean.parseBoolean(word()))
            .with(Rules.Flag.TRACE, Boolean.parseBoolean(word()));
    return new Project.SourceFile(language, new Source(content(), content()), rules, imports);
  }

  private void expect(String expected) {
    if (!word().equals(expected)) {
      throw new IllegalArgumentException(expected);
    }
  }

  private String word() {
    while (Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    int start = at;
    while (!Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return text.substring(start, at++);
  }

  private String content() {
    int length = Integer.parseInt(word());
    at += length;
    return text.substring(at - length, at);
  }
}
