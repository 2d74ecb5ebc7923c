package dev.stackyard.compiler.frontend.polish;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.analysis.Analysis;
import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.Unit;
import dev.stackyard.compiler.frontend.Words;
import dev.stackyard.compiler.ir.ParameterList;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Instruction.Invoke;
import dev.stackyard.compiler.ir.stack.Variable.Lifetime;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import java.util.List;

/** Reads the top level of a source: macro definitions, system commands and card decks. */
final class PolishParser {
  private static final int PAD_CELLS = 100;

  private final PolishFrontEnd dialect;
  private final Source source;
  private final Problems problems;
  private final PolishWords compiler;
  private final Code topLevel;
  private boolean hasCode;

  /** How much of the top level is known to leave no output line open. */
  private int closedUpTo;

  PolishParser(PolishFrontEnd dialect, Source source, Problems problems) {
    this.dialect = dialect;
    this.source = source;
    this.problems = problems;
    this.compiler = new PolishWords(dialect, problems);
    this.topLevel = new Code(source.start());
  }

  Unit unit() {
    read(new Words(source), false);
    if (compiler.hasLabels()) {
      dialect.alphaFlow.checkTopLevel(topLevel.instructions(), compiler::warnOfArithmetic);
    }
    return new Unit(source, topLevel.build(), hasCode, dialect.names.takeRecent());
  }

  private void read(Words words, boolean isDeck) {
    for (Span word = words.next(); word != null; word = words.next()) {
      String text = word.text();
      topLevel.at(word);
      MacroText macro = MacroText.after(word, words, dialect);
      if (isDeck && PolishWord.find(text) == PolishWord.END_OF_DECK) {
        break;
      } else if (macro != null) {
        dialect.context.forbidden().check(macro.open(), problems);
        macro(word, macro, isDeck);
        skip(macro, words);
      } else if (compiler.isCommand(text, words)) {
        command(word, words, isDeck);
      } else {
        hasCode = true;
        compiler.compile(word, words, topLevel, null);
      }
      if (words.peek() == null || words.peek().line() != word.line()) {
        endLine();
      }
    }
    endLine();
  }

  private void endLine() {
    List<Instruction> all = topLevel.instructions();
    if (Analysis.summarize(all.subList(closedUpTo, all.size())).has(Trait.PRINTS)) {
      topLevel.invoke(Service.END_OPEN_LINE);
    }
    closedUpTo = all.size();
  }

  private void command(Span word, Words words, boolean isDeck) {
    dialect.context.forbidden().check(word, problems);
    for (Span last = word; !requireNonNull(last).text().endsWith(";"); ) {
      last = words.next();
    }
    if (word.text().equalsIgnoreCase("CLEAR")) {
      dialect.names.forgetOwn();
      clearStack();
      for (int cell = 0; cell < PAD_CELLS; cell++) {
        topLevel.push(0).store(PolishWords.cell(cell, Lifetime.MACHINE));
      }
      dialect.memory.cleared(topLevel);
    } else if (isDeck) {
      problems.error(word, "CARDS ; cannot be used inside a deck");
    } else {
      Source deck = dialect.rules.cards();
      read(new Words(deck != null ? deck : Source.bundled(PolishParser.class, "deck.pol")), true);
    }
  }

  private void macro(Span name, MacroText text, boolean isDeck) {
    Words words = new Words(text.body());
    int wordCount = 0;
    int padSize = 0;
    for (Words ahead = words.fork(); ahead.peek() != null; wordCount++) {
      String spelling = requireNonNull(ahead.next()).text();
      PolishWord word = PolishWord.find(spelling);
      padSize =
          Math.max(padSize, word != null && word.usesPad() ? PolishWord.cell(spelling) + 1 : 0);
    }
    String lookup = dialect.significant(name.text());
    Code body = new Code(name);
    while (words.peek() != null) {
      Span word = requireNonNull(words.next());
      compiler.compile(word, words, body.at(word), new PolishWords.Macro(lookup, padSize));
    }

    if (canDefine(name, lookup)) {
      Definition macro =
          dialect.names.define(
              lookup, name, name.through(text.end()), body, ParameterList.NONE, problems);
      compiler.warnOfEarlierUses(lookup, name);
      dialect.alphaFlow.checkMacro(macro, compiler::warnOfArithmetic);
      clearStack();
      dialect.memory.defined(macro, isDeck ? 0 : wordCount, padSize, topLevel);
    }
  }

  /** Goes on after a macro, and reports any fault in its brackets. */
  private void skip(MacroText macro, Words words) {
    words.skipTo(macro.end().end());
    int depth = macro.ending() == MacroText.Ending.NONE ? 1 : 0;
    if (macro.ending() == MacroText.Ending.NESTED) {
      problems.error(
          macro.end(),
          "a '[' is not allowed inside a macro",
          "close the '[' of line " + macro.open().line() + " first");
      depth = 2;
    }
    for (; depth > 0 && words.peek() != null; words.next()) {
      depth += words.nextIs("[") ? 1 : words.nextIs("]") ? -1 : 0;
    }
    if (depth > 0) {
      problems.error(macro.open(), "this '[' is never closed", "add a ']'");
    }
  }

  private boolean canDefine(Span name, String lookup) {
    if (PolishNumbers.isNumber(name.text()) || PolishWord.find(lookup) != null) {
      problems.error(name, name.quoted() + " is built in and cannot name a macro");
    } else if (dialect.rules.vintage() && dialect.names.find(lookup) != null) {
      problems.error(
          name, "the macro " + Span.quote(lookup) + " exists", "only CLEAR DC ; frees its name");
    } else {
      return true;
    }
    return false;
  }

  /** A formula starts with an empty stack, and needs no machine as long as nothing clears it. */
  private void clearStack() {
    List<Instruction> all = topLevel.instructions();
    boolean justCleared =
        !all.isEmpty()
            && all.get(all.size() - 1) instanceof Invoke last
            && last.service() == Service.CLEAR;
    if (!justCleared && (hasCode || dialect.context.purpose() != Context.Purpose.FORMULA)) {
      topLevel.invoke(Service.CLEAR);
    }
  }
}
