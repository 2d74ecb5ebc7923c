package dev.stackyard.compiler.frontend.rpn;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.ForbiddenWords;
import dev.stackyard.compiler.frontend.FrontEnd;
import dev.stackyard.compiler.frontend.Help;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.Unit;
import dev.stackyard.compiler.frontend.Words;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The rpn dialect. */
public final class RpnFrontEnd implements FrontEnd {
  private final Rules rules;
  private final Context context;
  private final Names names;

  public RpnFrontEnd(Rules rules, Context context) {
    this.rules = rules;
    this.context = context;
    this.names = new Names(context.library(), RpnFrontEnd.class);
  }

  @Override
  public Unit read(Source source, Problems problems) {
    boolean isProgram = context.purpose() == Context.Purpose.PROGRAM;
    Code body = new Code(source.start());
    if (isProgram) {
      body.invoke(Service.START_TIMER);
    }
    // A calculator sets its machine's unit once, so that a line can change it for the next lines.
    if (rules.has(Rules.Flag.DEGREES) && context.purpose() != Context.Purpose.SESSION) {
      body.push(1).store(Variable.ANGLE);
    }
    RpnParser parser = new RpnParser(source, rules, context, names, problems);
    parser.storeConstants(body);
    int prologue = body.instructions().size();
    parser.program(body);

    boolean hasCode = body.instructions().size() > prologue;
    if (isProgram && hasCode) {
      body.invoke(Service.PRINT_SUMMARY);
    }
    return new Unit(source, body.build(), hasCode, names.takeRecent());
  }

  @Override
  public Runnable checkpoint() {
    return names.checkpoint();
  }

  @Override
  public boolean isIncomplete(String text) {
    int brackets = 0;
    boolean inDefinition = false;
    for (Iterator<String> words = words(new Source("", text)).iterator();
        words.hasNext() && brackets >= 0; ) {
      String word = words.next();
      RpnWord known = RpnWord.find(word, rules);
      RpnExtra extra =
          rules.vintage()
                  || inDefinition
                  || names.find(word) != null
                  || context.inputs().contains(word)
              ? null
              : RpnExtra.find(word);
      brackets += extra == RpnExtra.IF ? 1 : extra == RpnExtra.THEN ? -1 : 0;
      brackets += known == RpnWord.OPEN ? 1 : known == RpnWord.CLOSE ? -1 : 0;
      inDefinition = known == RpnWord.DEFINE || (inDefinition && known != RpnWord.END);
    }
    return brackets > 0 || (brackets == 0 && inDefinition);
  }

  /** A source's words, with brackets set apart. */
  public List<String> words(Source source) {
    List<String> all = new ArrayList<>();
    Words words = new Words(source, new Brackets(names, context.supplied()));
    for (Span word = words.next();
        word != null;
        word = word.text().equals(":") ? words.nextUncut() : words.next()) {
      all.add(word.text());
    }
    return all;
  }

  @Override
  public List<Help> vocabulary() {
    return RpnWord.vocabulary(rules);
  }

  @Override
  public Map<String, Object> meanings() {
    Map<String, Object> meanings = ForbiddenWords.sharedMeanings(true);
    Stream.of(RpnExtra.values()).forEach(word -> meanings.put(Names.key(word.name()), word));
    Stream.of(RpnWord.values())
        .forEach(word -> word.help.index(word.operation != null ? word.operation : word, meanings));
    return meanings;
  }

  @Override
  public Names names() {
    return names;
  }
}
