package dev.stackyard.compiler.driver;

import dev.stackyard.compiler.analysis.Analysis;
import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.calculus.Differentiator;
import dev.stackyard.compiler.calculus.HandWrittenSearches;
import dev.stackyard.compiler.calculus.NotDifferentiable;
import dev.stackyard.compiler.calculus.Seed;
import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.SuppliedNames;
import dev.stackyard.compiler.frontend.Unit;
import dev.stackyard.compiler.frontend.Words;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.stack.Block.InputUse;
import dev.stackyard.compiler.ir.stack.Instruction;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.stack.Variable;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Rejection;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Source that has been read and checked to be a formula. */
public record FormulaSource(Unit unit, List<String> parameters, String description) {
  /** Each word that is both an input and a built-in doubles the readings to try. */
  private static final int MAX_AMBIGUOUS_WORDS = 6;

  /**
   * Reads a formula. In a stack dialect, only the stack effect of the whole shows whether a word is
   * an input or a built-in. An input shadows the built-in unless that reading is not a valid
   * formula.
   *
   * @param named its parameters, unless the context's names are open
   */
  public static FormulaSource read(
      Project.SourceFile file, Context context, List<String> named, Problems problems) {
    return read(file, context, named, ValueType.NUMBER, problems);
  }

  /** The same, for a formula of any type. Several numbers can stand for a list. */
  public static FormulaSource read(
      Project.SourceFile file,
      Context context,
      List<String> named,
      ValueType results,
      Problems problems) {
    if (named.size() > 1 && new HashSet<>(named).size() < named.size()) {
      throw new IllegalArgumentException("a parameter is named twice in " + named);
    }
    Problems first = new Problems();
    FormulaSource formula = attempt(file, context, named, results, first);
    List<Set<String>> alternatives =
        first.hasErrors() ? alternativeReadings(file, context, formula) : List.of();
    for (Set<String> yielded : alternatives) {
      Problems second = new Problems();
      FormulaSource other =
          attempt(
              file, context.with(context.supplied().notShadowing(yielded)), named, results, second);
      if (!second.hasErrors()) {
        problems.addAll(second);
        return other;
      }
    }
    problems.addAll(first);
    problems.throwIfErrors();
    return formula;
  }

  public List<InputUse> inputs() {
    return unit.topLevel().inputs();
  }

  /** Throws a {@link Rejection} if a parameter that Java passes as an array is read as a number. */
  void checkLists(List<String> lists) {
    Problems problems = new Problems();
    Instruction.walk(
        unit.topLevel().instructions(),
        step -> {
          Stream<String> read =
              step instanceof Instruction.Call call
                  ? call.callee().block().inputs().stream().map(InputUse::name)
                  : step instanceof Instruction.Invoke invoke && invoke.service().readsInput()
                      ? Stream.of(invoke.texts().get(0))
                      : step instanceof Instruction.Load load
                              && load.variable().lifetime() == Variable.Lifetime.MACHINE_OR_INPUT
                              && !load.variable().type().isList()
                          ? Stream.of(load.variable().name())
                          : Stream.of();
          read.filter(lists::contains)
              .forEach(
                  name ->
                      problems.error(
                          step.span(),
                          "this reads the list " + Span.quote(name) + " as a number",
                          "only talc has lists, and a definition needs them as parameters"));
        });
    problems.throwIfErrors();
  }

  /** Throws a {@link Rejection} if the derivative cannot go through the formula. */
  FormulaSource derivative(String parameter, Problems problems) {
    return derivative(
        Seed.ofParameters(List.of(parameter), null), parameters, "d/d" + parameter, problems);
  }

  /** The derivative by any parameter, whose index it takes as one more parameter. */
  FormulaSource anyDerivative(Problems problems) {
    String selector = "#";
    while (parameters.contains(selector)) {
      selector += "#";
    }
    List<String> all = Stream.concat(parameters.stream(), Stream.of(selector)).toList();
    return derivative(Seed.ofParameters(parameters, selector), all, "gradient", problems);
  }

  private FormulaSource derivative(
      Seed seed, List<String> newParameters, String name, Problems problems) {
    Code code = new Code(unit.source().start());
    inputs().forEach(code::noteInput);
    HandWrittenSearches.note(unit.topLevel().instructions(), seed, problems);

    try {
      new Differentiator().slope(unit.topLevel().instructions(), seed, code);
    } catch (NotDifferentiable e) {
      e.report(problems);
      problems.throwIfErrors();
    }
    return new FormulaSource(
        new Unit(unit.source(), code.build(), true, List.of()),
        newParameters,
        name + " of " + description);
  }

