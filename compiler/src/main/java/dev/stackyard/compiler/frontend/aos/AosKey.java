package dev.stackyard.compiler.frontend.aos;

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

/** The keys of the HP-41 and the TI-57. */
@SuppressWarnings("ImmutableEnumChecker") // Help holds only an immutable list.
enum AosKey {
  ADD("+", Operation.ADD, "add"),
  SUBTRACT("-", Operation.SUBTRACT, "subtract"),
  MULTIPLY("* ×", Operation.MULTIPLY, "multiply"),
  DIVIDE("/ ÷", Operation.DIVIDE, "divide"),
  POWER("^ ↑ y^x Y↑X", Operation.POW, "power, from right to left; INV y^x is the root"),
  SQUARE("X^2 x²", Operation.SQUARE, "square of X"),
  SQRT("SQRT √x √", Operation.SQRT, "square root of X"),
  RECIPROCAL("1/X", Operation.RECIPROCAL, "reciprocal of X"),
  CHANGE_SIGN("CHS +/-", Operation.NEGATE, "change the sign of X"),
  FACTORIAL("FACT N! x! !", Operation.FACTORIAL, "factorial of X"),
  LN("LN lnx", Operation.LN, "natural logarithm of X"),
  LOG("LOG", Operation.LOG10, "logarithm of X to base 10"),
  EXP("E^X", Operation.EXP, "e to the power X"),
  TEN_TO("10^X", null, "10 to the power X"),
  SIN("SIN", Operation.SIN, "sine of X"),
  COS("COS", Operation.COS, "cosine of X"),
  TAN("TAN", Operation.TAN, "tangent of X"),
  ASIN("ASIN", Operation.ASIN, "arcsine of X"),
  ACOS("ACOS", Operation.ACOS, "arccosine of X"),
  ATAN("ATAN", Operation.ATAN, "arctangent of X"),
  ABS("ABS", Operation.ABS, "absolute value of X"),
  OPEN("( <", null, "start a group"),
  CLOSE(") >", null, "work out the group"),
  EQUALS("=", null, "work out all that is pending"),
  PI("PI", null, "3.14159..."),
  DEGREES("DEG", null, "measure angles in degrees, as at the start"),
  RADIANS("RAD", null, "measure angles in radians"),
  RESET("AOS", null, "drop all that is pending, and zero X"),
  INVERSE("INV", null, "invert the next key: y^x, SIN, COS, TAN, LN or LOG"),
  SHIFT("2nd XEQ", null, "ignored before a key");

  private static final Map<String, AosKey> BY_NAME = new HashMap<>();

  static {
    for (AosKey key : values()) {
      key.help.index(key, BY_NAME);
    }
  }

  final Help help;
  final @Nullable Operation operation;

  AosKey(String spellings, @Nullable Operation operation, String text) {
    this.help = Help.of(spellings, text);
    this.operation = operation;
  }

  static @Nullable AosKey find(String text) {
    return BY_NAME.get(Names.key(text));
  }

  /** Whether a spelling could also be read as names: x factorial, Y to the X, or XEQ itself. */
  static boolean readsAsNames(String text) {
    return text.equalsIgnoreCase("x!")
        || text.equalsIgnoreCase("Y↑X")
        || text.equalsIgnoreCase("XEQ");
  }

  static List<Help> vocabulary(Rules rules) {
    List<Help> own = new ArrayList<>(Help.group("Operators", ADD, POWER, key -> key.help));
    own.addAll(Help.group("Functions of X", SQUARE, ABS, key -> key.help));
    own.addAll(Help.group("Other keys", OPEN, SHIFT, key -> key.help));
    return ExtraFunction.after(SharedFunction.after(own, rules), 2, rules);
  }

  /** The key that {@code INV} turns a function into, if there is one. */
  @Nullable AosKey inverse() {
    return switch (this) {
      case SIN -> ASIN;
      case COS -> ACOS;
      case TAN -> ATAN;
      case LN -> EXP;
      case LOG -> TEN_TO;
      default -> null;
    };
  }
}
