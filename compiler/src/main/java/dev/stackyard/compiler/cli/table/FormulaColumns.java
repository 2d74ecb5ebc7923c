package dev.stackyard.compiler.cli.table;

import dev.stackyard.compiler.driver.CodeOptions;
import dev.stackyard.compiler.driver.FormulaBuild;
import dev.stackyard.compiler.driver.FormulaSource;
import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.driver.ProjectReader;
import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.SuppliedNames;
import dev.stackyard.compiler.ir.HostFunction;
import dev.stackyard.compiler.ir.Trait;
import dev.stackyard.compiler.source.Kind;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Rejection;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.runtime.Formula;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The formulas of a command line, each of which makes a column that later ones can use. */
public final class FormulaColumns {
  /** An rpn definition also has a colon, but with a space before it. */
  private static final Pattern HEADER = Pattern.compile(" *([^:#\\n]*[^:#\\s]): *");

  private static final Pattern WORD = Pattern.compile("(?<=\\[)[^]]+|[\\p{L}_][\\p{L}\\p{Nd}_.]*");

  private final List<String> headers = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();
  private final List<Project.SourceFile> files = new ArrayList<>();
  private final Problems nameWarnings = new Problems();
  private final Project project;
  private final Map<String, String> chosen;
  private final HostFunction random;

  /**
   * Splits each formula's name from its text.
   *
   * @param project has the libraries and the given values
   * @param chosen for some inputs, the header to take
   */
  public FormulaColumns(
      List<String> texts,
      Language language,
      Rules rules,
      Project project,
      Map<String, String> chosen,
      DoubleSupplier random) {
    this.project = project;
    this.chosen = chosen;
    this.random = new HostFunction("rnd", 0, random);
    int unnamed = 0;
    for (String text : texts) {
      Matcher header = HEADER.matcher(text);
      boolean named =
          header.lookingAt()
              && !(language == Language.TALC && isPartOfFormula(header, text, rules));
      String name = texts.size() == 1 ? "<text>" : "<text " + (files.size() + 1) + ">";
      files.add(
          new Project.SourceFile(
              language, new Source(name, named ? text.substring(header.end()) : text), rules));
      labels.add(named ? header.group(1) : text.strip());
      headers.add(named ? header.group(1) : ++unnamed == 1 ? "result" : "result" + unnamed);
    }
  }

  /**
   * A colon may also occur in a name's brackets, a definition's parameters or a message, or follow
   * the {@code ?} of a condition.
   */
  private boolean isPartOfFormula(Matcher header, String text, Rules rules) {
    String name = header.group(1);
    boolean isInBrackets =
        name.lastIndexOf('[') > name.lastIndexOf(']') && text.indexOf(']', header.end()) >= 0;
    boolean isInParentheses = name.matches(".*\\([^)?]*");
    if (isInBrackets || isInParentheses || name.matches("(?i).*require *\\(.*\".*")) {
      return parses(text, rules);
    }
    boolean looksLikeName =
        !name.matches("(?i).*([<>=!&|(]| (and|or) ).*\\?.*")
            && text.startsWith(": ", header.end(1));
    if (!name.contains("?") || !parses(text, rules)) {
      return false;
    } else if (looksLikeName) {
      Source source = new Source("<text>", text);
      nameWarnings.report(
          Kind.COLUMN_HEADING,
          source.span(0, header.end(1)),
          "this is read as the column's name, not as a condition",
          "for a condition, put a space before the colon");
    }
    return !looksLikeName;
  }

  private boolean parses(String text, Rules rules) {
    try {
      read(
          List.of(new Project.SourceFile(Language.TALC, new Source("", text), rules)),
          List.of(),
          new Problems());
      return true;
    } catch (Rejection e) {
      return false;
    }
  }

  /** Each formula's name, or else its text. */
  public List<String> labels() {
    return labels;
  }

  public List<Source> sources() {
    return files.stream().map(Project.SourceFile::source).toList();
  }

  /**
   * Names that the header probably has. They are only a guess, since the formulas' meaning depends
   * on the header.
   */
  public Set<String> likelyColumns() {
    Set<String> names = new LinkedHashSet<>();
    try {
      read(files, List.of(), new Problems()).forEach(formula -> names.addAll(formula.parameters()));
    } catch (Rejection e) {
      // The header may resolve this error. If not, the later full reading reports it.
      sources()
          .forEach(
              source ->
                  WORD.matcher(source.text()).results().forEach(word -> names.add(word.group())));
    }
    names.removeAll(project.inputs().keySet());
    return names.stream().map(name -> chosen.getOrDefault(name, name)).collect(Collectors.toSet());
  }

  public List<NamedFormula> compile(List<String> columns, Problems problems) {
    List<NamedFormula> formulas = new ArrayList<>();
    problems.addAll(nameWarnings);
    List<FormulaSource> sources = read(files, columns, problems);
    BitSet fast =
        project.options().fastMath() ? FastColumns.among(sources, headers, chosen) : new BitSet();
    for (FormulaSource source : sources) {
      boolean drawsRandomNumbers = source.unit().topLevel().summary().has(Trait.CALLS_HOST);
      Formula formula =
          new FormulaBuild(source, CodeOptions.DEFAULT.withFastMath(fast.get(formulas.size())))
              .formula();
      formulas.add(
          new NamedFormula(
              headers.get(formulas.size()),
              files.get(0).language(),
              source.inputs(),
              formula,
              drawsRandomNumbers));
    }
    return formulas;
  }

  private List<FormulaSource> read(
      List<Project.SourceFile> sources, List<String> columns, Problems problems) {
    Set<String> names = new HashSet<>(project.inputs().keySet());
    names.addAll(chosen.keySet());
    columns.forEach(header -> names.add(Binding.comparable(header)));
    ProjectReader reading =
        new ProjectReader(SuppliedNames.of(Set.copyOf(names)), Rules.OnError.IEEE, problems);
    reading.addLibraries(project.libraries());
    List<FormulaSource> formulas = new ArrayList<>();
    for (Project.SourceFile file : sources) {
      Context context =
          Context.of(
                  Context.Purpose.FORMULA,
                  SuppliedNames.of(Set.copyOf(names)).withReach(SuppliedNames.Reach.COLUMNS),
                  reading.library())
              .withRandom(random);
      formulas.add(FormulaSource.read(file, context, List.of(), problems));
      if (formulas.size() < sources.size()) {
        names.add(headers.get(formulas.size() - 1));
      }
    }
    return formulas;
  }
}
