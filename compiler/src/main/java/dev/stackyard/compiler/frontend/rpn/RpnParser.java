package dev.stackyard.compiler.frontend.rpn;

import static java.util.Objects.requireNonNull;

import dev.stackyard.compiler.analysis.Analysis;
import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.calculus.Differentiator;
import dev.stackyard.compiler.calculus.GaussRule;
import dev.stackyard.compiler.calculus.HandWrittenSearches;
import dev.stackyard.compiler.calculus.NumericalMethods;
import dev.stackyard.compiler.calculus.Seed;
import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.ForbiddenWords;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.Words;
import dev.stackyard.compiler.ir.Operation;
import dev.stackyard.compiler.ir.ParameterList;
import dev.stackyard.compiler.ir.Service;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.NumericalMethod;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the structure of a source: definitions, loops and functions. */
final class RpnParser {
  private static final int MAX_BRACKETS = 10;
  private static final int MAX_FUNCTIONS = 3;

  private static final String BODY_RULE = "a function must leave one more value than it found";

  private final Differentiator differentiator = new Differentiator();
  private final Words words;
  private final Rules rules;
  private final Names names;
  private final ForbiddenWords forbidden;
  private final Problems problems;
  private final RpnWords plainWords;
  private Letters letters;
  private boolean inDefinition;

  /**
   * What encloses a word.
   *
   * @param canJump whether the innermost bracket is a loop
   * @param conditions the open {@code if}s, counting those beyond brackets
   * @param inCondition whether the innermost of all is an {@code if}
   */
  private record Nesting(
      int brackets,
      int counters,
      int functions,
      int conditions,
      boolean canJump,
      boolean inCondition) {
    static final Nesting NONE = new Nesting(0, 0, 0, 0, false, false);

    Nesting loop(int newCounters) {
      return new Nesting(brackets + 1, counters + newCounters, functions, conditions, true, false);
    }

    Nesting function() {
      return new Nesting(brackets + 1, counters, functions + 1, conditions, false, false);
    }

    Nesting condition() {
      return new Nesting(brackets, counters, functions, conditions + 1, canJump, true);
    }
  }

  RpnParser(Source source, Rules rules, Context context, Names names, Problems problems) {
    this.words = new Words(source, new Brackets(names, context.supplied()));
    this.rules = rules;
    this.letters = Letters.ofTopLevel(context.supplied());
    this.names = names;
    this.forbidden = context.forbidden();
    this.problems = problems;
    this.plainWords = new RpnWords(rules, context, names, problems);
  }

  void storeConstants(Code code) {
    letters.storeConstants(code);
  }

  void program(Code code) {
    sequence(code, Nesting.NONE);
  }

  /** Reads up to the word that closes the enclosing bracket or definition. */
  private void sequence(Code code, Nesting nesting) {
    Span prefix = null;
    Double literal = null;
    while (!isAtEndOf(nesting)) {
      Span span = requireNonNull(words.next());
      RpnWord word = plainWords.find(span.text());
      code.at(span);
      Double previous = literal;
      literal = null;
      RpnExtra extra = word == null ? plainWords.findExtra(span) : null;
      if (word != null) {
        forbidden.check(word.help, span, problems);
      } else if (extra != null) {
        forbidden.check(span, problems);
      }
      if (extra == RpnExtra.QUAD) {
        checkNoPrefix(prefix);
        prefix = span;
        if (!words.nextIs("[")) {
          problems.error(
              span, span.quoted() + " takes no number", "write " + span.text() + " [ ... ]");
        }
        continue;
      } else if (extra != null) {
        extra(extra, span, previous, code, nesting);
        continue;
      } else if (word == null) {
        literal = plainWords.other(span, code);
        continue;
      }
      switch (word) {
        case SOLVE, INTEGRATE, RIGHT_DERIVATIVE, LEFT_DERIVATIVE -> {
          checkNoPrefix(prefix);
          prefix = span;
        }
        case OPEN -> {
          bracket(span, prefix, previous, code, nesting);
          prefix = null;
        }
        case NEXT, EXIT -> jump(span, word == RpnWord.EXIT, code, nesting);
        case DEFINE -> definition(span, nesting);
        case CLOSE -> problems.error(span, "this ']' has no '['");
        case END -> problems.error(span, "this ';' ends no definition", "define with : name ... ;");
        default -> plainWords.builtIn(word, span, previous, code, letters);
      }
    }
    checkNoPrefix(prefix);
  }

