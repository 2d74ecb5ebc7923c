package dev.stackyard.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stackyard.runtime.Machine;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What one run leaves for the next. */
class MachineStateTest {
  private static final Stackyard RPN = Stackyard.of(Dialect.RPN);
  private static final Stackyard POLISH = Stackyard.of(Dialect.POLISH);

  @ParameterizedTest
  @ValueSource(
      strings = {"x 1 $A@ +", "9 [ 1 ?e 5 $x! ] x", "7 x $A! x", "9 [ x 9 lt ?n 0 24 $A! ] x"})
  void aLetterThatWasNotStoredFollowsItsInput(String source) {
    Program program = RPN.program("s+ " + source);
    Machine machine = new Machine();
    for (int x = 1; x <= 3; x++) {
      program.run(machine.setInput("x", x));
      assertThat(machine.pop()).isEqualTo(x);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"x $x!", "x 24 $A!"})
  void aLetterThatWasStoredHidesItsInput(String source) {
    Machine machine = new Machine().setInput("x", 1);
    RPN.program("s+ " + source).run(machine);
    RPN.program("x").run(machine.setInput("x", 2));
    assertThat(machine.pop()).isEqualTo(1);
  }

  @Test
  void anErrorBringsNothingBack() {
    Machine machine = new Machine().push(7, 8, 9, 10);
    RPN.program("s+ clr").run(machine);
    assertThatThrownBy(() -> RPN.program(": f rnd $A@ ; 1 2 3 f").run(machine))
        .hasMessageContaining("index");
    assertThat(machine.stack()).containsExactly(1, 2, 3);
  }

  @Test
  void anErrorInAnotherDialectLeavesTheAngleUnit(@TempDir Path folder) throws IOException {
    Path library = Files.writeString(folder.resolve("a.rpn"), ": f deg sin . rnd $A@ ;");
    Machine machine = new Machine().setOutput(new StringBuilder());
    RPN.program("deg").run(machine);
    assertThatThrownBy(() -> POLISH.withLibrary(library).program("1 F").run(machine))
        .hasMessageContaining("index");
    RPN.program("30 sin").run(machine);
    assertThat(machine.pop()).isEqualTo(0.5);
  }

  @Test
  void vintageMacrosFreeTheirCells() {
    String macro = "M [ " + "1 + ".repeat(30) + "] ; 1 M";
    assertThat(POLISH.withVintage().formula(macro).eval()).isEqualTo(31);
    assertThat(RPN.withVintage().formula("clr 1 2 +").eval()).isEqualTo(3);

    Machine machine = new Machine();
    POLISH.withVintage().program(macro).run(machine);
    RPN.withVintage().program("s+ 2 +").run(machine);
    assertThat(machine.stack()).containsExactly(33);
  }

  @Test
  void anInterruptStopsTheStackFromBeingPrinted() {
    StringWriter output =
        new StringWriter() {
          @Override
          public StringWriter append(CharSequence text) {
            Thread.currentThread().interrupt();
            return super.append(text);
          }
        };
    assertThatThrownBy(
            () -> RPN.program("900000 [ i sqr ] 0 [ stack ]").run(new Machine().setOutput(output)))
        .hasMessageContaining("interrupted");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(output.toString().length()).isLessThan(100);
  }
}
