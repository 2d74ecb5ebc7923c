package dev.stackyard.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stackyard.compiler.driver.CodeOptions;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.testing.Shell;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Each option has its effect on the command line, in the API and from a jar. The plugin's tests
 * cover the plugin.
 */
class OptionsTest {
  /** The API is null where the option is about printing, or has a fixed value there. */
  @SuppressWarnings("ImmutableEnumChecker") // The method references have no state.
  enum Option {
    VINTAGE("--vintage", "a.talc", "8/2*x=;", 2, Stackyard::withVintage),
    DEGREES("--degrees", "a.talc", "SIN(15*x)", 0.5, Stackyard::withDegrees),
    FAST_MATH("--fast-math", "a.talc", "(x + 47)/49", 49 * (1.0 / 49), Stackyard::withFastMath),
    ON_ERROR("--on-error=recover", "a.talc", "SQRT(-2*x)", 2, null),
    TRACE("--trace", "a.aos", "x * 3 + 1 =", 6, null),
    CARDS("--cards=deck.pol", "a.pol", "CARDS ; x DEALT P", 9, null);

    final String flag;
    final String file;
    final String source;
    final double first;
    final @Nullable UnaryOperator<Stackyard> api;

    Option(
        String flag,
        String file,
        String source,
        double first,
        @Nullable UnaryOperator<Stackyard> api) {
      this.flag = flag;
      this.file = file;
      this.source = source;
      this.first = first;
      this.api = api;
    }
  }

  private static List<Double> numbers(Shell.Result result) {
    return result.lines().stream()
        .limit(1)
        .map(String::strip)
        .filter(line -> line.matches("[-\\d.e]+"))
        .map(Double::valueOf)
        .toList();
  }

  @ParameterizedTest
  @EnumSource
  void anOptionReachesEveryWayToRun(Option option, @TempDir Path folder) throws Exception {
    Shell shell = new Shell(folder);
    shell.write(option.file, option.source);
    shell.write("deck.pol", "DEALT [ 7 + ] ✓");
    String common = option.file + " --set x=2 ";
    shell.line("stackyard compile -o a.jar " + common + option.flag, "").success();

    assertThat(numbers(shell.line("stackyard run --format full " + common, "")))
        .isNotEqualTo(List.of(option.first));
    for (String command :
        List.of(
            "stackyard run " + common + option.flag, "stackyard run a.jar", "java -jar a.jar")) {
      assertThat(numbers(shell.line(command + " --format full", "")))
          .as(command)
          .containsExactly(option.first);
    }
    if (option.api != null) {
      assertThat(option.api.apply(Stackyard.of(Dialect.TALC)).formula(option.source).eval(2))
          .isEqualTo(option.first);
    }
  }

  /** The driver sets the imports, and the quota comes from the API's limits. */
  @Test
  void noOptionIsLeftOut() {
    Stream<String> fields =
        Stream.of(Rules.class, CodeOptions.class)
            .flatMap(type -> Stream.of(type.getRecordComponents()))
            .map(RecordComponent::getName);

    assertThat(
            Stream.concat(Stream.of(Rules.Flag.values()).map(Enum::name), fields)
                .map(Names::key)
                .filter(name -> !Set.of("flags", "imports", "quota").contains(name)))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Option.values())
                .map(option -> Names.key(option.name()).replace("_", ""))
                .toList());
  }

  @Test
  void degreesLeaveALibrarysUnitAlone() {
    Stackyard talc = Stackyard.of(Dialect.TALC);

    assertThat(
            talc.withDegrees()
                .withLibrary("a.talc", "F(x) = COS x")
                .formula("COS(180) + F(pi)")
                .eval())
        .isEqualTo(-2);
    assertThat(Stackyard.of(Dialect.RPN).withDegrees().formula("30 sin").eval()).isEqualTo(0.5);
    assertThat(Stackyard.of(Dialect.POLISH).withDegrees().formula("30 SIN").eval()).isEqualTo(0.5);
    assertThatThrownBy(() -> talc.withLibrary("a.txt", "")).isInstanceOf(CompileException.class);
  }
}
