package dev.stackyard.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.stackyard.runtime.Formula;
import dev.stackyard.runtime.Machine;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an application gives a formula: functions, constants and named arguments. */
class HostTest {
  private static final Stackyard TALC = Stackyard.of(Dialect.TALC);

  @Test
  void aFunctionGetsAnArrayOfTheCallsLength() {
    Stackyard talc =
        TALC.withFunction(
            "digits", 0, 300, all -> DoubleStream.of(all).reduce(all.length, (a, b) -> 10 * a + b));
    assertThat(talc.formula("digits(1, digits(), digits(2)) + digits(7)").eval())
        .isEqualTo(3112 + 17);
    assertThat(talc.formula("digits(" + "0,".repeat(299) + "0)").eval())
        .isCloseTo(3e302, within(1e290));
    assertThatThrownBy(() -> talc.formula("digits(" + "0,".repeat(300) + "0)"))
        .hasMessageContaining("0 to 300 arguments");
  }

  @Test
  void aStackDialectNeedsAFixedCount() {
    Stackyard rpn =
        Stackyard.of(Dialect.RPN)
            .withFunction("third", 3, 3, all -> all[2])
            .withFunction("any", 1, 2, all -> 0);
    assertThat(rpn.formula("1 2 x third").eval(9)).isEqualTo(9);
    assertThatThrownBy(() -> rpn.formula("1 any")).hasMessageContaining("only talc");
  }

  @Test
  void aFunctionMayCallItsOwnFormula() {
    Formula[] self = new Formula[1];
    self[0] =
        TALC.withFunction("sumTo", 1, 2, all -> all[0] == 0 ? 0 : self[0].eval(all[0] - 1) + all[0])
            .formula("sumTo(n)");
    assertThat(self[0].eval(4)).isEqualTo(10);
  }

  @Test
  void aCallMakesNoGarbage() {
    Formula f =
        TALC.withFunction("last", 1, 9, all -> all[all.length - 1])
            .formula("last(1, 2, x) + round(x/7, 2)");
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double sum = IntStream.range(0, 100_000).mapToDouble(f::eval).sum();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < 10_000; i++) {
      sum += f.eval(i);
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000);
    assertThat(sum).isPositive();
  }

  @ParameterizedTest
  @CsvSource({
    "TALC,g*t + pi",
    "RPN,$g@ t * pi +",
    "RPN,g t * pi +",
    "POLISH,g t * pi +",
    "AOS,g * t + pi"
  })
  void aConstantIsNoParameter(Dialect dialect, String source) {
    Formula f = Stackyard.of(dialect).withConstant("g", 10).withConstant("pi", 3).formula(source);
    assertThat(f.parameters()).containsExactly("t");
    assertThat(f.eval(2)).isEqualTo(23);
  }

  @Test
  void aLibrarySeesConstantsAndAParameterMayNotClash(@TempDir Path folder) throws IOException {
    Stackyard talc =
        TALC.withLibrary(Files.writeString(folder.resolve("a.talc"), "F(t) = g*t"))
            .withConstant("g", 10);
    assertThat(talc.formula("F(t)").eval(2)).isEqualTo(20);
    assertThatThrownBy(() -> talc.formula("g", "g")).hasMessageContaining("is a constant");
  }

  @Test
  void argumentsByName() {
    Formula f = TALC.formula("[unit price] * count");
    assertThat(f.eval(Map.of("count", 4, "unit price", 2.5, "other", 1L))).isEqualTo(10);
    assertThatThrownBy(() -> f.eval(Map.of("count", 4)))
        .hasMessageContaining("no value for 'unit price'");
    assertThat(f.toString()).contains("[unit price] * count");
  }

  @ParameterizedTest
  @CsvSource({
    "TALC,e^x + gamma,e x gamma",
    "RPN,gamma e *,gamma e",
    "RPN,gamma erf,gamma",
    "RPN,x 0 gt if a else x erf then,x a",
    "AOS,gamma erf + e,gamma e"
  })
  void withNoNamesGivenWhatWasAParameterStaysOne(
      Dialect dialect, String source, String parameters) {
    assertThat(String.join(" ", Stackyard.of(dialect).formula(source).parameters()))
        .isEqualTo(parameters);
  }

  @Test
  void eIsTheConstantUnlessSomethingSuppliesIt(@TempDir Path folder) throws IOException {
    Stackyard talc =
        TALC.withLibrary(
            Files.writeString(folder.resolve("a.talc"), "BIG(x) = e*x" + "+0".repeat(100)));
    assertThat(talc.formula("BIG(x)", "x", "e").eval(1, 5)).isEqualTo(5);
    assertThat(talc.formula("BIG(x) + e", "x").eval(1)).isEqualTo(2 * Math.E);
    Machine machine = new Machine().setInput("e", 5);
    TALC.program("v = e").run(machine);
    assertThat(machine.variable("v")).isEqualTo(5);
  }

  @Test
  void onlyALibraryInAFileCanImport(@TempDir Path folder) throws IOException {
    Path units = Files.writeString(folder.resolve("units.talc"), "TWICE(x) = 2*x");
    Path air =
        Files.writeString(folder.resolve("air.talc"), "IMPORT \"units.talc\"\nF(x) = TWICE(x)");
    String text = "IMPORT \"" + units.toString().replace('\\', '/') + "\"\n";
    Stackyard talc = Stackyard.of(Dialect.TALC);

    assertThat(talc.withLibrary(air).withLibrary(units).formula("F(TWICE(x))").eval(1))
        .isEqualTo(4);
    assertThatThrownBy(() -> talc.withLibrary(air).formula(text + "x"))
        .hasMessageContaining("only a source in a file");
    assertThatThrownBy(() -> talc.program(text)).hasMessageContaining("only a source in a file");
    assertThatThrownBy(() -> talc.withLibrary(air.toString(), text).formula("x"))
        .hasMessageContaining("only a source in a file");
  }
}
