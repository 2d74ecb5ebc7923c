package dev.stackyard.compiler.cli.stored;

import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A talc equation, with the definitions that it needs before it, and the rules to read it by. */
public record Tape(boolean vintage, boolean degrees, String text) {
  public static final String EXTENSION = ".tape";

  private static final String KIND = "stackyard-tape";

  /**
   * Version 2 adds the angle unit. Only a tape in degrees is written in it, so that older releases
   * can read the others.
   */
  private static final CheckedText VERSION_2 = new CheckedText(KIND, 2);

  private static final CheckedText VERSION_1 = new CheckedText(KIND, 1);

  public static Tape of(Rules rules, String text) {
    return new Tape(rules.vintage(), rules.has(Rules.Flag.DEGREES), text);
  }

  public static Tape read(String name, Path file) {
    return parse(name, CheckedText.read(name, file));
  }

  public static Tape parse(String name, byte[] bytes) {
    try {
      CheckedText.Content content = VERSION_2.unwrap(name, bytes);
      List<String> lines = content.lines();
      boolean hasUnit = content.version() >= 2;
      return new Tape(
          setting("vintage", lines, 0),
          hasUnit && setting("degrees", lines, 1),
          String.join("\n", lines.subList(hasUnit ? 2 : 1, lines.size())).stripTrailing());
    } catch (IllegalArgumentException e) {
      throw new Failure("ERROR 2301: the tape " + name + " is damaged: " + e.getMessage());
    }
  }

  public byte[] bytes() {
    return (degrees ? VERSION_2 : VERSION_1)
        .wrap(Stream.concat(settings().stream(), text.lines()).toList());
  }

  /** The equation as a source, whose line numbers are those of the file. */
  public Project.SourceFile asSource(String name, Rules given, Consumer<String> warnings) {
    if (given.has(Rules.Flag.DEGREES) && !degrees) {
      warnings.accept(
          "the tape " + name + " was saved in radians, so --degrees does not apply to it");
    }
    Rules own =
        Rules.DEFAULT
            .with(Rules.Flag.VINTAGE, vintage)
            .with(Rules.Flag.DEGREES, degrees)
            .withOnError(given.onError());
    String padded = "\n".repeat(1 + settings().size()) + text;
    return new Project.SourceFile(Language.TALC, new Source(name, padded), own);
  }

  private List<String> settings() {
    String first = "vintage " + CheckedText.onOrOff(vintage);
    return degrees ? List.of(first, "degrees on") : List.of(first);
  }

  private static boolean setting(String key, List<String> lines, int index) {
    if (index >= lines.size() || !lines.get(index).startsWith(key + " ")) {
      throw new IllegalArgumentException("its '" + key + "' line is missing");
    }
    return CheckedText.isOn(lines.get(index).substring(key.length() + 1));
  }
}