  private boolean isAtEndOf(Nesting nesting) {
    return words.peek() == null
        || (nesting.brackets() > 0 && words.nextIs("]"))
        || (inDefinition && words.nextIs(";"))
        || (nesting.inCondition() && (nextIs(RpnExtra.ELSE) || nextIs(RpnExtra.THEN)));
  }

  private boolean nextIs(RpnExtra word) {
    return plainWords.findExtra(words.peek()) == word;
  }

  private void extra(
      RpnExtra word, Span span, @Nullable Double literal, Code code, Nesting nesting) {
    switch (word) {
      case IF -> condition(span, code, nesting.condition());
      case ELSE, THEN -> problems.error(span, "this " + span.quoted() + " has no 'if'");
      case RECURSE -> {
        if (!inDefinition) {
          problems.error(span, span.quoted() + " is not inside a definition");
        }
        code.recur(null).checkLimit();
      }
      case TIMES -> times(span, literal, code, nesting);
      case ROT -> code.shuffle(3, 1, 2, 0); // [a b c] -> [b c a]

      case QUAD -> throw new IllegalArgumentException("quad is a prefix");
    }
  }

  private void condition(Span start, Code code, Nesting nesting) {
    if (nesting.conditions() > Names.MAX_NESTING) {
      problems.error(start, Names.TOO_DEEP);
      problems.throwIfErrors();
    }
    Code then = part(code, nesting);
    Code otherwise = code.nested();
    if (nextIs(RpnExtra.ELSE)) {
      words.next();
      otherwise = part(code, nesting);
    }
    if (nextIs(RpnExtra.THEN)) {
      words.next();
    } else {
      problems.error(start, "this " + start.quoted() + " is never closed", "end it with 'then'");
    }
    code.at(start).branch(then, otherwise);
  }

  /** Reads code that may not run, or not to its end. */
  private Code part(Code code, Nesting nesting) {
    Code part = code.nested();
    Runnable leave = letters.enterBracket();
    sequence(part, nesting);
    leave.run();
    return part;
  }

  private void checkNoPrefix(@Nullable Span prefix) {
    if (prefix != null) {
      String form = prefix.text() + " 1 [ ... ]";
      problems.error(prefix, prefix.quoted() + " has no '[' of its own", "write " + form);
    }
  }

  private void jump(Span span, boolean exits, Code code, Nesting nesting) {
    if (nesting.canJump()) {
      code.jump(exits);
    } else {
      String place = nesting.functions() > 0 ? " cannot leave a function" : " is not inside a loop";
      problems.error(span, span.quoted() + place);
    }
  }

  private void bracket(
      Span open, @Nullable Span prefix, @Nullable Double literal, Code code, Nesting nesting) {
    if (nesting.brackets() == MAX_BRACKETS) {
      problems.error(open, "loops and functions nest deeper here than the limit of 10");
      skipBracket();
    } else if (prefix == null) {
      loop(open, literal, code, nesting);
    } else if (nesting.functions() == MAX_FUNCTIONS) {
      problems.error(prefix, "functions nest deeper here than the limit of 3");
      skipBracket();
    } else {
      function(open, prefix, code, nesting);
    }
  }

  private void loop(Span open, @Nullable Double literal, Code code, Nesting outer) {
    boolean endless = literal != null && literal == 0;
    Variable counter = letters.get((char) ('i' + outer.counters()));
    if (!endless) {
      letters.markWritten(counter);
    }
    Code body = body(open, code, outer.loop(endless ? 0 : 1));
    if (endless) {
      code.drop().loop(null, body);
    } else if (literal != null && literal >= 1) {
      code.drop().repeat(Math.floor(literal), counter, body);
    } else {
      checkCount(code).loop(counter, body);
    }
  }

  private void times(Span word, @Nullable Double literal, Code code, Nesting outer) {
    if (!words.nextIs("[")) {
      problems.error(word, word.quoted() + " has no '[' after it", "write n times [ ... ]");
      return;
    }
    Span open = requireNonNull(words.next());
    forbidden.check(open, problems);
    if (outer.brackets() == MAX_BRACKETS || (literal != null && literal >= 1)) {
      bracket(open, null, literal, code, outer);
      return;
    }
    Variable counter = letters.get((char) ('i' + outer.counters()));
    letters.markWritten(counter);
    Code body = body(open, code, outer.loop(1));
    checkCount(code).dup().branch(code.nested().loop(counter, body), code.nested().store(counter));
  }

  /** Leaves the count as a whole number. */
  private static Code checkCount(Code code) {
    Code test =
        code.nested().dup().apply(Operation.EQUAL, 0).over().apply(Operation.GREATER_OR_EQUAL, 1);
    code.check(test.apply(Operation.EQUAL), "BAD COUNT", "a loop's count must be 0 or at least 1");
    return code.apply(Operation.FLOOR);
  }

