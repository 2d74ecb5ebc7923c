package dev.stackyard.compiler.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.compiler.testing.Shell;
import dev.stackyard.runtime.Machine;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourcesTest {
  @TempDir Path folder;

  private void run(String tool, String... arguments) {
    StringWriter log = new StringWriter();
    int status =
        ToolProvider.findFirst(tool)
            .orElseThrow()
            .run(new PrintWriter(log), new PrintWriter(log), arguments);
    assertThat(status).as(log.toString()).isZero();
  }

  private static List<String> methods(Path classes) throws Exception {
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {classes.toUri().toURL()}, Machine.class.getClassLoader())) {
      return Stream.of(loader.loadClass("demo.Area").getDeclaredMethods())
          .filter(method -> Modifier.isPublic(method.getModifiers()))
          .map(Method::toString)
          .map(text -> text.replace("native ", ""))
          .sorted()
          .toList();
    }
  }

  @Test
  void theSourceHasTheMethodsOfTheJarAndItsTextStaysText() throws Exception {
    Shell shell = new Shell(folder);
    shell.write(
        "area.talc",
        "## The area, for r < 1 too. */ & <b> {@code \\u000a @see π\nCIRCLE(größe) = PI*größe^2\nWAIT(int) = int*e");
    shell.write("more.pol", "*/ [ S L L ] SHOW [ P ] DROP [ S ]");
    shell
        .line(
            "stackyard compile area.talc more.pol -o area.jar --class demo.Area --sources sources.jar",
            "")
        .success();
    Path java = folder.resolve("Area.java");
    try (FileSystem jar = FileSystems.newFileSystem(folder.resolve("sources.jar"))) {
      Files.copy(jar.getPath("demo/Area.java"), java);
    }
    String path = System.getProperty("java.class.path");
    run(
        "javac",
        "-proc:none",
        "-Xdoclint:all,-missing",
        "-Werror",
        "-cp",
        path,
        "-d",
        folder.resolve("classes").toString(),
        java.toString());
    assertThat(methods(folder.resolve("classes"))).isEqualTo(methods(folder.resolve("area.jar")));
    assertThat(java)
        .content()
        .contains(
            "circle(double gr\\u00f6\\u00dfe)",
            "The area, for r &#60; 1 too. *&#47; &#38; &#60;b&#62; {&#64;code &#92;u000a &#64;see &#960;");
  }

  @Test
  void itOverwritesNeitherTheJarNorASource() throws Exception {
    Shell shell = new Shell(folder);
    shell.write("f.talc", "F(x) = x");
    assertThat(shell.line("stackyard compile f.talc -o f.jar --sources ./f.jar", "").err())
        .contains("different");
    assertThat(shell.line("stackyard compile f.talc -o f.jar --sources f.talc", "").err())
        .contains("overwrite");
  }
}
