package dev.stackyard.compiler.export;

import dev.stackyard.compiler.backend.TypedMethod;
import dev.stackyard.compiler.ir.ParameterList;
import dev.stackyard.compiler.ir.ValueType;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.MachineNeed;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.runtime.Machine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A definition as Java sees it. */
public record Export(Definition definition, Signature signature) {
  static final String RENAMING = "to rename a method, put a line like ## name(a, b) above it";

  private static final String NAME = "[\\p{L}_][\\p{L}\\p{Nd}_]{0,200}";

  /** A documentation line such as {@code multiply(a, b): their product}. */
  private static final Pattern HEADING =
      Pattern.compile("(" + NAME + ")\\(((?:[\\p{L}\\p{Nd}_, ]|\\[])*+)\\) *(?::.*)?");

  /** Names the definitions that are not private, and reports any two that would share a name. */
  public static List<Export> all(List<Definition> definitions, Problems problems) {
    Map<String, Export> byName = new LinkedHashMap<>();
    Map<String, Export> bySourceName = new HashMap<>();

    for (Definition definition : definitions) {
      if (definition.contract().isPrivate()) {
        continue;
      }
      Export export = of(definition, problems);
      String name = export.signature.name();
      Export rival = byName.putIfAbsent(name, export);
      Export namesake = bySourceName.put(definition.name().toLowerCase(Locale.ROOT), export);
      if (namesake != null) {
        problems.error(
            definition.span(),
            definition.span().quoted() + " is defined by two files",
            "the other is at " + namesake.definition.span().position());
      } else if (rival != null) {
        Span other = rival.definition.span();
        problems.error(
            definition.span(),
            definition.span().quoted()
                + " and "
                + other.quoted()
                + " at "
                + other.position()
                + " would both be the Java method '"
                + name
                + "'",
            RENAMING);
      }
    }
    return List.copyOf(byName.values());
  }

  /** Reports any two records whose names differ at most in case, as their files must not. */
  public static void checkRecords(List<Export> exports, String library, Problems problems) {
    Map<String, Span> taken = new HashMap<>();
    for (Export export : exports) {
      TypedMethod.ResultRecord record = export.record(library);
      Span name = export.definition.span();
      Span rival =
          record == null
              ? null
              : taken.putIfAbsent(record.simpleName().toLowerCase(Locale.ROOT), name);
      if (record != null && rival != null) {
        problems.error(
            name,
            name.quoted()
                + " and "
                + rival.quoted()
                + " at "
                + rival.position()
                + " would both have the record '"
                + record.simpleName()
                + "'",
            RENAMING);
      }
    }
  }

  /** Finds an export by its method's name, or else by either name in any case. */
  public static Optional<Export> find(List<Export> exports, String name) {
    return Stream.<Predicate<Export>>of(
            export -> export.signature.name().equals(name),
            export -> export.definition.name().equalsIgnoreCase(name),
            export -> export.signature.name().equalsIgnoreCase(name))
        .flatMap(test -> exports.stream().filter(test))
        .findFirst();
  }

  public static Export of(Definition definition, Problems problems) {
    Signature signature = signatureOf(definition, problems);
    return new Export(
        definition,
        new Documentation(definition.documentation()).isDeprecated()
            ? signature.with(Signature.Feature.DEPRECATED)
            : signature);
  }

  private static Signature signatureOf(Definition definition, Problems problems) {
    Summary summary = definition.summary();
    boolean needsMachine = MachineNeed.toExport(summary) != MachineNeed.NONE;
    String name = JavaNames.method(definition.name());
    ParameterList declared = definition.parameters();
    int arity = summary.takes();
    List<String> parameters = declared.names();
    for (String line : definition.documentation()) {
      Matcher heading = HEADING.matcher(line);
      List<String> listed = heading.matches() ? namesIn(heading.group(2).replace("[]", "")) : null;
      if (listed != null) {
        name = JavaNames.legal(heading.group(1));
        parameters = listed;
        if (!needsMachine && Set.copyOf(listed).size() != arity) {
          problems.error(
              definition.span(),
              definition.span().quoted()
                  + " takes "
                  + arity
                  + " value(s), but its"
                  + " documentation names "
                  + Set.copyOf(listed).size());
        }
        break;
      }
    }
    List<ValueType> results = summary.isFixed() ? definition.results() : List.of();
    if (needsMachine) {
      ParameterList lists = declared.onlyLists();
      ParameterList legal = lists.renamed(legalNames(lists.names(), Set.of("machine")));
      return Signature.of(name, legal, ValueType.anyIsList(results) ? results : List.of())
          .with(Signature.Feature.MACHINE);
    } else if (parameters.size() != arity) {
      parameters = letters(0, arity);
    }
    boolean hides = JavaNames.clashesWithObjectMethod(name, parameters.size());
    ParameterList legal =
        declared.renamed(
            legalNames(
                parameters,
                results.size() > 1 || ValueType.anyIsList(results) ? Set.of("out") : Set.of()));
    return Signature.of(hides ? name + "_" : name, legal, results);
  }

