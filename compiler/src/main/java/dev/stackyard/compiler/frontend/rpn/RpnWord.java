package dev.stackyard.compiler.frontend.rpn;

import static java.lang.Math.PI;

import dev.stackyard.compiler.frontend.ExtraFunction;
import dev.stackyard.compiler.frontend.Help;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.SharedFunction;
import dev.stackyard.compiler.ir.Operation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The words of the manual. Those with an operation need no other code. */
@SuppressWarnings("ImmutableEnumChecker") // Help holds only an immutable list.
enum RpnWord {
  ADD("+", Operation.ADD, "a b -- a+b"),
  SUBTRACT("-", Operation.SUBTRACT, "a b -- a-b"),
  MULTIPLY("*", Operation.MULTIPLY, "a b -- a*b"),
  DIVIDE("/", Operation.DIVIDE, "a b -- a/b"),
  MOD("mod", Operation.MOD, "a b -- the remainder of a/b, with the sign of a"),
  SQR("sqr", Operation.SQRT, "square root"),
  SQUARE("x2", Operation.SQUARE, "square"),
  RECIPROCAL("1/x", Operation.RECIPROCAL, "reciprocal"),
  NEGATE("+/-", Operation.NEGATE, "change the sign"),
  ABS("abs", Operation.ABS, "absolute value"),
  INT("int", Operation.FLOOR, "round down"),
  FRAC("frac", Operation.FRACTION, "x less its floor"),
  LN("ln", Operation.LN, "natural logarithm"),
  EXP("exp", Operation.EXP, "e to the power x"),
  LOG("log", Operation.LOG10, "logarithm to base 10"),
  POWER("xy", Operation.POW, "a b -- a to the power b"),
  SIN("sin", Operation.SIN, "sine, in the current angle unit"),
  COS("cos", Operation.COS, "cosine, in the current angle unit"),
  TAN("tan", Operation.TAN, "tangent, in the current angle unit"),
  ASIN("asin", Operation.ASIN, "arcsine, in the current angle unit"),
  ACOS("acos", Operation.ACOS, "arccosine, in the current angle unit"),
  ATAN("atan", Operation.ATAN, "arctangent, in the current angle unit"),
  ATAN2("atan2", Operation.ATAN2, "y x -- the angle of the point (x, y)"),
  EQ("eq", Operation.EQUAL, "a b -- 1 if a = b, else 0"),
  NE("ne", Operation.NOT_EQUAL, "a b -- 1 if a differs from b, else 0"),
  GT("gt", Operation.GREATER, "a b -- 1 if a > b, else 0"),
  LT("lt", Operation.LESS, "a b -- 1 if a < b, else 0"),
  GE("ge", Operation.GREATER_OR_EQUAL, "a b -- 1 if a >= b, else 0"),
  LE("le", Operation.LESS_OR_EQUAL, "a b -- 1 if a <= b, else 0"),
  PI("pi", "push 3.14159..."),
  RANDOM("rnd", "push a random number from 0 up to 1"),
  PRINT(".", "pop a value and print it"),
  DUP("dup", "a -- a a"),
  DROP("drop", "a --"),
  SWAP("swap", "a b -- b a"),
  OVER("over", "a b -- a b a"),
  CLEAR("clr", "empty the stack"),
  STACK("stack", "print the stack, bottom first"),
  SHORTCUT("i j k x y z", "push the variable of that name"),
  VARIABLE("$", "$a! stores, $a@ recalls, $a0 zeroes, $a+ $a- $a* $a/ update; $A indexes from a"),
  VARIABLES("var", "print the variables that are not zero"),
  CLEAR_VARIABLES("clrv", "zero all variables"),
  OPEN("[", "n [ ... ] repeats with i from n down to 1; 0 [ ... ] repeats for ever"),
  CLOSE("]", "end a loop or a function"),
  NEXT("?n", "pop a value; unless it is 0, go on to the loop's next pass"),
  EXIT("?e", "pop a value; unless it is 0, leave the loop"),
  SOLVE("solve", "solve guess [ f(x) ] finds an x where f is 0"),
  INTEGRATE("integ", "integ n [ f(x) ] integrates from $a@ to $b@ over n intervals"),
  RIGHT_DERIVATIVE("diff+", "diff+ x0 [ f(x) ] is the slope just right of x0"),
  LEFT_DERIVATIVE("diff-", "diff- x0 [ f(x) ] is the slope just left of x0"),
  DEGREES("deg", "measure angles in degrees"),
  RADIANS("rad", "measure angles in radians"),
  DECIMALS("dec", "pop the most decimals to print, from 0 to 17"),
  SCIENTIFIC("sci+ sci-", "always print an exponent, or only when needed"),
  SILENT("s+ s-", "hide or show the status line and the final top of the stack"),
  TIMED("t+ t-", "show or hide the time taken"),
  INTERACTIVE("inter+ inter-", "prompt for more lines after the command line, or not"),
  HELP("help", "list the words"),
  DEFINE(":", ": name ... ; defines a word with variables of its own"),
  END(";", "end a definition");

  private static final Map<String, RpnWord> BY_NAME = new HashMap<>();

  static {
    for (RpnWord word : values()) {
      word.help.index(word, BY_NAME);
    }
  }

  final Help help;
  final @Nullable Operation operation;

  RpnWord(String spellings, String text) {
    this(spellings, null, text);
  }

  RpnWord(String spellings, @Nullable Operation operation, String text) {
    this.help = Help.of(spellings, text);
    this.operation = operation;
  }

  static @Nullable RpnWord find(String text, Rules rules) {
    RpnWord word = text.startsWith("$") ? VARIABLE : BY_NAME.get(Names.key(text));
    return word == null || word.isIn(rules) ? word : null;
  }

  static List<Help> vocabulary(Rules rules) {
    List<Help> own = new ArrayList<>();
    own.addAll(group("Arithmetic", ADD, FRAC));
    own.addAll(group("Scientific functions", LN, ATAN2));
    own.addAll(group("Comparisons", EQ, LE));
    own.addAll(group("Stack", PI, STACK));
    own.addAll(group("Variables", SHORTCUT, CLEAR_VARIABLES));
    own.addAll(group("Loops and functions", OPEN, LEFT_DERIVATIVE));
    own.addAll(group("Settings", DEGREES, HELP));
    if (!rules.vintage()) {
      own.addAll(group("Definitions", DEFINE, END));
      own.addAll(Help.group("Conditions and more", RpnExtra.IF, RpnExtra.ROT, RpnExtra::help));
    }
    return ExtraFunction.after(SharedFunction.after(own, rules), 3, rules);
  }

  private static List<Help> group(String heading, RpnWord first, RpnWord last) {
    return Help.group(heading, first, last, word -> word.help);
  }

  private boolean isIn(Rules rules) {
    return !rules.vintage() || (this != DEFINE && this != END);
  }
}
