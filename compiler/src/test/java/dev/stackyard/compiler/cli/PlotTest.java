package dev.stackyard.compiler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stackyard.compiler.testing.Shell;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class PlotTest {
  @TempDir Path folder;

  /** A picture's texts, and for each curve its unbroken lines, as x and y in turn. */
  private record Picture(List<String> texts, List<String> heights, List<List<double[]>> curves) {}

  private Picture draw(String options) throws Exception {
    new Shell(folder).line("stackyard plot -o out.svg " + options, "").success();
    NodeList nodes =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("out.svg").toFile())
            .getElementsByTagName("*");
    List<Element> all =
        IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
    return new Picture(
        all.stream()
            .filter(element -> element.getTagName().equals("text"))
            .map(Element::getTextContent)
            .toList(),
        all.stream()
            .filter(element -> element.getAttribute("text-anchor").equals("end"))
            .map(Element::getTextContent)
            .toList(),
        all.stream()
            .filter(
                element ->
                    element.getAttribute("stroke-width").equals("2")
                        && !element.getAttribute("d").contains("h"))
            .map(
                element ->
                    Stream.of(element.getAttribute("d").substring(1).split("M", 0))
                        .map(
                            line ->
                                Stream.of(line.split("[ ,]", 0))
                                    .mapToDouble(Double::parseDouble)
                                    .toArray())
                        .toList())
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tan(x)|-3:3|3",
        "1/x|-1:2|2",
        "1/(x - 0.3)^2|-1:2|2",
        "1/(x^3 - 3*x^2 + 3*x - 1)|-1.3:3.7|2",
        "1/(x^5 - 5*x^4 + 10*x^3 - 10*x^2 + 5*x - 1)|0:2.1|2",
        "floor(x)|0.5:4.5|5",
        "sqrt(x^2 - 1)|-2:2|2",
        "tanh(1e6*x)|-1:2|1",
        "sin(x)|0:3769.9|1",
        "cbrt(x)|-1:2|1"
      })
  void aCurveBreaksAtPolesJumpsAndNaNAndNowhereElse(String formula, String range, int lines)
      throws Exception {
    assertThat(draw("-e '" + formula + "' --range x=" + range).curves().get(0)).hasSize(lines);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tan(x)|-3:3|4|10",
        "1/x|0:1|10|30",
        "exp(1/x)|-3:3|4|12",
        "exp(1/x^2)|-3:3.1|1e4|1e6",
        "1/(x^3 - 3*x^2 + 3*x - 1)|-1.3:3.7|5|50",
        "1/(x^2 - 0.2*x + 0.01)|-1:1.3|50|250",
        "fact(x)|0:10|3e6|4e6",
        "exp(x)|0:10|20000|25000",
        "1/((x - 0.3)^2 + 1e-8)|0:1|8e7|1e8",
        "sin(x)|0:3769.9|1|1"
      })
  void aPoleIsCutOffButAPeakIsShown(String formula, String range, double least, double most)
      throws Exception {
    assertThat(
            draw("-e '" + formula + "' --range x=" + range).heights().stream()
                .mapToDouble(Double::parseDouble)
                .max()
                .orElseThrow())
        .isBetween(least, most);
  }

  @Test
  void aCircleIsRoundAndReachesItsEnds() throws Exception {
    double[] line =
        draw("-e 'sqrt(1 - x^2)' --range x=-1.3:1.2 --y-range 0:1").curves().get(0).get(0);
    double radius = (line[line.length - 2] - line[0]) / 2;
    for (int i = 0; i < line.length; i += 2) {
      assertThat(Math.hypot((line[i] - line[0]) / radius - 1, (line[1] - line[i + 1]) / 340))
          .isCloseTo(1, within(0.002));
    }
  }

  @Test
  void ticksAreRound() throws Exception {
    assertThat(draw("-e x --range x=0:0.7").heights())
        .containsExactly("0", "0.1", "0.2", "0.3", "0.4", "0.5", "0.6", "0.7");
    assertThat(draw("-e x^2 --range x=0.01:10 --log x --log y").heights())
        .containsSubsequence("0.0001", "0.001", "0.01", "0.1", "1", "10", "100");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-e 0 --range x=0:1",
        "-e 5e-324 --range x=0:1",
        "-e 1e308*x --range x=-1:1",
        "-e x --range x=-1e300:1e300",
        "-e 1+1e-16*x --range x=0:9",
        "-e exp(x) --range x=-700:709.7 --log y",
        "-e x --range x=1:1.001 --log x,y",
        "-d rpn -e rnd --seed 1 --range x=0:1",
        "-e sin(1/x) --range x=-1:1"
      })
  void anAwkwardScaleIsStillDrawn(String options) throws Exception {
    assertThat(draw(options).heights()).isNotEmpty().doesNotHaveDuplicates();
    assertThat(new Shell(folder).line("stackyard plot " + options, "").success().lines())
        .hasSize(23)
        .allMatch(line -> line.length() <= 80);
  }

  @Test
  void namesStayText() throws Exception {
    assertThat(draw("-e 'a<b&c]]>\033: x' -e x<1 --range x=0:2").texts())
        .contains("a<b&c]]> ", "x<1");
    assertThat(
            new Shell(folder).stackyard("plot", "-e", "\033[2Jx: x", "--range", "x=0:1").success())
        .doesNotContain("\033");
  }

  @Test
  void curvesStayApartWithoutColour() {
    assertThat(
            new Shell(folder)
                .stackyard("plot", "-e", "up: x", "-e", "down: -up", "--range", "x=0:1")
                .success())
        .contains("** up", "++ down");
  }

  @Test
  void rowsAreJoinedInOrderAndAnEmptyCellIsAGap() throws Exception {
    new Shell(folder).write("rows.csv", "day no;v\n1;1,5\n2;2,5\n3;\n4;1\n5;0\n");
    Picture picture = draw("rows.csv --x 'day no' -e k*v --set k=2");
    assertThat(picture.curves().get(0)).hasSize(2);
    assertThat(picture.texts()).contains("day no", "k*v");
    assertThat(picture.heights()).endsWith("5");
    assertThat(new Shell(folder).line("stackyard plot rows.csv --x #1 -e v --log y", "").err())
        .contains("cannot show the 1 value(s)");
    new Shell(folder).write("rows.csv", "x,v\n1,1\n3,2\n2,1\n");
    assertThat(draw("rows.csv --x x -e v").curves()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-e x|either --range",
        "-e x --range x=1:0|FROM below TO",
        "-e x --range x=0:1:0.1|FROM:TO",
        "-e x --range x=0:1 --log x|positive",
        "-e x*y --range x=0:1|'y'",
        "-e ln(x) --range x=-2:-1|nothing to draw",
        "-e x --range x=0:1 -o a.png|.svg",
        "-e a --x c|no column is named 'c'",
        "-e b --x a|<stdin>:3"
      })
  void whatCannotBeDrawnIsRefused(String options, String message) throws Exception {
    Shell.Result result = new Shell(folder).line("stackyard plot " + options, "a,b\n1,2\n2,oops\n");
    assertThat(result.status()).isPositive();
    assertThat(result.err()).contains(message);
  }

  @ParameterizedTest
  @CsvSource({
    "fact(x),0:10,11",
    "fact(2*x),0.2:5.3,10",
    "'gcd(x, 12)',1:100,100",
    "fact(x),1:20 --log x --log y,20"
  })
  void aFunctionOfWholeNumbersGetsADotForEach(String formula, String range, int dots)
      throws Exception {
    draw("-e '" + formula + "' --range x=" + range);

    // The legend has one more.
    assertThat(new Shell(folder).read("out.svg").split("h0", -1)).hasSize(dots + 2);
  }

  @Test
  void anAxisWritesAllItsNumbersAlike() throws Exception {
    assertThat(draw("-e x --range x=0:3.5e6").heights())
        .containsSubsequence("0", "5e5", "1e6", "2.5e6", "3e6");
    assertThat(draw("-e x --range x=0:0.0003").heights())
        .containsSubsequence("0", "5e-5", "1e-4", "1.5e-4");
    assertThat(draw("-e x --range x=1e6:1000007").heights()).contains("1000000", "1000001");
  }

  @Test
  void aLongLegendIsWrappedAndLosesNothing() throws Exception {
    String formula = "x" + " + sin(x)".repeat(40);
    List<String> texts = draw("-e '" + formula + "' --range x=0:1").texts();

    assertThat(texts).allMatch(text -> text.length() <= 90);
    assertThat(String.join("", texts).replace(" ", "")).endsWith(formula.replace(" ", ""));
  }

  @Test
  void eachSetOfDotsLooksDifferent() throws Exception {
    new Shell(folder).write("a.csv", "x\n1\n3\n2\n");
    draw("a.csv --x x" + " -e x".repeat(16));

    assertThat(
            new Shell(folder)
                .read("out.svg")
                .lines()
                .filter(line -> line.contains("stroke-linecap") && line.split("M", 0).length == 4)
                .map(line -> line.replaceAll(" stroke-dasharray=\"[^\"]*\"", "")))
        .hasSize(16)
        .doesNotHaveDuplicates();
  }
}
