package dev.stackyard.compiler.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.compiler.cli.io.Environment;
import dev.stackyard.compiler.testing.Shell;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Types at each calculator through a terminal, and watches the screen. */
@Timeout(60)
class TerminalTest {
  private static final String CTRL_C = "\003";
  private static final String CTRL_D = "\004";
  private static final String CTRL_P = "\020";
  private static final String CTRL_R = "\022";
  private static final String CTRL_T = "\024";
  private static final String RUBOUT = "\177";
  private static final String UP = "\033OA";
  private static final String LEFT = "\033OD";

  @TempDir Path folder;
  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
  private PipedOutputStream keys;
  private String term = "xterm";
  private FutureTask<Integer> session;
  private int seen;

  private void start(String... arguments) throws IOException, InterruptedException {
    keys = new PipedOutputStream();
    Environment terminal =
        new Environment(
            new PipedInputStream(keys),
            screen,
            screen,
            folder,
            EnumSet.allOf(Environment.Channel.class),
            Map.of("XDG_STATE_HOME", folder.toString(), "TERM", term, "NO_COLOR", "1"));
    session = new FutureTask<>(() -> Main.run(terminal, arguments));
    new Thread(session).start();
    type("", arguments[0] + "> ");
  }

  /** Presses keys, and waits until the screen has shown each text since it was last looked at. */
  private void type(String pressed, String... expected) throws IOException, InterruptedException {
    keys.write(pressed.getBytes(UTF_8));
    keys.flush();
    int furthest = seen;
    for (String text : expected) {
      for (int wait = 0; wait < 1_000 && screen.toString(UTF_8).indexOf(text, seen) < 0; wait++) {
        Thread.sleep(10);
      }
      assertThat(screen.toString(UTF_8).substring(seen)).contains(text);
      furthest = Math.max(furthest, screen.toString(UTF_8).indexOf(text, seen) + text.length());
    }
    seen = furthest;
  }

  private static String pasted(String text) {
    return "\033[200~" + text + "\033[201~";
  }

  private void leave(String pressed) throws Exception {
    type(pressed);
    assertThat(session.get()).isZero();
  }

  @Test
  void rpnEditsCompletesRecallsAndIsInterrupted() throws Exception {
    start("rpn", "2");
    assertThat(screen.toString(UTF_8)).contains("rad  6 dec", "1 on the stack");
    type("3 +" + LEFT + "4 * \r", "[ 14 ]", "rpn> ");
    type(UP + "\r", "[ 26 ]", "rpn> ");
    type(": double\r", "..> ");
    type("2 * ;\r", "[ 26 ]", "rpn> ");
    type("doub\t\r", "[ 52 ]", "rpn> ");
    type("7777 1 + . 5 0 [ ]\r", "7778");
    type(CTRL_C, "error: interrupted", "[ 52 ]", "rpn> ");
    leave("\r");
    assertThat(new Shell(folder).stackyard("rpn", "double").success()).isEqualTo("104\n");
  }

  @Test
  void polishContinuesAMacroAndResumesIt() throws Exception {
    start("polish");
    type("UP [ 1 +\r", "..> ");
    type("UP ]\r", "[ ]", "polish> ");
    type("0 UP\r", "RECURSION OVFL", "[ 10.0000 ]", "polish> ");
    type("UP\r", "[ 20.0000 ]", "polish> ");
    type("help s3.\r", "without popping", "polish> ");
    leave(CTRL_D);
  }

  @Test
  void vintageTalcRingsForAKeyThatItDrops() throws Exception {
    start("talc", "--vintage");
    type("2+/", "\007");
    type("3=;", "+0.5000000E+01", "talc> ");
    leave("quit\r");
  }

  @Test
  void talcTakesEveryKeyAndEndsAnEquationAtOnce() throws Exception {
    start("talc");
    type("1,5*2\r", "numbers take a decimal point", "talc> ");
    type("2PI\r", "no operator between", "talc> ");
    type("A+1=;", "Enter alone leaves) A: ");
    type("\r4\r", "+0.5000000E+01", "A: ");
    type("\r", "talc> ");
    type("exit = 7\rexit\r", "+0.7000000E+01", "talc> ");
    leave("quit\r");
  }

