package dev.stackyard.compiler.frontend.polish;

import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.ForbiddenWords;
import dev.stackyard.compiler.frontend.FrontEnd;
import dev.stackyard.compiler.frontend.Help;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.SharedFunction;
import dev.stackyard.compiler.frontend.Unit;
import dev.stackyard.compiler.frontend.Words;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The polish dialect. */
public final class PolishFrontEnd implements FrontEnd {
  private static final int VINTAGE_NAME = 4;

  final Rules rules;
  final Context context;
  final Names names;
  final VintageMemory memory;
  final AlphaFlow alphaFlow = new AlphaFlow();

  /** Read when a source first uses a word that could be one of them. */
  private static final class Preloaded {
    static final Names NAMES = read();

    private static Names read() {
      PolishFrontEnd reader = new PolishFrontEnd(Rules.DEFAULT, Context.bare());
      Problems problems = new Problems();
      Work.unmetered(
          () -> reader.read(Source.bundled(PolishFrontEnd.class, "preloaded.pol"), problems));
      problems.throwIfErrors();
      return reader.names;
    }
  }

  public PolishFrontEnd(Rules rules, Context context) {
    this.rules = rules;
    this.context = context;
    this.names = new Names(context.library(), PolishFrontEnd.class);
    this.memory = new VintageMemory(rules);
  }

  @Override
  public Unit read(Source source, Problems problems) {
    return new PolishParser(this, source, problems).unit();
  }

  @Override
  public Runnable checkpoint() {
    Runnable restoreNames = names.checkpoint();
    Runnable restoreMemory = memory.checkpoint();
    return () -> {
      restoreNames.run();
      restoreMemory.run();
    };
  }

  @Override
  public boolean isIncomplete(String text) {
    Words words = new Words(new Source("", text));
    for (Span word = words.next(); word != null; word = words.next()) {
      MacroText macro = MacroText.after(word, words, this);
      if (macro != null && macro.ending() == MacroText.Ending.NONE) {
        return true;
      } else if (macro != null) {
        words.skipTo(macro.end().end());
      }
    }
    return false;
  }

  @Override
  public List<Help> vocabulary() {
    List<Help> own = new ArrayList<>();
    own.addAll(Help.group("Arithmetic", PolishWord.ADD, PolishWord.SCALE, word -> word.help));
    own.addAll(
        Help.group(
            "Printing and the scratch pad", PolishWord.PRINT, PolishWord.LOAD, word -> word.help));
    own.addAll(
        Help.group(
            "Macros and the system", PolishWord.OPEN, PolishWord.CONTROL, word -> word.help));
    if (!rules.vintage()) {
      for (Definition macro : Preloaded.NAMES.visible()) {
        own.add(
            Help.of(macro.name(), String.join(" ", macro.documentation()))
                .under("Preloaded macros"));
      }
    }
    return SharedFunction.after(own, rules);
  }

  @Override
  public Map<String, Object> meanings() {
    Map<String, Object> meanings = ForbiddenWords.sharedMeanings(false);
    Preloaded.NAMES
        .visible()
        .forEach(macro -> meanings.putIfAbsent(Names.key(macro.name()), macro));
    Stream.of(PolishWord.values())
        .forEach(word -> word.help.index(word.operation != null ? word.operation : word, meanings));
    meanings.put("**", Operation.POW);
    return meanings;
  }

  @Override
  public Names names() {
    return names;
  }

  /** Whether an input shadows this word. A macro shadows the input in turn. */
  boolean isShadowedByInput(String word) {
    return !rules.vintage() && context.supplied().shadows(word) && names.find(word) == null;
  }

  /** The part of a macro's name that counts. */
  String significant(String name) {
    return rules.vintage() ? firstFour(name) : name;
  }

  Names.@Nullable Callee preloaded(String name) {
    boolean possible = "+-*/".indexOf(name.charAt(0)) >= 0 || name.equalsIgnoreCase("PC");
    return possible && !rules.vintage() ? Preloaded.NAMES.find(name) : null;
  }

  static String firstFour(String word) {
    int length = Math.min(VINTAGE_NAME, word.codePointCount(0, word.length()));
    return word.substring(0, word.offsetByCodePoints(0, length));
  }
}
