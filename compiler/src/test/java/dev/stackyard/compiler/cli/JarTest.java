package dev.stackyard.compiler.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.stackyard.compiler.jar.Jars;
import dev.stackyard.compiler.testing.CompiledJar;
import dev.stackyard.compiler.testing.Shell;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class JarTest {
  private Shell shell;

  @BeforeEach
  void inEmptyFolder(@TempDir Path folder) {
    shell = new Shell(folder);
  }

  private byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(shell.folder().resolve(name));
  }

  private List<String> entries(String name) throws IOException {
    try (ZipFile zip = new ZipFile(shell.folder().resolve(name).toFile())) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }

  @Test
  void theSameInputGivesTheSameBytesFromAnyFolder() throws IOException {
    Files.copy(Path.of(Shell.sample("optics.rpn")), shell.folder().resolve("optics.rpn"));
    shell.stackyard("compile", "optics.rpn", "-o", "one.jar").success();
    shell.stackyard("compile", Shell.sample("optics.rpn"), "-o", "two.jar").success();
    assertThat(bytes("one.jar")).isEqualTo(bytes("two.jar"));
    try (ZipFile zip = new ZipFile(shell.folder().resolve("one.jar").toFile())) {
      assertThat(zip.stream()).allMatch(entry -> entry.getTimeLocal().getYear() == 2000);
    }
  }

  @Test
  void aFailedCompileLeavesTheJarAlone() throws IOException {
    shell.write("a.talc", "TWICE(X) = 2*X");
    shell.write("bad.talc", "TWICE(X) = 2*/X");
    shell.stackyard("compile", "a.talc", "-o", "one.jar").success();
    byte[] before = bytes("one.jar");
    assertThat(shell.stackyard("compile", "bad.talc", "-o", "one.jar").failure())
        .contains("bad.talc:1:14");
    assertThat(bytes("one.jar")).isEqualTo(before);
  }

  @Test
  void aJarHoldsOnlyTheRuntimeAndAThinOneNotEvenThat() throws IOException {
    shell.write("beam optics.rpn", "solve 1 [ x sin x ln + x atan + 3 fact - ] . stack deg 1 tan");
    shell.stackyard("compile", "beam optics.rpn", "-o", "full.jar").success();
    shell.stackyard("compile", "beam optics.rpn", "-o", "thin.jar", "--thin").success();
    assertThat(entries("thin.jar"))
        .containsExactly("META-INF/MANIFEST.MF", "BeamOptics.class", "META-INF/stackyard/sources");
    assertThat(entries("full.jar"))
        .filteredOn(name -> !name.matches("dev/stackyard/(runtime|embedded/BeamOptics)/.*"))
        .isEqualTo(entries("thin.jar"));
    assertThat(bytes("full.jar").length - bytes("thin.jar").length).isBetween(1, 100_000);
  }

  @Test
  void aStackTraceShowsEachFileAndLine() throws Exception {
    shell.write("first.talc", "\n\nINV(X) = 1/X");
    shell.write("second.rpn", "\n: count [ ] ;");
    try (CompiledJar jar = CompiledJar.of(shell, "first.talc", "second.rpn", "--on-error=stop")) {
      assertThatThrownBy(() -> jar.call("inv", 0))
          .cause()
          .hasStackTraceContaining("Lib.inv(first.talc:3)");
      assertThatThrownBy(() -> jar.call("count", -1))
          .cause()
          .hasStackTraceContaining("(second.rpn:2)");
    }
  }

  @Test
  void methodsHaveParameterNamesAndAMachineFormWhereNeeded() throws Exception {
    shell.write("a.pol", "## scale(value, factor): a product\nTIMES [ * ]\nSHOW [ Q10 * P ]");
    try (CompiledJar jar = CompiledJar.of(shell, "a.pol")) {
      assertThat(jar.library().getMethod("scale", double.class, double.class).getParameters())
          .extracting(parameter -> parameter.getName())
          .containsExactly("value", "factor");
    }
    assertThat(shell.java("-jar", "lib.jar", "--set", "Q10=3", "show", "2").success())
        .isEqualTo("6.00000\n");
  }

  @Test
  void aDamagedOrForeignJarIsNamed() throws IOException {
    shell.stackyard("compile", Shell.sample("complex.pol"), "-o", "a.jar").success();
    byte[] good = bytes("a.jar");
    byte[] flipped = good.clone();
    flipped[400] ^= 0x55;
    Map<String, byte[]> bad =
        Map.of(
            "is damaged", flipped,
            "or is not a jar", Arrays.copyOf(good, good.length / 2),
            "is not a Stackyard jar", Jars.pack("A", Map.of()),
            "newer Stackyard",
                Jars.pack(
                    "A",
                    Map.of("META-INF/stackyard/sources", "stackyard-sources 4\n".getBytes(UTF_8))));
    for (Map.Entry<String, byte[]> entry : bad.entrySet()) {
      Files.write(shell.folder().resolve("bad.jar"), entry.getValue());
      assertThat(shell.stackyard("run", "-d", "rpn", "--lib", "bad.jar", "-e", "1").failure())
          .contains("bad.jar", entry.getKey());
    }
  }

  @Test
  void noFrameOfAStackTraceMixesTwoFiles() throws Exception {
    shell.write("first.talc", "1");
    shell.write("second.rpn", "\n\n\n: count [ ] ;\nx 1 - count");
    try (CompiledJar jar = CompiledJar.of(shell, "first.talc", "second.rpn")) {
      Class<?> machine = jar.library().getClassLoader().loadClass("dev.stackyard.runtime.Machine");
      Object quiet =
          machine
              .getMethod("setOutput", Appendable.class)
              .invoke(machine.getConstructor().newInstance(), new StringWriter());
      for (Throwable failure :
          List.of(
              catchThrowable(() -> jar.call("count", -1)),
              catchThrowable(
                  () -> jar.library().getMethod("top$level", machine).invoke(null, quiet)))) {
        assertThat(failure.getCause().getStackTrace())
            .anyMatch(
                frame -> "second.rpn".equals(frame.getFileName()) && frame.getLineNumber() == 4)
            .noneMatch(
                frame -> "first.talc".equals(frame.getFileName()) && frame.getLineNumber() > 1);
      }
    }
  }

  @Test
  @DisabledOnOs({OS.WINDOWS, OS.MAC})
  void aTerminalInTheCLocaleGetsUtf8() throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/script")));
    shell.write("a.pol", "größe P");
    shell.stackyard("compile", "a.pol", "-o", "a.jar").success();
    ProcessBuilder builder = shell.javaProcess("-jar", "a.jar");
    builder
        .command(
            "/usr/bin/script",
            "-qec",
            "'" + String.join("' '", builder.command()) + "'",
            "/dev/null")
        .environment()
        .put("LC_ALL", "C");
    assertThat(new String(builder.start().getInputStream().readAllBytes(), UTF_8)).contains("größ");
  }

  @Test
  void anRpnMethodThatIgnoresDegreesGetsAWarning() throws Exception {
    shell.write("a.rpn", ": loose sin ;\n: fixed deg sin ;\n: plain 1 + ;");

    assertThat(shell.stackyard("compile", "--degrees", "a.rpn", "-o", "a.jar").err())
        .containsOnlyOnce("warning")
        .contains("'loose' runs in radians");
    assertThat(shell.java("-jar", "a.jar", "fixed", "30").success()).isEqualTo("0.5\n");
  }

  @Test
  void aSelfContainedJarNamesNoAnnotationThatItLacks() throws Exception {
    shell.write("a.talc", "F(xs[]) = (INTEGRAL(SOLVE(t - x, t, 1), x, 0, 1), xs)");
    shell.line("stackyard compile a.talc -o a.jar", "").success();
    try (ZipFile zip = new ZipFile(shell.folder().resolve("a.jar").toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        assertThat(new String(zip.getInputStream(entry).readAllBytes(), UTF_8))
            .as(entry.getName())
            .doesNotContain("jspecify");
      }
    }
  }

  @Test
  void aModuleExportsItsPackageAndRequiresTheRuntime() throws Exception {
    shell.write("a.talc", "TWICE(x) = 2*x");
    shell.line("stackyard compile --module shop.prices a.talc -o a.jar", "").success();
    ModuleDescriptor module =
        ModuleFinder.of(shell.folder().resolve("a.jar"))
            .find("shop.prices")
            .orElseThrow()
            .descriptor();

    assertThat(module.mainClass()).contains("shop.prices.A");
    assertThat(module.exports()).map(Object::toString).containsExactly("shop.prices");
    assertThat(module.requires())
        .map(Object::toString)
        .contains("transitive dev.stackyard.runtime");
    assertThat(entries("a.jar")).noneMatch(name -> name.startsWith("dev/"));
    assertThat(shell.line("stackyard compile --module m a.talc --class A -o a.jar", "").status())
        .isEqualTo(2);
  }
}
