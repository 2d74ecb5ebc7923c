package dev.stackyard.compiler.integers;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;

/** Writes a definition F(a, b, c, xs[]) that is mostly arithmetic on whole numbers. */
final class RandomWholes {
  private static final List<String> CONSTANTS =
      words(
          "0 1 2 3 4 7 10 16 31 32 100 255 256 65537 (-1) (-2) (-8) (-0) 2147483647 2147483648 4294967295 1103515245 4503599627370496 9007199254740991 9007199254740992 0.5");
  private static final List<String> DIVISORS = words("2 2 3 4 7 10 256 65537 4294967296 (-3) (-4)");
  private static final List<String> UNARY =
      List.of(
          "(-#)",
          "ABS(#)",
          "FLOOR(#)",
          "CEIL(#)",
          "ROUND(#)",
          "TRUNC(#)",
          "(#)^2",
          "!(#)",
          "FLOOR(SQRT(#))",
          "FLOOR(#*0.3)",
          "2^(# % 60)",
          "ISNAN(#)",
          "SMALL[(# % 5 + 5) % 5 + 1]",
          "LARGE[FLOORMOD(#, 4) + 1]",
          "ZEROED[BITAND(#, 1) + 1]",
          "xs[FLOORMOD(#, LEN(xs)) + 1]");
  private static final List<String> BINARY =
      List.of(
          "(# + #)",
          "(# + #)",
          "(# - #)",
          "(# - #)",
          "(#*#)",
          "MIN(#, #)",
          "MAX(#, #)",
          "BITAND(#, #)",
          "BITOR(#, #)",
          "BITXOR(#, #)",
          "BITLSHIFT(#, # % 40)",
          "BITRSHIFT(#, # % 70)",
          "(# < #)",
          "(# >= #)",
          "(# == #)",
          "(# != #)",
          "(# > 3 ? # : #)");
  private static final List<String> DIVISIONS =
      List.of(
          "(N % D)",
          "(N % D)",
          "((N % D + D) % D)",
          "FLOOR(N/D)",
          "TRUNC(N/D)",
          "FLOORDIV(N, D)",
          "FLOORMOD(N, D)",
          "(N % D == 0 ? N/D : N)",
          "((N - N % D)/D)");
  private static final List<String> STEPS = words("1 2 3 (-1) (-2) (c%3+1) c (c+1) (-c-1)");
  private static final List<String> VARIABLES = words("p q r");

  private final Random random;
  private final List<String> readable = new ArrayList<>(words("a b c"));
  private int loops;

  private RandomWholes(long seed) {
    random = new Random(seed);
  }

  static String definition(long seed) {
    return new RandomWholes(seed).definition();
  }

  private String definition() {
    StringBuilder text =
        new StringBuilder(
            """
        CONST SMALL = {3, -1, 0, 200, 7}
        CONST LARGE = {4294967295, 1, 3988292384, 0}
        CONST ZEROED = {-0, 2}
        F(a, b, c, xs[]) {
        """);
    VARIABLES.forEach(name -> text.append(name).append(" = ").append(expression(1)).append('\n'));
    readable.addAll(VARIABLES);
    return text
        + block(2)
        + pick(List.of("{p, q, r}", "{p, q, r}", "{" + expression(2) + ", 0, 0}", "xs"))
        + "\n}\n";
  }

  private String block(int depth) {
    StringBuilder text = new StringBuilder();
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      text.append(statement(depth)).append('\n');
    }
    return text.toString();
  }

  private String statement(int depth) {
    return switch (random.nextInt(depth == 0 ? 5 : 10)) {
      case 0, 1, 2 -> pick(VARIABLES) + " = " + expression(2);
      case 3 ->
          pick(VARIABLES)
              + " += "
              + (random.nextInt(3) == 0 ? "xs[" + index() + "]" : expression(1));
      case 4 ->
          random.nextBoolean()
              ? "xs[" + index() + "] = " + expression(1)
              : pick(VARIABLES) + " = " + division(1);
      case 5 ->
          "IF " + expression(2) + " {\n" + block(depth - 1) + "} ELSE {\n" + block(depth - 1) + "}";
      case 6 -> whileLoop(depth);
      default -> forLoop(depth);
    };
  }

  private String whileLoop(int depth) {
    String passes = "w" + loops++;
    return passes
        + " = 0\nWHILE "
        + passes
        + " < 6 && "
        + expression(1)
        + " != 1 {\n"
        + passes
        + " += 1\n"
        + within(passes, depth)
        + "}";
  }

  /** The bounds may be far apart, so the loop also counts its passes. */
  private String forLoop(int depth) {
    String counter = "k" + loops++;
    String from = random.nextBoolean() ? pick(words("1 2 0 (-2) LEN(xs)")) : expression(1);
    String to = random.nextBoolean() ? pick(words("LEN(xs) (LEN(xs)-1) 1 20 c")) : expression(1);
    String step = random.nextBoolean() ? "" : " STEP " + pick(STEPS);
    return "n"
        + counter
        + " = 0\nFOR "
        + counter
        + " = "
        + from
        + " TO "
        + to
        + step
        + " {\n"
        + within(counter, depth)
        + "n"
        + counter
        + " += 1\nIF n"
        + counter
        + " > 6 { BREAK }\n}";
  }

  private String within(String variable, int depth) {
    readable.add(variable);
    String body = block(depth - 1);
    readable.remove(variable);
    return body;
  }

  private String index() {
    String latest = readable.get(readable.size() - 1);
    return random.nextInt(4) == 0
        ? pick(
            List.of(
                latest,
                latest + " + 1",
                latest + " + c",
                latest + "*c + 1",
                latest + " + 4294967296"))
        : "FLOORMOD(" + expression(1) + ", LEN(xs)) + 1";
  }

  private String expression(int depth) {
    if (depth == 0) {
      return random.nextInt(4) == 0 ? pick(CONSTANTS) : pick(readable);
    }
    int kind = random.nextInt(6);
    if (kind < 2) {
      return division(depth - 1);
    }
    return Pattern.compile("#")
        .matcher(pick(kind == 2 ? UNARY : BINARY))
        .replaceAll(hole -> expression(random.nextInt(depth)));
  }

  private String division(int depth) {
    String dividend = expression(depth);
    String divisor = random.nextInt(4) == 0 ? expression(0) : pick(DIVISORS);
    return Pattern.compile("\\b[ND]\\b")
        .matcher(pick(DIVISIONS))
        .replaceAll(hole -> hole.group().equals("N") ? dividend : divisor);
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static List<String> words(String text) {
    return List.of(text.split(" ", 0));
  }
}
