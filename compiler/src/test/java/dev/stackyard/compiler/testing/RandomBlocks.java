package dev.stackyard.compiler.testing;

import java.util.Random;

/** Makes random talc programs with blocks, loops, lists, constants and several results. */
public final class RandomBlocks {
  private final Random random;
  private final RandomPrograms expressions;
  private int defined;

  public RandomBlocks(long seed) {
    random = new Random(seed);
    expressions = new RandomPrograms(seed);
  }

  public String program() {
    StringBuilder text =
        new StringBuilder("CONST C = " + pick("2", "1/3", "SERIES(k, k, 1, 20)", "-LN(e)") + "\n");
    text.append("CONST T = {1, 2.5, C*0 + 4, 9}\n");
    for (; defined < 3; defined++) {
      text.append(
          "F"
              + defined
              + "(a, xs[], b) {\n  u = a; v = b\n"
              + statements(2, "a b u v x C")
              + result()
              + "\n}\n");
    }
    String call = "F2(x, " + list("x Q10", "T") + ", Q10)";
    return text
        + "(p, q) = "
        + call
        + "\np; q\nG(t) { (m, n) = F1(t, {t, 2*t, 1}, 1); m*n }\nDERIVATIVE(G(t), t, x)\n"
        + call;
  }

  private String result() {
    String pair = "(" + number("u v") + ", " + number("u v b") + ")";
    String again = "F" + defined + "(MIN(a, 3) - 1, " + list("u v", "xs") + ", v)";
    return random.nextInt(3) == 0 ? "a > 0 ? " + again + " : " + pair : pair;
  }

  private String statements(int depth, String names) {
    StringBuilder text = new StringBuilder();
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      text.append(statement(depth, names)).append('\n');
    }
    return text.toString();
  }

  private String statement(int depth, String names) {
    String counter = "k" + depth;
    return switch (random.nextInt(depth == 0 ? 3 : 6)) {
      case 0 ->
          "(u, v) = "
              + (defined > 0
                  ? "F" + random.nextInt(defined) + "(u, " + list(names, "xs") + ", v)"
                  : "(v, u)");
      case 1, 2 -> pick("u", "v") + " = " + number(names) + "\n    + " + pick("u", "v");
      case 3 ->
          "FOR "
              + counter
              + " = 1 TO LEN(xs) {\nu = u*0.5 + xs["
              + counter
              + "]\n"
              + statements(depth - 1, names + " " + counter)
              + "}";
      case 4 ->
          "FOR "
              + counter
              + " = "
              + pick("0", "1.5", "2")
              + " TO "
              + pick("1", "3", "12")
              + " {\n"
              + statements(depth - 1, names + " " + counter)
              + "}";
      default ->
          "w"
              + depth
              + " = 0\nWHILE w"
              + depth
              + " < MIN(u, 3) {\nw"
              + depth
              + " = w"
              + depth
              + " + 1\n"
              + statements(depth - 1, names)
              + "}";
    };
  }

  private String number(String names) {
    String scalar = expressions.expression(1, names);
    return switch (random.nextInt(8)) {
      case 0 ->
          pick("SUM", "MIN", "MAX", "MEAN", "HYPOT")
              + "("
              + list(names, "xs")
              + pick("", ", " + scalar)
              + ")";
      case 1 -> list(names, "xs") + "[" + pick("1", "2", "2", "1 + (u > v)", "LEN(xs)") + "]";
      case 2 -> "INTERP(" + scalar + ", T, {u, 1, v, 2})";
      default -> scalar;
    };
  }

  private String list(String names, String known) {
    return pick(
        known,
        "T",
        "{3, -1}",
        "{" + expressions.expression(1, names) + ", 2, " + expressions.expression(0, names) + "}");
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
