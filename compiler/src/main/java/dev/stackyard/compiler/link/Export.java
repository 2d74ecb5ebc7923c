package dev.stackyard.compiler.link;

import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.MachineNeed;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A definition as Java sees it. */
public record Export(Definition definition, Signature signature) {
  static final String RENAMING = "to rename a method, put a line like ## name(a, b) above it";

  private static final String NAME = "[\\p{L}_][\\p{L}\\p{Nd}_]{0,200}";

  /** A documentation line such as {@code multiply(a, b): their product}. */
  private static final Pattern HEADING =
      Pattern.compile("(" + NAME + ")\\(([\\p{L}\\p{Nd}_, ]*)\\) *(?::.*)?");

  /** Names the definitions, and reports any two that would share a name. */
  public static List<Export> all(List<Definition> definitions, Problems problems) {
    Map<String, Export> byName = new LinkedHashMap<>();
    Map<String, Export> bySourceName = new HashMap<>();
    for (Definition definition : definitions) {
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

  private static Export of(Definition definition, Problems problems) {
    Summary summary = definition.summary();
    boolean needsMachine = MachineNeed.toExport(summary) != MachineNeed.NONE;
    String name = JavaNames.method(definition.name());
    List<String> parameters = definition.parameters();
    for (String line : definition.documentation()) {
      Matcher heading = HEADING.matcher(line);
      List<String> listed = heading.matches() ? namesIn(heading.group(2)) : null;
      if (listed != null) {
        name = JavaNames.legal(heading.group(1));
        parameters = listed;
        if (!needsMachine && Set.copyOf(listed).size() != summary.takes()) {
          problems.error(
              definition.span(),
              definition.span().quoted()
                  + " takes "
                  + summary.takes()
                  + " value(s), but its"
                  + " documentation names "
                  + Set.copyOf(listed).size());
        }
        break;
      }
    }
    if (needsMachine) {
      return new Export(definition, Signature.onMachine(name));
    } else if (parameters.size() != summary.takes()) {
      parameters = letters(0, summary.takes());
    }
    boolean hides = JavaNames.meetsObjectMethod(name, parameters.size());
    List<String> legal = new ArrayList<>();
    for (String parameter : parameters) {
      StringBuilder unique = new StringBuilder(JavaNames.parameter(parameter));
      while (legal.contains(unique.toString())
          || (summary.leaves() > 1 && unique.toString().equals("out"))) {
        unique.append('_');
      }
      legal.add(unique.toString());
    }
    return new Export(
        definition, Signature.onDoubles(hides ? name + "_" : name, legal, summary.leaves()));
  }

  /** Every method that it gets. Callers that pass only doubles can use {@code wait} as it is. */
  public List<Signature> signatures() {
    boolean isWait =
        signature.name().equals("wait_")
            && !signature.parameters().isEmpty()
            && !definition.name().endsWith("_");
    return isWait ? List.of(signature, signature.named("wait")) : List.of(signature);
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
    effect.addAll(summary.isFixed() ? letters(0, summary.takes()) : List.of("..."));
    effect.add("--");
    effect.addAll(summary.isFixed() ? letters(summary.takes(), summary.leaves()) : List.of("..."));
    effect.add(") ");
    String lead = String.join(" ", effect);
    if (signature.takesMachine()) {
      String reason = MachineNeed.toExport(summary).reason();
      return lead + "void " + signature.name() + "(Machine)  # needs a Machine: " + reason;
    }
    String type =
        signature.results() == 0 ? "void" : signature.takesArray() ? "double[]" : "double";
    String parameters = String.join(", ", Collections.nCopies(summary.takes(), "double"));
    return lead + type + " " + signature.name() + "(" + parameters + ")";
  }

  private static List<String> letters(int first, int count) {
    return IntStream.range(first, first + count)
        .mapToObj(i -> i < 26 ? Character.toString('a' + i) : "v" + (i + 1))
        .toList();
  }
}
