package dev.stackyard.compiler.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** Writes random programs that are valid, and mostly keep enough values on the stack to finish. */
public final class RandomPrograms {
  private static final String NUMBERS = "0 1 2 3 -1 0.5 4 7 -2.25 1e300 -0 10 0.1 5";
  private static final String UNARY =
      "sqr x2 1/x +/- abs int frac ln exp sin cos tan atan round sign cbrt log2";

  private final Random random;
  private boolean isVintage;
  private final List<String> words = new ArrayList<>();
  private final List<String> binaries = new ArrayList<>();

  public RandomPrograms(long seed) {
    random = new Random(seed);
  }

  /** Leaves out the words that vintage rpn lacks. */
  public String vintageRpn(int size) {
    isVintage = true;
    return rpn(size, false)
        .replaceAll("round|sign|cbrt|log2", "abs")
        .replaceAll("min|max|hypot", "mod");
  }

  public String rpn(int size, boolean withDefinitions) {
    StringBuilder text = new StringBuilder();
    for (int n = withDefinitions ? random.nextInt(4) : 0; n > 0; n--) {
      String name = "word" + words.size();
      boolean tame = random.nextBoolean();
      String body =
          random.nextInt(4) == 0
              ? recursion(tame)
              : rpnSteps(1 + random.nextInt(60), 0, false, tame);
      text.append(": " + name + " " + body + ";\n");
      words.add(name);
    }
    return text + "3 x 5 i 2 9 4 6 8\n" + rpnSteps(size, 0, false, random.nextInt(3) == 0);
  }

  /** A definition with about as many arguments as a method can take, and callers of it. */
  public String wide() {
    int width = random.nextInt(98, 135);
    int results = random.nextInt(1, 4);
    StringBuilder text = new StringBuilder(": wide " + pick("", "deg", "sin", "dup ."));
    for (int i = results; i < width; i++) {
      text.append(' ')
          .append(pick("+ - max"))
          .append(' ')
          .append(levelStep(0, 3, false, true).replace("over", "dup"));
    }
    words.add("narrow");
    return text + " ;\n: narrow " + "dup 1 + ".repeat(width - 1) + "wide ;\nx narrow ";
  }

  public String talc(int definitions) {
    StringBuilder text = new StringBuilder();
    for (int n = 0; n < definitions; n++) {
      String name = "T" + words.size();
      String again = name + "(MIN(a, 4) - 1, " + expression(2, "a b") + ")";
      String body =
          random.nextInt(3) == 0
              ? "a > 0 ? " + again + pick("+ *") + expression(2, "a b") + " : b"
              : expression(4, "a b x");
      text.append(name + "(a, b) = " + body + "\n");
      words.add(name);
      binaries.add(name);
    }
    return text + "v = " + expression(3, "x Q10") + "\n" + expression(4, "x v REM") + "\n";
  }

  /** An infix expression over some names. */
  public String expression(int depth, String names) {
    if (depth == 0 || random.nextInt(8) == 0) {
      return random.nextBoolean() ? pick(names) : pick("0 1 2 3 0.5 7 2.25");
    }
    String a = expression(depth - 1, names);
    String b = expression(depth - 1, names);
    return switch (random.nextInt(10)) {
      case 0 -> pick("- sin cos abs exp atan floor tanh") + "(" + a + ")";
      case 1 ->
          "IF(" + a + pick("< > == <=") + "1, " + b + ", " + expression(depth - 1, names) + ")";
      case 2 -> "(" + a + pick("&& || <") + b + pick("", "< 2") + ")";
      case 5 ->
          pick("series product")
              + "("
              + expression(depth - 1, names + " k")
              + ", k, 1, MIN("
              + a
              + ", 3))";
      case 6 ->
          random.nextInt(3) > 0
              ? a
              : pick(
                  "derivative(t*" + a + ", t, 2)",
                  "derivative(" + a + ", x)",
                  "solve(t^3 - " + a + ", t, 1)",
                  "integral(t*" + a + ", t, 0, 1)");
      case 3, 4 ->
          (binaries.isEmpty() ? pick("max hypot atan2") : pick(String.join(" ", binaries)))
              + "("
              + a
              + ", "
              + b
              + ")";
      default -> "(" + a + pick("+ - * + - * / ^") + b + ")";
    };
  }

