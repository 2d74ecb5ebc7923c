package dev.stackyard.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.testing.Shell;
import dev.stackyard.runtime.operations.Maths;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/**
 * A random tree, written in each dialect with no more parentheses than it needs, keeps its value.
 */
class ExpressionTreesTest {
  private static final double X = 1.75;
  private static final int ATOM = 9;

  /** The precedences say how tightly the infix texts hold together. */
  private record Tree(
      double value,
      String postfix,
      String talc,
      int talcPrecedence,
      String aos,
      int aosPrecedence) {
    String inTalc(int needed) {
      return talcPrecedence >= needed ? talc : "(" + talc + ")";
    }

    String inAos(int needed) {
      return aosPrecedence >= needed ? aos : "( " + aos + " )";
    }
  }

  @Property(tries = 400, seed = "6", shrinking = ShrinkingMode.OFF)
  void everyDialectGivesTheTreesValue(@ForAll long seed) {
    Tree tree = grow(new Random(seed), 5);
    assertThat(run("talc", tree.talc())).as(tree.talc()).isEqualTo(tree.value() + 0.0);
    assertThat(run("aos", "RAD " + tree.aos())).as(tree.aos()).isEqualTo(tree.value() + 0.0);
    assertThat(run("rpn", tree.postfix().replace("-U", "+/-"))).isEqualTo(tree.value() + 0.0);
    assertThat(run("polish", tree.postfix() + " P")).isEqualTo(tree.value() + 0.0);
  }

  private static double run(String dialect, String text) {
    Shell.Result result =
        new Shell(Path.of(""))
            .stackyard("run", "-d", dialect, "--format=full", "--set=x=" + X, "-e", text);
    return Double.parseDouble(result.success());
  }

  /** The dialects differ on purpose where a value is not finite, so no subtree has such a value. */
  private static Tree grow(Random random, int depth) {
    if (depth == 0 || random.nextInt(8) == 0) {
      boolean isInput = random.nextBoolean();
      double value = isInput ? X : random.nextInt(1, 40) / 4.0;
      String text = isInput ? "x" : Double.toString(value);
      return new Tree(value, text, text, ATOM, text, ATOM);
    }
    Tree left = grow(random, depth - 1);
    Tree tree =
        random.nextInt(3) == 0
            ? unary(random, left)
            : binary(random, left, grow(random, depth - 1));
    return Double.isFinite(tree.value()) ? tree : left;
  }

  private static Tree unary(Random random, Tree a) {
    int choice = random.nextInt(8);
    if (choice >= 6) {
      return new Tree(
          -a.value(), a.postfix() + " -U", "-" + a.inTalc(3), 3, a.inAos(ATOM) + " CHS", ATOM);
    }
    String name = List.of("sin", "atan", "sqrt", "ln", "exp", "abs").get(choice);
    double value = Operation.valueOf(name.toUpperCase(Locale.ROOT)).evaluate(a.value());
    String talc = name + " " + a.inTalc(ATOM);
    return new Tree(value, a.postfix() + " " + name, talc, ATOM, a.inAos(ATOM) + " " + name, ATOM);
  }

  private static Tree binary(Random random, Tree a, Tree b) {
    char operator = "+-*/^".charAt(random.nextInt(5));
    double value =
        switch (operator) {
          case '+' -> a.value() + b.value();
          case '-' -> a.value() - b.value();
          case '*' -> a.value() * b.value();
          case '/' -> a.value() / b.value();
          default -> Maths.pow(a.value(), b.value());
        };
    boolean power = operator == '^';
    int level = power ? 4 : operator == '+' || operator == '-' ? 1 : 2;
    int left = power ? ATOM : level;
    int right = power ? 3 : level + 1;
    return new Tree(
        value,
        a.postfix() + " " + b.postfix() + " " + (power ? "pow" : operator),
        a.inTalc(left) + operator + b.inTalc(right),
        level,
        a.inAos(left) + " " + operator + " " + b.inAos(right),
        level);
  }
}