  private static FormulaSource attempt(
      Project.SourceFile file,
      Context context,
      List<String> named,
      ValueType results,
      Problems problems) {
    Rules rules = file.rules().withDefault(Rules.OnError.IEEE);
    Unit unit = file.language().open(rules, context).readMetered(file.source(), problems);
    List<InputUse> inputs = unit.topLevel().inputs();
    FormulaSource formula =
        new FormulaSource(
            unit,
            context.supplied().isOpen() ? inputs.stream().map(InputUse::name).toList() : named,
            file.source().text());
    if (!problems.hasErrors()) {
      formula.checkShape(results, problems);
      formula.checkInputs(problems);
    }
    return formula;
  }

  /**
   * Lists the sets of ambiguous words to reread as built-ins: first those that nobody supplied, and
   * then every subset by size.
   */
  private static List<Set<String>> alternativeReadings(
      Project.SourceFile file, Context context, FormulaSource first) {
    Set<String> inputs = first.inputs().stream().map(InputUse::name).collect(Collectors.toSet());
    Set<String> builtIn = file.language().words();
    Set<String> contested = new LinkedHashSet<>();
    Set<String> unsupplied = new HashSet<>();
    Words words = new Words(file.source());
    for (Span word = words.next(); word != null; word = words.next()) {
      for (String text : word.text().split("[\\[\\]]", 0)) {
        SuppliedNames supplied = context.supplied();
        boolean isBuiltIn = builtIn.contains(Names.key(text));
        if (isBuiltIn
            && (supplied.shadows(text) || (supplied.shadowsExtra(text) && inputs.contains(text)))) {
          contested.add(text);
          unsupplied.addAll(supplied.shadows(text) ? Set.of() : Set.of(text));
        }
      }
    }
    List<Set<String>> subsets = new ArrayList<>(List.of(Set.of()));
    for (String name : contested.stream().limit(MAX_AMBIGUOUS_WORDS).toList()) {
      for (Set<String> smaller : List.copyOf(subsets)) {
        subsets.add(Stream.concat(smaller.stream(), Stream.of(name)).collect(Collectors.toSet()));
      }
    }
    return Stream.concat(
            Stream.of(unsupplied), subsets.stream().sorted(Comparator.comparingInt(Set::size)))
        .filter(set -> !set.isEmpty())
        .toList();
  }

  private void checkShape(ValueType results, Problems problems) {
    Summary summary = unit.topLevel().summary();
    List<Instruction> code = unit.topLevel().instructions();
    Span last = code.isEmpty() ? unit.source().start() : code.get(code.size() - 1).span();
    if (summary.has(Trait.PRINTS)) {
      Span printer = firstWhere(code, prefix -> prefix.has(Trait.PRINTS));
      problems.error(printer, "a formula cannot print", "just leave its value on the stack");
    } else if (summary.isFixed() && summary.takes() > 0) {
      Span starved = firstWhere(code, prefix -> prefix.takes() > 0);
      problems.error(starved, "STK UNFL: too few values on the stack", "name an input to push it");
    } else if (unit.layout().hasLists() || results == ValueType.MATRIX) {
      checkList(results, last, problems);
    } else if (results == ValueType.LIST && (!summary.isFixed() || summary.leaves() < 2)) {
      problems.error(
          last,
          "a formula whose method returns double[] must yield a list, or several values as (a, b) does");
    } else if (results == ValueType.NUMBER && summary.isFixed() && summary.leaves() != 1) {
      problems.error(last, "a formula must yield one value, not " + summary.leaves());
    }
  }

  private void checkList(ValueType wanted, Span last, Problems problems) {
    List<ValueType> found = unit.layout().leaves(unit.topLevel().summary().leaves());
    if (!found.equals(List.of(wanted))) {
      String howToGetOneNumber =
          found.size() == 1
              ? "take an element with [k], or use SUM or its like"
              : "name its values first, as in (a, b) = ...; a";
      problems.error(
          last,
          "this formula must yield "
              + (wanted.isList() ? "a " + wanted : "one number")
              + ", not "
              + (found.size() == 1 ? "a " + found.get(0) : found.size() + " values"),
          wanted.isList() ? "" : howToGetOneNumber);
    }
  }

  /** Finds by bisection the shortest prefix that has a property, and returns its last position. */
  private static Span firstWhere(List<Instruction> code, Predicate<Summary> property) {
    int low = 0;
    int high = code.size() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (property.test(Analysis.summarize(code.subList(0, middle + 1)))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return code.get(low).span();
  }

  private void checkInputs(Problems problems) {
    Set<String> given = new HashSet<>(parameters);
    for (InputUse use : inputs()) {
      if (!use.optional() && !given.contains(use.name())) {
        problems.error(
            use.span(),
            "the input " + Span.quote(use.name()) + " is not among the parameters",
            Spelling.hint(use.name(), parameters));
      }
    }
  }
}
