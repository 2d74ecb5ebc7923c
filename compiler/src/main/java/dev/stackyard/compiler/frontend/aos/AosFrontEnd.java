package dev.stackyard.compiler.frontend.aos;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.ForbiddenWords;
import dev.stackyard.compiler.frontend.FrontEnd;
import dev.stackyard.compiler.frontend.Help;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.Unit;
import dev.stackyard.compiler.frontend.Words;
import dev.stackyard.compiler.ir.ParameterList;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.ir.stack.Variable.Lifetime;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The aos dialect. */
public final class AosFrontEnd implements FrontEnd {
  private static final String NAME = "[\\p{L}_][\\p{L}\\p{Nd}_]*+";
  private static final Pattern HEADING =
      Pattern.compile("(" + NAME + ") *+\\(([\\p{L}\\p{Nd}_, ]*+)\\) *+= *+(?=[^#\\n])");

  final Rules rules;
  final Context context;
  final Names names;
  private final ShuntingYard yard;

  public AosFrontEnd(Rules rules, Context context) {
    this.rules = rules;
    this.context = context;
    this.names = new Names(context.library(), AosFrontEnd.class);
    this.yard =
        new ShuntingYard(
            new Variable("X", Lifetime.MACHINE), rules.has(Rules.Flag.TRACE) && !isFormula());
  }

  @Override
  public Unit read(Source source, Problems problems) {
    Code code = new Code(source.start());
    Words words = new Words(source);
    Matcher heading = HEADING.matcher(source.text());
    for (Span first = words.peek(); first != null; first = words.peek()) {
      if (!rules.vintage() && heading.region(first.start(), source.text().length()).lookingAt()) {
        definition(heading, words, source, problems);
      } else if (line(new Keystrokes(this, yard, code, List.of(), problems), words, 0)
          && yard.isIdle()) {
        print(code);
      }
    }
    if (context.purpose() != Context.Purpose.SESSION && !yard.isIdle()) {
      yard.closeAll(code);
      print(code);
    }
    boolean hasCode = !code.instructions().isEmpty();
    if (isFormula() && hasCode) {
      yard.recall(code);
    }
    return new Unit(source, code.build(), hasCode, names.takeRecent());
  }

  /** Types the rest of a line from an offset on, and returns whether it computed anything. */
  private static boolean line(Keystrokes keys, Words words, int from) {
    int line = requireNonNull(words.peek()).line();
    for (Span word = words.peek(); word != null && word.line() == line; word = words.peek()) {
      words.next();
      if (word.end() > from) {
        boolean endsLine = words.peek() == null || words.peek().line() != line;
        keys.type(word.source().span(Math.max(from, word.start()), word.end()), endsLine);
      }
    }
    return keys.endLine();
  }

  private void print(Code code) {
    if (!isFormula()) {
      yard.recall(code).invoke(Service.PRINT_TWELVE_DIGITS);
    }
  }

  private void definition(Matcher heading, Words words, Source source, Problems problems) {
    Span name = source.span(heading.start(1), heading.end(1));
    String list = heading.group(2).strip();
    List<String> parameters =
        list.isEmpty() ? List.of() : Stream.of(list.split(",", -1)).map(String::strip).toList();
    if (AosKey.find(name.text()) != null && !AosKey.readsAsNames(name.text())) {
      problems.error(name, name.quoted() + " is a key and cannot be defined");
    }
    if (Set.copyOf(parameters).size() < parameters.size()
        || !parameters.stream()
            .allMatch(p -> Names.isIdentifier(p) && p.length() <= Names.MAX_LENGTH)) {
      problems.error(
          source.span(heading.start(2), heading.end(2)),
          "parameters must be different names",
          "write NAME(a, b) = ...");
    }
    // No parameter can have this name.
    ShuntingYard own = new ShuntingYard(Variable.local("X register"), false);
    Code body = new Code(name).storeParameters(ParameterList.ofNumbers(parameters));
    if (!parameters.isEmpty()) {
      own.enter(body.load(Variable.local(parameters.get(parameters.size() - 1))));
    }
    line(new Keystrokes(this, own, body, parameters, problems), words, heading.end());
    own.closeAll(body);
    int lineEnd = source.text().indexOf('\n', name.start());
    Span extent = source.span(name.start(), lineEnd < 0 ? source.text().length() : lineEnd);
    names.define(
        name.text(), name, extent, own.recall(body), ParameterList.ofNumbers(parameters), problems);
  }

  private boolean isFormula() {
    return context.purpose() == Context.Purpose.FORMULA;
  }

  /** The operators and parentheses that wait for more keys, outermost first. */
  public List<String> pendingKeys() {
    return yard.pendingKeys();
  }

  @Override
  public Runnable checkpoint() {
    Runnable restoreNames = names.checkpoint();
    Runnable restoreYard = yard.checkpoint();
    return () -> {
      restoreNames.run();
      restoreYard.run();
    };
  }

  /** Open parentheses stay pending, like operators, so every line stands alone. */
  @Override
  public boolean isIncomplete(String text) {
    return false;
  }

  @Override
  public List<Help> vocabulary() {
    return AosKey.vocabulary(rules);
  }

  @Override
  public Map<String, Object> meanings() {
    Map<String, Object> meanings = ForbiddenWords.sharedMeanings(true);
    Stream.of(AosKey.values())
        .forEach(key -> key.help.index(key.operation != null ? key.operation : key, meanings));
    return meanings;
  }

  @Override
  public Names names() {
    return names;
  }
}