  private static List<String> legalNames(List<String> parameters, Set<String> reserved) {
    List<String> legal = new ArrayList<>();
    for (String parameter : parameters) {
      StringBuilder unique = new StringBuilder(JavaNames.parameter(parameter));
      while (legal.contains(unique.toString()) || reserved.contains(unique.toString())) {
        unique.append('_');
      }
      legal.add(unique.toString());
    }
    return legal;
  }

  /**
   * Whether its methods have the types that it declares. On a machine's stack, all numbers are
   * doubles.
   */
  public boolean isTyped() {
    return definition.contract().hasTypes() && !signature.takesMachine();
  }

  /**
   * The entries that its methods need. {@code wait_} is also exported as {@code wait}, which is
   * unambiguous for double arguments.
   */
  public List<Signature> signatures() {
    boolean isWait =
        !isTyped()
            && signature.name().equals("wait_")
            && !signature.parameters().isEmpty()
            && !definition.name().endsWith("_");
    return (isWait ? Stream.of(signature, signature.named("wait")) : Stream.of(signature))
        .flatMap(
            each ->
                each.givesList() && !each.takesMachine()
                    ? Stream.of(each, each.filling())
                    : Stream.of(each))
        .map(each -> isTyped() ? TypedMethod.entryFor(each) : each)
        .toList();
  }

  /** Takes the simple name of the library's class. */
  public List<TypedMethod> typedMethods(String library) {
    return isTyped()
        ? signatures().stream()
            .map(
                entry ->
                    new TypedMethod(
                        entry, definition.contract(), definition.span(), record(library)))
            .toList()
        : List.of();
  }

  TypedMethod.@Nullable ResultRecord record(String library) {
    List<String> names = definition.contract().resultNames();
    return isTyped() && !names.isEmpty()
        ? new TypedMethod.ResultRecord(
            JavaNames.record(signature.name(), library),
            legalNames(names, JavaNames.OBJECT_METHODS))
        : null;
  }

  /** Returns null unless the text is a list of names, as it is not in {@code f(0): the start}. */
  private static @Nullable List<String> namesIn(String text) {
    List<String> names = text.isBlank() ? List.of() : List.of(text.strip().split(" *, *", -1));
    return names.stream().allMatch(name -> name.matches(NAME)) ? names : null;
  }

  /** Such as {@code *C ( a b c d -- e f ) double[] timesC(double, double, double, double)}. */
  public String describe() {
    Summary summary = definition.summary();
    List<String> effect = new ArrayList<>(List.of(definition.name(), "("));
    effect.addAll(
        summary.isFixed() ? items(0, definition.layout().takes(summary.takes())) : List.of("..."));
    effect.add("--");
    effect.addAll(
        summary.isFixed() ? items(summary.takes(), definition.results()) : List.of("..."));
    JavaMethod method = JavaMethod.allOf(this, ownClass()).get(0);
    return String.join(" ", effect)
        + " ) "
        + method.result()
        + " "
        + method.name()
        + "("
        + method.types().replace(Machine.class.getName(), "Machine")
        + ")"
        + (signature.takesMachine()
            ? "  # needs a Machine: " + MachineNeed.explain(definition)
            : "");
  }

  /** Such as {@code boolean isLeap(int year)}. */
  public String declaration() {
    return JavaMethod.allOf(this, ownClass()).get(0).declaration();
  }

  /** The class that its file would make by itself. */
  private String ownClass() {
    return JavaNames.classFor(definition.span().source().fileName().replace('\uFFFD', '_'));
  }

  private static List<String> items(int first, List<ValueType> types) {
    List<String> letters = letters(first, types.size());
    return IntStream.range(0, types.size())
        .mapToObj(i -> letters.get(i) + "[]".repeat(types.get(i).rank()))
        .toList();
  }

  private static List<String> letters(int first, int count) {
    return IntStream.range(first, first + count)
        .mapToObj(i -> i < 26 ? Character.toString('a' + i) : "v" + (i + 1))
        .toList();
  }
}
