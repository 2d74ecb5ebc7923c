package dev.stackyard.compiler.cli.stored;

import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A talc equation, with the definitions that it needs before it. */
public record Tape(boolean vintage, String text) {
  public static final String EXTENSION = ".tape";

  private static final CheckedText FORMAT = new CheckedText("stackyard-tape", 1);

  public static Tape read(String name, Path file) {
    return parse(name, CheckedText.read(name, file));
  }

  public static Tape parse(String name, byte[] bytes) {
    try {
      List<String> lines = FORMAT.unwrap(name, bytes);
      if (lines.isEmpty() || !lines.get(0).startsWith("vintage ")) {
        throw new IllegalArgumentException("it does not say whether it is vintage");
      }
      boolean vintage = CheckedText.isOn(lines.get(0).substring("vintage ".length()));
      return new Tape(vintage, String.join("\n", lines.subList(1, lines.size())).stripTrailing());
    } catch (IllegalArgumentException e) {
      throw new Failure("ERROR 2301: the tape " + name + " is damaged: " + e.getMessage());
    }
  }

  public byte[] bytes() {
    return FORMAT.wrap(
        Stream.concat(Stream.of("vintage " + CheckedText.onOrOff(vintage)), text.lines()).toList());
  }

  /** The equation as a source, whose line numbers are those of the file. */
  public Project.SourceFile asSource(String name, Rules rules) {
    Rules own = Rules.DEFAULT.with(Rules.Flag.VINTAGE, vintage).withOnError(rules.onError());
    return new Project.SourceFile(Language.TALC, new Source(name, "\n\n" + text), own);
  }
}
