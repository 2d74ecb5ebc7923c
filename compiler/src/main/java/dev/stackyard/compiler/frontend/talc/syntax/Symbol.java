package dev.stackyard.compiler.frontend.talc.syntax;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.frontend.Help;
import dev.stackyard.compiler.ir.Operation;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The kinds of token. Binary operators have two precedences; higher binds tighter. */
@SuppressWarnings("ImmutableEnumChecker") // Help holds only an immutable list.
public enum Symbol {
  QUESTION("?", "c ? a : b is a unless c is 0, else b; only one of the two is worked out"),
  COLON(":", "see ?"),
  NOT("!", "1 if what follows is 0, else 0; it binds like a sign"),
  OR("||", null, 1, 0, "1 if either side is not 0; the right one is skipped if the left decides"),
  AND("&&", null, 2, 0, "1 if neither side is 0; the right one is skipped if the left decides"),
  LESS_OR_EQUAL("<=", Operation.LESS_OR_EQUAL, 3, 0, "1 if at most, else 0"),
  GREATER_OR_EQUAL(">=", Operation.GREATER_OR_EQUAL, 3, 0, "1 if at least, else 0"),
  EQUAL("==", Operation.EQUAL, 3, 0, "1 if equal, else 0"),
  NOT_EQUAL("!= <>", Operation.NOT_EQUAL, 3, 0, "1 if different, else 0"),
  LESS("<", Operation.LESS, 3, 0, "1 if less, else 0"),
  GREATER(">", Operation.GREATER, 3, 0, "1 if greater, else 0"),
  POWER("^ ↑ **", Operation.POW, 6, 5, "power"),
  TIMES("* ×", Operation.MULTIPLY, 5, 4, "multiply"),
  DIVIDE("/ ÷", Operation.DIVIDE, 5, 3, "divide"),
  REMAINDER("%", Operation.MOD, 5, 0, "remainder, with the sign of the left side"),
  PLUS("+", Operation.ADD, 4, 2, "add"),
  MINUS("-", Operation.SUBTRACT, 4, 1, "subtract, or change the sign"),
  OPEN("(", "start a group"),
  CLOSE(")", "end a group"),
  COMMA(",", "separate arguments"),
  EQUALS("=", "work out all before it"),
  SEMICOLON(";", "end an equation, as in 1+2=;"),
  OPEN_BRACE("{", "start a list or a block"),
  CLOSE_BRACE("}", "end a list or a block"),

  CLOSE_BRACKET("]", "end an index"),
  /** The empty brackets after a parameter that is a list. */
  LIST_MARK,
  NUMBER,
  NAME,
  /** Any text in square brackets, which is always a variable's name. */
  QUOTED_NAME,
  /** A message in double quotes. */
  TEXT,
  NEWLINE,
  UNKNOWN,
  END;

  public static final String LOGIC = "Comparisons and logic";

  final Help help;
  private final @Nullable Operation operation;
  final int precedence;

  /** From the manual's table of internal codes. */
  final int vintagePrecedence;

  Symbol() {
    this.help = new Help(List.of(), "", "");
    this.operation = null;
    this.precedence = 0;
    this.vintagePrecedence = 0;
  }

  Symbol(String spellings, String text) {
    this(spellings, null, 0, 0, text);
  }

  Symbol(
      String spellings, @Nullable Operation operation, int precedence, int vintage, String text) {
    this.help = Help.of(spellings, text);
    this.operation = operation;
    this.precedence = precedence;
    this.vintagePrecedence = vintage;
  }

  public static List<Help> vocabulary(boolean vintage) {
    List<Help> entries = new ArrayList<>();
    for (Symbol symbol :
        List.of(PLUS, MINUS, TIMES, DIVIDE, POWER, OPEN, CLOSE, EQUALS, SEMICOLON)) {
      List<String> spellings = new ArrayList<>(symbol.help.spellings());
      spellings.removeIf(spelling -> vintage && List.of("**", "×", "÷").contains(spelling));
      entries.add(Help.of(String.join(" ", spellings), symbol.help.text()).under("Equations"));
    }
    if (!vintage) {
      entries.add(REMAINDER.help.under("Equations"));
      entries.add(COMMA.help.under("Equations"));
      entries.add(
          Help.of("=", "NAME = ... assigns, and NAME(A, B) = ... defines").under("Equations"));
      EnumSet.range(NOT, GREATER).forEach(symbol -> entries.add(symbol.help.under(LOGIC)));
      entries.add(Help.of("AND OR", "the same as && and ||").under(LOGIC));
      entries.add(Help.of("NOT", "the same as !, but looser than a comparison").under(LOGIC));
      entries.add(Help.of("? :", QUESTION.help.text()).under(LOGIC));
    }
    return entries;
  }

  /** Enters each operator under all of its spellings. */
  public static void addMeanings(Map<String, Object> meanings) {
    for (Symbol symbol : values()) {
      if (symbol.isBinary() || symbol == NOT) {
        symbol.help.index(symbol.operation != null ? symbol.operation : symbol, meanings);
      }
    }
    meanings.putAll(Map.of("and", AND, "or", OR, "not", NOT));
  }

  public Help help() {
    return help;
  }

  /** That of an arithmetic operator or a comparison. */
  public Operation operation() {
    return requireNonNull(operation);
  }

  boolean isBinary() {
    return precedence > 0;
  }

  boolean isComparison() {
    return isOrdering() || this == EQUAL || this == NOT_EQUAL;
  }

  public boolean isOrdering() {
    return this == LESS || this == LESS_OR_EQUAL || this == GREATER || this == GREATER_OR_EQUAL;
  }

  boolean isSign() {
    return this == PLUS || this == MINUS;
  }

  /** Whether it can only start an operand. A sign does not count. */
  boolean startsOperand() {
    return this == NUMBER || this == NAME || this == QUOTED_NAME || this == OPEN || this == NOT;
  }

  boolean isName() {
    return this == NAME || this == QUOTED_NAME;
  }

  boolean endsOperand() {
    return isName() || this == NUMBER || nesting() < 0;
  }

  /** 1 if it opens a bracket of any kind, and -1 if it closes one. */
  int nesting() {
    return switch (this) {
      case OPEN, OPEN_BRACE -> 1;
      case CLOSE, CLOSE_BRACE, CLOSE_BRACKET -> -1;
      default -> 0;
    };
  }

  boolean endsStatement() {
    return this == SEMICOLON || this == NEWLINE || this == END;
  }
}
