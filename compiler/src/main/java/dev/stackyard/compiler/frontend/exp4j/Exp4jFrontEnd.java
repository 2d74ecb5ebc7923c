package dev.stackyard.compiler.frontend.exp4j;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.FrontEnd;
import dev.stackyard.compiler.frontend.Help;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.Unit;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The exp4j dialect. A source is one expression, and defines nothing. */
public final class Exp4jFrontEnd implements FrontEnd {
  private final Rules rules;
  private final Context context;
  private final Names names;

  public Exp4jFrontEnd(Rules rules, Context context) {
    this.rules = rules;
    this.context = context;
    this.names = new Names(context.library(), Exp4jFrontEnd.class);
  }

  @Override
  public Unit read(Source source, Problems problems) {
    Code code = new Code(source.start());
    Vocabulary vocabulary = new Vocabulary(rules, context.supplied(), names);
    try {
      List<Token> tokens = new Lexer(source, vocabulary, problems).tokens();
      for (Token token : tokens) {
        if (token.role() == Token.Role.FUNCTION || token.role().precedence > 0) {
          context
              .forbidden()
              .check(
                  token.role() == Token.Role.TIMES ? "*" : token.span().text(),
                  token.span(),
                  problems);
        }
      }
      new Parser(vocabulary, code, problems).parse(tokens);
    } catch (SyntaxError e) {
      e.report(problems);
    }
    if (context.purpose() != Context.Purpose.FORMULA) {
      code.invoke(Service.PRINT_TWELVE_DIGITS);
    }
    return new Unit(source, code.build(), true, List.of());
  }

  @Override
  public Runnable checkpoint() {
    return names.checkpoint();
  }

  @Override
  public boolean isIncomplete(String text) {
    return false;
  }

  /**
   * As in exp4j, a host function may replace a built-in one. So no word belongs to a vintage form.
   */
  @Override
  public List<Help> vocabulary() {
    return rules.vintage() ? List.of() : Vocabulary.help();
  }

  @Override
  public Map<String, Object> meanings() {
    Map<String, Object> meanings = new HashMap<>(Vocabulary.FUNCTIONS);
    meanings.putAll(
        Map.of(
            "+",
            Operation.ADD,
            "-",
            Operation.SUBTRACT,
            "*",
            Operation.MULTIPLY,
            "/",
            Operation.DIVIDE,
            "%",
            Operation.MOD,
            "^",
            Operation.POW));
    return meanings;
  }

  @Override
  public Names names() {
    return names;
  }
}
