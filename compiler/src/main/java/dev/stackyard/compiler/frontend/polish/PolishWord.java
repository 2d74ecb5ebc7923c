package dev.stackyard.compiler.frontend.polish;

import dev.stackyard.compiler.frontend.Help;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.ir.Operation;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The words of the manual. */
@SuppressWarnings("ImmutableEnumChecker") // Help holds only an immutable list.
enum PolishWord {
  ADD("+", Operation.ADD, "a b -- a+b"),
  SUBTRACT("-", Operation.SUBTRACT, "a b -- a-b"),
  MULTIPLY("*", Operation.MULTIPLY, "a b -- a*b"),
  DIVIDE("/", Operation.DIVIDE_OR_ZERO, "a b -- a/b, or 0 if b is 0"),
  LN("LN", Operation.LN_OR_ZERO, "natural logarithm, or 0 unless x is positive"),
  EXP("EXP", Operation.EXP_OR_ZERO, "e to the power x, or 0 if that overflows"),
  SCALE("E1", "scale by a power of ten; also E-2, E+3 and so on"),
  PRINT("P", "pop a number or an alpha constant and print it; _ is a space, __ ends the line"),
  STORE("S", "pop into the scratch pad; S1 to S99 are further cells"),
  KEEP("S.", "copy into the scratch pad without popping; also S1. to S99."),
  LOAD("L", "push from the scratch pad; also L1 to L99"),
  OPEN("[", "NAME [ ... ] defines a macro and clears the stack"),
  CLOSE("]", "end a macro"),
  SEMICOLON(";", "clear the stack; CLEAR DC ; clears everything, and CARDS ; reads the deck"),
  END_OF_DECK("✓", "stop reading the deck"),
  CONTROL(
      "PM1A PM2A PM3A PM4A PM5A PMV Q10 Q11 Q12 Q13 Q14 Q20 Q21 ADUM B1T B29 B36 EFA1 EFB ECA"
          + " Q30 Q31 Q32 Q33 Q34",
      "control variables: push the present reading of that input");

  private static final Map<String, PolishWord> BY_NAME = new HashMap<>();

  static {
    for (PolishWord word : values()) {
      word.help.index(word, BY_NAME);
    }
  }

  final Help help;
  final @Nullable Operation operation;

  PolishWord(String spellings, String text) {
    this(spellings, null, text);
  }

  PolishWord(String spellings, @Nullable Operation operation, String text) {
    this.help = Help.of(spellings, text);
    this.operation = operation;
  }

  static @Nullable PolishWord find(String text) {
    if (PolishNumbers.isScale(text)) {
      return SCALE;
    }
    int digits = digitsAfterFirst(text);
    boolean padWord = digits > 0 && digits <= 2 && text.charAt(1) != '0';
    PolishWord stem =
        padWord ? BY_NAME.get(Names.key(text.charAt(0) + text.substring(1 + digits))) : null;
    if (stem == STORE || stem == KEEP || stem == LOAD) {
      return stem;
    }
    PolishWord word = BY_NAME.get(Names.key(text));
    // Control variables are inputs, so their case matters.
    return word == CONTROL && !CONTROL.help.spellings().contains(text) ? null : word;
  }

  boolean usesPad() {
    return this == STORE || this == KEEP || this == LOAD;
  }

  /** The cell that a scratch-pad word names: 0 for {@code S}, 7 for {@code S7}. */
  static int cell(String text) {
    int digits = digitsAfterFirst(text);
    return digits == 0 ? 0 : Integer.parseInt(text, 1, 1 + digits, 10);
  }

  private static int digitsAfterFirst(String text) {
    int end = 1;
    while (PolishNumbers.isDigit(text, end)) {
      end++;
    }
    return end - 1;
  }
}