  private void function(Span open, Span prefix, Code code, Nesting outer) {
    Prefix kind = Prefix.of(prefix.text(), rules);
    Variable argument = letters.get((char) ('x' + outer.functions()));
    if (kind == Prefix.QUAD || kind == Prefix.INTEG) {
      letters.markRead(letters.get('a'), prefix, code);
      letters.markRead(letters.get('b'), prefix, code);
    }
    boolean wasWritten = letters.markWritten(argument);
    Nesting inner = outer.function();
    boolean wasClean = !problems.hasErrors();
    Code body = body(open, code, inner);
    if (kind != Prefix.SOLVE && !wasWritten) {
      letters.markUnwritten(argument);
    }
    Summary summary = Analysis.summarize(body.instructions());
    int growth = summary.leaves() - summary.takes();
    if (wasClean && !problems.hasErrors() && summary.isFixed() && growth != 1) {
      problems.error(prefix, BODY_RULE, "this one changes the stack's depth by " + growth);
    }
    if (!problems.hasErrors()) {
      method(
          kind,
          argument,
          (summary.isFixed() ? body : checked(body, code.at(prefix))).instructions(),
          code.at(prefix));
    }
  }

  private void method(Prefix kind, Variable argument, List<Instruction> body, Code code) {
    switch (kind) {
      case QUAD ->
          solve(
              NumericalMethod.INTEGRAL,
              argument,
              body,
              code.load(letters.get('a')).load(letters.get('b')));
      case SOLVE -> solve(NumericalMethod.ROOT, argument, body, code).dup().store(argument);
      case INTEG ->
          new GaussRule(argument, body).integrate(letters.get('a'), letters.get('b'), code);
      case RIGHT_DERIVATIVE, LEFT_DERIVATIVE -> {
        HandWrittenSearches.note(body, Seed.of(argument), problems);
        int side = kind == Prefix.RIGHT_DERIVATIVE ? 1 : -1;
        NumericalMethods.oneSidedSlope(side, argument, body, differentiator, code);
      }
    }
  }

  private static Code solve(
      NumericalMethod method, Variable argument, List<Instruction> body, Code code) {
    return NumericalMethods.check(
        method, code.add(new Instruction.Solve(method, false, argument, body, code.span())));
  }

  /** A body without a fixed effect has its depth checked each time that it runs. */
  private static Code checked(Code body, Code code) {
    Variable depth = Variable.fresh("depth");
    Code checked =
        code.nested().invoke(Service.DEPTH).store(depth).addAll(body).invoke(Service.DEPTH);
    return checked
        .load(depth)
        .apply(Operation.SUBTRACT)
        .apply(Operation.NOT_EQUAL, 1)
        .trap("BAD FUNCTION", BODY_RULE);
  }

  private Code body(Span open, Code code, Nesting nesting) {
    Code body = part(code, nesting);
    if (words.nextIs("]")) {
      words.next();
    } else {
      problems.error(open, "this '[' is never closed", "add a ']'");
    }
    return body;
  }

  private void skipBracket() {
    for (int depth = 1; depth > 0 && words.peek() != null; words.next()) {
      depth += words.nextIs("[") ? 1 : words.nextIs("]") ? -1 : 0;
    }
  }

  private void definition(Span colon, Nesting nesting) {
    if (inDefinition || nesting.brackets() > 0 || nesting.conditions() > 0) {
      problems.error(
          colon, "a definition is not allowed inside brackets, an if or another definition");
      return;
    }
    Span name = words.nextIs(";") ? null : words.nextUncut();
    Letters topLevel = letters;
    letters = Letters.ofDefinition();
    inDefinition = true;
    Code body = new Code(colon);
    sequence(body, Nesting.NONE);
    letters.warnOfUnstored(problems);
    inDefinition = false;
    letters = topLevel;
    Span end = words.next();
    if (end == null) {
      problems.error(colon, "this definition is never closed", "end it with ';'");
    }
    if (name == null) {
      problems.error(colon, "this definition has no name", "write : name ... ;");
    } else if (RpnWord.find(name.text(), rules) != null || RpnWords.isNumber(name.text())) {
      problems.error(name, name.quoted() + " is built in and cannot be defined");
    } else {
      names.define(
          name.text(),
          name,
          colon.through(end == null ? name : end),
          body.withRecursionResolved(),
          ParameterList.NONE,
          problems);
    }
  }
}
