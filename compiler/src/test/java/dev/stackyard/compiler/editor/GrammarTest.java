package dev.stackyard.compiler.editor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.talc.index.BuiltIns;
import dev.stackyard.compiler.frontend.talc.index.Entity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GrammarTest {
  private static List<String> wordsOf(String... rules) throws IOException {
    JsonObject grammar =
        JsonParser.parseString(Files.readString(Path.of("../editors/vscode/talc.tmLanguage.json")))
            .getAsJsonObject()
            .getAsJsonObject("repository");
    return Stream.of(rules)
        .map(
            rule ->
                grammar
                    .getAsJsonObject(rule)
                    .get("match")
                    .getAsString()
                    .replaceFirst(".*?\\(\\?i:([^)]*)\\).*", "$1"))
        .flatMap(words -> Stream.of(words.split("\\|", 0)))
        .toList();
  }

  private static List<String> builtIn(boolean isFunction) {
    return BuiltIns.all().stream()
        .filter(word -> word.isFunction() == isFunction)
        .map(Entity.Word::name)
        .map(Names::key)
        .toList();
  }

  @Test
  void itsFunctionsAreTheCompilers() throws IOException {
    assertThat(wordsOf("function")).containsExactlyInAnyOrderElementsOf(builtIn(true));
  }

  @Test
  void itsOtherWordsAreTheCompilers() throws IOException {
    assertThat(wordsOf("control", "declaration", "type", "logic", "constant"))
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(builtIn(false).stream(), Stream.of("if")).toList());
  }
}