  @Test
  void pastedTextRunsLineByLine() throws Exception {
    start("talc");
    type(pasted("v = 2\r\n2X\n\nv*\tB=;\n21\n\n1+"), "no operator", "+0.4200000E+02", "talc> ");
    type("v\r", "+0.3000000E+01", "talc> ");
    leave(CTRL_D);
  }

  @Test
  void historyOutlastsTheSessionAndKeepsAnEntryWhole() throws Exception {
    start("polish");
    type("UP [1\r", "..> ");
    type("+] 41 UP\r", "[ 42.0000 ]", "polish> ");
    leave("quit\r");
    start("polish", "--no-state");
    type(UP + "7 P\r", "7.00000", "[ ]", "polish> ");
    leave("exit\r");
    start("polish");
    type(UP + "\r", "[ 42.0000 ]", "polish> ");
    type("help up\r", "UP [1\n+]", "polish> ");
    leave(CTRL_D);
  }

  @Test
  void anInputWithoutAValueIsAskedFor() throws Exception {
    start("polish");
    type(".5 Q10 *\r", "Q10: ");
    type("112.2\r", "[ 56.1000 ]", "polish> ");
    type("Q11 +\r", "Q11: ");
    type("\r", "[ 56.1000 ]", "polish> ");
    leave(CTRL_D);
  }

  @Test
  void aDumbTerminalDoesItsOwnEchoing() throws Exception {
    term = "dumb";
    start("aos");
    type("width * 3 =\n", "width: ");
    type("14\n", "42", "aos> ");
    leave("quit\n");
    assertThat(screen.toString(UTF_8)).doesNotContain("* 3", "\033");
  }

  @Test
  void talcAsksAndCorrects() throws Exception {
    start("talc");
    type("A+SQT B\r", "A: ");
    type("17" + RUBOUT + "\r", "B: ");
    type("-4\r", "ERROR 1756", "any other key");
    type(" ", "+0.3000000E+01", "A: ");
    type(RUBOUT, "talc> ");
    type("1/0\r", "ERROR 2033", "any other key");
    type(RUBOUT, "talc> ");
    type("(REM+X=;\r", "ERROR 1204", "any other key");
    type("y", "X: ");
    type("1\r", "+0.4000000E+01", "X: ");
    type(CTRL_P, "talc> ");
    leave(CTRL_D);
  }

  @Test
  void talcSavesAndLoadsTapes() throws Exception {
    start("talc");
    type("F(X) = 2*X\r", "\r\n", "talc> ");
    type("F(A)+1" + CTRL_T, "save as: ");
    type("line\r", "saved line.tape", "talc> ");
    type("F(X) = 0\r", "\r\n", "talc> ");
    type(CTRL_R, "load: ");
    type("li\t\r", "A: ");
    type("4\r", "+0.9000000E+01", "A: ");
    type("\r", "talc> ");
    Shell shell = new Shell(folder);
    shell.write("bad.tape", shell.read("line.tape").replace("2*X", "3*X"));
    type(CTRL_R, "load: ");
    type("bad\r", "ERROR 2301", "talc> ");
    leave(CTRL_D);
    assertThat(shell.stackyard("run", "line.tape", "--set", "A=1").success())
        .isEqualTo("+0.3000000E+01\n");
  }

  @Test
  void aosShowsWhatIsPendingAndIntermediateResults() throws Exception {
    start("aos");
    type("1 + 2 * ( 3\r", "pending: 1 + 2 * (   X = 3", "aos> ");
    type("+ 4 ) =\r", "  7\n  14\n15\n", "aos> ");
    leave(CTRL_D);
  }

  @ParameterizedTest
  @ValueSource(strings = {"xterm", "dumb"})
  void aBlankLineAmidUnmarkedPastedTextDoesNotLeave(String terminal) throws Exception {
    term = terminal;
    start("rpn", "--no-state");
    type("20 1 +\n\n2 *\n", "[ 42 ]");
    leave("\n");
  }

  @Test
  void talcSwitchesToPlainNumbersAndNamesTodaysKeys() throws Exception {
    start("talc");
    type("format full\r1/8\r", "0.125");
    type("format native\r1/8\r", "+0.1250000E+00");
    type("1/0\r", "Backspace cancels");
    type(RUBOUT, "talc> ");
    leave("quit\r");
  }
}