  private String rpnSteps(int count, int depth, boolean inLoop, boolean tame) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < count; i++) {
      boolean wild = !tame && random.nextInt(4) == 0;
      text.append(wild ? wildStep(inLoop) : levelStep(count, depth, inLoop, tame)).append(' ');
    }
    return text.toString();
  }

  /** Leaves the stack as deep as it was, and needs no machine. */
  private String levelStep(int size, int depth, boolean inLoop, boolean tame) {
    String variable = "$" + pick("a b i j x");
    return switch (random.nextInt(16)) {
      case 0, 1 -> pick(UNARY);
      case 2 -> pick("swap swap deg rad");
      case 3 -> "over " + pick("+ - * / min");
      case 4 -> operand() + " " + variable + pick("! + - * /");
      case 5 -> "dup " + random.nextInt(1, 5) + " $" + pick("A H") + pick("! + *");
      case 6 ->
          inLoop ? operand() + " " + operand() + " " + pick("lt eq gt") + pick(" ?e", " ?n") : "";
      case 7, 8 -> depth < 3 ? loop(size, depth, tame) : "";
      case 10 -> depth < 3 ? condition(size, depth, inLoop, tame) : "";
      case 9 -> depth < 2 && random.nextInt(4) == 0 ? function(depth) : "";
      default -> operand() + " " + pick("+ - * / + - * / mod xy lt ge ne max hypot atan2");
    };
  }

  private String wildStep(boolean inLoop) {
    return switch (random.nextInt(8)) {
      case 0, 1, 2 -> operand();
      case 3 -> inLoop ? "i 2 " + pick("eq lt") + " " + pick("?e ?n") : "rnd";
      case 4, 5 -> words.isEmpty() ? "dup" : "1 2 " + words.get(random.nextInt(words.size()));
      case 6 -> pick("dup .", "stack", "var", "clrv", "2 $B@", "dup $Y@", "clr 1 2 3 4 5");
      default -> pick("drop + * dup over .");
    };
  }

  private String loop(int size, int depth, boolean tame) {
    String body =
        rpnSteps(random.nextInt(size / 3 + 3), depth + 1, true, tame || random.nextBoolean());
    String counter = "$" + (char) ('s' + depth);
    return switch (random.nextInt(5)) {
      case 0 ->
          counter + "0 0 [ 1 " + counter + "+ 7 " + counter + "@ 3 gt ?e drop " + body + "] drop";
      case 1 -> "x abs 2 min 1 + [ " + body + "]";
      default -> pick("1 2 3 9") + " [ " + body + "]";
    };
  }

  /** Unless it is tame, its arms may leave different depths. */
  private String condition(int size, int depth, boolean inLoop, boolean tame) {
    Supplier<String> arm =
        () ->
            rpnSteps(random.nextInt(size / 4 + 3), depth + 1, inLoop, tame || random.nextBoolean());
    return isVintage
        ? ""
        : operand()
            + " "
            + operand()
            + pick(" lt", " eq", " +")
            + " if "
            + arm.get()
            + pick("", "else " + arm.get())
            + "then";
  }

  /** Counts its top argument down. A wild one may lose count, and run into the limit. */
  private String recursion(boolean tame) {
    Supplier<String> steps = () -> rpnSteps(random.nextInt(6), 1, false, tame);
    String call = pick("$n@ 1 - recurse ", "2 [ $n@ 1 - recurse ] ", "dup $n@ 2 - recurse + ");
    return "3 min dup 1 ge if $n! "
        + steps.get()
        + call
        + steps.get()
        + "else drop "
        + steps.get()
        + "then ";
  }

  private String function(int depth) {
    String body = "[ x y + " + pick(UNARY) + (depth == 0 ? " " + function(1) : "") + " ] +";
    return pick("integ 2 ", "diff+ 1 ", "diff- i ", "1 $b! integ 9 ", "integ 1 ")
        + body
        + pick("", "", " solve 1 [ x x2 2 - ] *", isVintage ? "" : " $a0 2 $b! quad [ x cos ] +");
  }

  private String operand() {
    return random.nextBoolean() ? pick(NUMBERS) : pick("i j x $a@ $b@ dup pi");
  }

  public String polish(int size, boolean withTopLevel) {
    StringBuilder text = new StringBuilder();
    for (int n = 1 + random.nextInt(4); n > 0; n--) {
      String name = "M" + words.size();
      text.append(name + " [ " + polishSteps(random.nextInt(120), random.nextBoolean()));
      text.append(random.nextInt(12) == 0 ? name : "").append(" ]\n");
      words.add(name);
    }
    return text + (withTopLevel ? "1 2 Q10 4 5 6 7 8 9\n" + polishSteps(size, false) : "");
  }

  private String polishSteps(int count, boolean tame) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < count; i++) {
      text.append(
          switch (random.nextInt(tame ? 6 : 12)) {
            case 0 -> pick("LN EXP SQRT E2 -U S. S1.");
            case 1 -> pick("S S1 L L1", "S2. L2 *", "L1 L -CU + +");
            case 2, 3, 4 -> pick("1 2 0 .5 -3 L L1") + " " + pick("+ - * / ** MAX");
            case 5 ->
                words.isEmpty() || random.nextInt(8) > 0
                    ? ""
                    : "2 3 " + words.get(random.nextInt(words.size()));
            case 6 -> pick("AB CDEFG _ Q10 L L1");
            case 7 -> pick("1 2 3 Q10");
            case 8 -> pick("P", "S", "S1", "+", "*", "AB P", "\n");
            default -> "";
          });
      text.append(' ');
    }
    return text.toString();
  }

  private String pick(String... choices) {
    String[] all = choices.length == 1 ? choices[0].split(" ", -1) : choices;
    return all[random.nextInt(all.length)];
  }
}
