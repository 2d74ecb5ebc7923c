package dev.stackyard.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class NoticesTest {
  private static final Pattern DEPENDENCY =
      Pattern.compile(
          "<dependency>\\s*<groupId>(.*)</groupId>\\s*<artifactId>(.*)</artifactId>\\s*<version>([0-9].*)</version>(?!\\s*<scope>test)");

  @Test
  void everyLibraryOfTheCommandLineHasItsNotice() throws IOException {
    List<String> libraries =
        DEPENDENCY
            .matcher(Files.readString(Path.of("pom.xml")))
            .results()
            .map(match -> match.group(1) + ":" + match.group(2) + ":" + match.group(3))
            .toList();
    assertThat(Files.readString(Path.of("src/dist/THIRD-PARTY-NOTICES.txt"))).contains(libraries);
  }
}
