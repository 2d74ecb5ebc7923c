package dev.stackyard.compiler.frontend.talc;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.frontend.ConstantEvaluator;
import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.FrontEnd;
import dev.stackyard.compiler.frontend.Help;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.Unit;
import dev.stackyard.compiler.frontend.talc.emit.Emitter;
import dev.stackyard.compiler.frontend.talc.emit.History;
import dev.stackyard.compiler.frontend.talc.index.Index;
import dev.stackyard.compiler.frontend.talc.lint.Linter;
import dev.stackyard.compiler.frontend.talc.resolve.Globals;
import dev.stackyard.compiler.frontend.talc.resolve.Lookup;
import dev.stackyard.compiler.frontend.talc.resolve.Resolution;
import dev.stackyard.compiler.frontend.talc.resolve.Resolver;
import dev.stackyard.compiler.frontend.talc.resolve.Vocabulary;
import dev.stackyard.compiler.frontend.talc.syntax.IdiotProofing;
import dev.stackyard.compiler.frontend.talc.syntax.Parser;
import dev.stackyard.compiler.frontend.talc.syntax.Statement;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The talc dialect. Each top-level statement is parsed, resolved, checked for slips and emitted in
 * turn.
 */
public final class TalcFrontEnd implements FrontEnd {
  private final Rules rules;
  private final Globals globals;
  private final History history = new History();
  private final Linter linter;
  private final ConstantEvaluator evaluator;
  private final Emitter emitter;
  private @Nullable Index index;

  public TalcFrontEnd(Rules rules, Context context, ConstantEvaluator evaluator) {
    this.rules = rules;
    this.evaluator = evaluator;
    this.linter = new Linter(rules, context.supplied(), context.forbidden());
    this.globals = new Globals(rules, context, new Names(context.library(), TalcFrontEnd.class));
    this.emitter = new Emitter(globals, history, evaluator);
  }

  @Override
  public Unit read(Source source, Problems problems) {
    if (globals.context().purpose() != Context.Purpose.FORMULA) {
      return read(
          source, parser(source, Parser.SignLines.START_EQUATIONS, problems), null, problems);
    }
    Problems own = new Problems();
    Parser parser = parser(source, Parser.SignLines.CONTINUE, own);
    Unit unit = read(source, parser, new FormulaShape(own), own);
    if (!parser.hasJoinedItsOnlyEquation()) {
      problems.addAll(own);
      return unit;
    }
    TalcFrontEnd afresh = new TalcFrontEnd(rules, globals.context(), evaluator);
    return afresh.read(
        source,
        afresh.parser(source, Parser.SignLines.CONTINUE_AFTER_FIRST, problems),
        new FormulaShape(problems),
        problems);
  }

  private Parser parser(Source source, Parser.SignLines signLines, Problems problems) {
    return new Parser(source, rules, new Lookup(globals), signLines, problems);
  }

  private Unit read(
      Source source, Parser parser, @Nullable FormulaShape formula, Problems problems) {
    globals.beginSource();
    Code code = new Code(source.start());
    int errors = problems.errors();
    for (Statement statement; (statement = parser.next()) != null; errors = problems.errors()) {
      Resolution resolution = Resolver.resolve(statement, globals, problems);
      if (formula != null) {
        formula.add(statement);
      }
      if (problems.errors() == errors && resolution.isSound()) {
        linter.check(statement, resolution, problems);
      }
      if (problems.errors() == errors && resolution.isSound()) {
        emitter.emit(statement, resolution, code, problems);
      } else {
        emitter.standInFor(statement, resolution, problems);
      }
      if (index != null) {
        index.add(statement, resolution);
      }
    }
    if (formula != null) {
      formula.end();
    }
    return new Unit(
        source,
        code.build(),
        !code.instructions().isEmpty(),
        names().takeRecent(),
        history.takeRecentConstants(),
        emitter.formulaLayout());
  }

  @Override
  public Runnable checkpoint() {
    Runnable restoreGlobals = globals.checkpoint();
    Runnable restoreHistory = history.checkpoint();
    return () -> {
      restoreHistory.run();
      restoreGlobals.run();
    };
  }

  @Override
  public boolean isIncomplete(String text) {
    return Parser.isIncomplete(text, rules.vintage());
  }

  /** Returns an index that will have the statements which are read from now on. */
  public Index startIndex() {
    index = new Index(globals);
    return index;
  }

  /** Returns a unit's text, after that of the definitions from earlier sources that it needs. */
  public String withDefinitions(Unit unit) {
    return history.withDefinitions(unit);
  }

  /**
   * Whether idiot-proofing, which only vintage has, would let every character of a text through.
   */
  public boolean canBeTyped(String text) {
    return !rules.vintage() || IdiotProofing.accepts(text);
  }

  public boolean isAssigned(String name) {
    return globals.variable(name) != null;
  }

  @Override
  public List<Help> vocabulary() {
    return Vocabulary.of(rules);
  }

  @Override
  public Map<String, Object> meanings() {
    return Vocabulary.meanings();
  }

  @Override
  public Names names() {
    return globals.definitions();
  }
}
