package dev.stackyard.compiler.frontend.exp4j;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.frontend.Help;
import dev.stackyard.compiler.frontend.Library;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.SuppliedNames;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.stack.Instruction.CallHost;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The names that an expression can use: exp4j's own, the user's, and those of libraries. */
final class Vocabulary {
  /** exp4j has the golden ratio to twelve digits. */
  private static final Map<String, Double> CONSTANTS =
      Map.of("pi", Math.PI, "π", Math.PI, "e", Math.E, "φ", 1.61803398874);

  static final Map<String, Operation> FUNCTIONS =
      new TreeMap<>(Map.of("log", Operation.LN, "signum", Operation.SIGN));

  static {
    for (String name :
        "abs acos asin atan cbrt ceil cos cosh cot exp expm1 floor log10 log1p log2 pow sin sinh sqrt tan tanh"
            .split(" ", -1)) {
      FUNCTIONS.put(name, Operation.valueOf(name.toUpperCase(Locale.ROOT)));
    }
  }

  private final Rules rules;
  private final SuppliedNames supplied;
  private final Names names;

  Vocabulary(Rules rules, SuppliedNames supplied, Names names) {
    this.rules = rules;
    this.supplied = supplied;
    this.names = names;
  }

  static List<Help> help() {
    return List.of(
        Help.of(String.join(" ", FUNCTIONS.keySet()), "log is the natural logarithm")
            .under("Functions"),
        Help.of("pi π e φ", "unless they are inputs").under("Constants"));
  }

  /** Whether the inputs are unknown, so that any word could be one. */
  boolean takesAnyName() {
    return supplied.isOpen() && supplied.names().isEmpty();
  }

  boolean isVariable(String name) {
    return supplied.names().contains(name)
        || CONSTANTS.containsKey(name)
        || names.constantNames().contains(name)
        || (supplied.isOpen() && supplied.inOtherCase(name) != null && !isFunction(name));
  }

  boolean isFunction(String name) {
    return FUNCTIONS.containsKey(name)
        || names.find(name) != null
        || names.findOverloads(name) != null;
  }

  void read(Span name, Code code, Problems problems) {
    Double constant = supplied.names().contains(name.text()) ? null : CONSTANTS.get(name.text());
    if (constant != null) {
      supplied.warnIfOnlyCaseDiffers(name, problems);
      code.push(constant);
    } else if (!names.pushConstant(name, supplied, code, problems)) {
      supplied.read(name.text(), code);
    }
  }

  /** Adds a call, and returns how many arguments it takes from the stack. */
  int call(Span name, int given, Code code) {
    Names.Callee callee = names.find(name.text());
    Library.Overloads family = names.findOverloads(name.text());
    if (callee != null) {
      if (!callee.summary().isFixed() || callee.summary().leaves() != 1) {
        throw new SyntaxError(name, name.quoted() + " does not have exactly one result", "");
      }
      callee.call(code);
      return callee.summary().takes();
    } else if (family != null) {
      int arity = Math.max(family.least(), Math.min(family.most(), given));
      code.add(new CallHost(family.members().apply(arity), name));
      return arity;
    }
    Operation operation = requireNonNull(FUNCTIONS.get(name.text()));
    if (operation == Operation.SIGN) {
      // exp4j's signum of NaN is 0.
      code.dup()
          .apply(Operation.GREATER, 0)
          .swap()
          .apply(Operation.LESS, 0)
          .apply(Operation.SUBTRACT);
    } else {
      code.apply(rules.inAngleUnit(operation));
    }
    return operation.arity();
  }

  String hint(String unknown) {
    String hint = names.hint(unknown, help(), List.of());
    return hint.isEmpty()
        ? "if it is a variable, name it as a parameter or write * after it"
        : hint;
  }
}
