package dev.stackyard.compiler.driver;

import dev.stackyard.compiler.frontend.Context;
import dev.stackyard.compiler.frontend.ForbiddenWords;
import dev.stackyard.compiler.frontend.FrontEnd;
import dev.stackyard.compiler.frontend.Library;
import dev.stackyard.compiler.frontend.NamedConstant;
import dev.stackyard.compiler.frontend.Rules;
import dev.stackyard.compiler.frontend.SuppliedNames;
import dev.stackyard.compiler.frontend.Unit;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.metering.Quota;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a project's libraries and files in order. Each sees the definitions before it, and those
 * that it imports. An imported file sees only its own imports.
 */
public final class ProjectReader {
  private final Library library = new Library();
  private final List<Library.Overloads> hostFunctions = new ArrayList<>();
  private final IdentityHashMap<Project, Set<Offer>> offers = new IdentityHashMap<>();
  private final Map<Source, Library> views = new HashMap<>();
  private final SuppliedNames inputs;
  private final Rules.OnError defaultOnError;
  private final Problems problems;

  /** Bounds the constants of each source. */
  private @Nullable Quota quota;

  /** What one source gives its users. It is equal only to itself. */
  private static final class Offer {
    final Unit unit;
    final Class<?> reader;

    Offer(Unit unit, Class<?> reader) {
      this.unit = unit;
      this.reader = reader;
    }
  }

  /**
   * Starts with no definitions.
   *
   * @param defaultOnError for sources whose own rules leave that open
   */
  public ProjectReader(SuppliedNames inputs, Rules.OnError defaultOnError, Problems problems) {
    this.inputs = inputs;
    this.defaultOnError = defaultOnError;
    this.problems = problems;
  }

  /** Reads all of a project, and returns the units of its files. */
  public static List<Unit> of(Project project, Rules.OnError defaultOnError, Problems problems) {
    return new ProjectReader(SuppliedNames.of(project.inputs().keySet()), defaultOnError, problems)
        .all(project);
  }

  /** Reads a project for its methods on doubles, which can be given no further inputs. */
  public static List<Unit> forExport(Project project, Problems problems) {
    return exporting(project, problems).all(project);
  }

  public static ProjectReader exporting(Project project, Problems problems) {
    SuppliedNames inputs =
        SuppliedNames.of(project.inputs().keySet()).withReach(SuppliedNames.Reach.COMPLETE);
    return new ProjectReader(inputs, Rules.OnError.IEEE, problems);
  }

  public List<Unit> all(Project project) {
    return all(project, frontEnd -> {});
  }

  /** Shows each file's front end to an observer, before it reads. */
  public List<Unit> all(Project project, Consumer<FrontEnd> observer) {
    quota = project.options().quota();
    addLibraries(project.libraries());
    return addFiles(project, observer).stream().map(offer -> offer.unit).toList();
  }

  public Library library() {
    return library;
  }

  /** What a file that has been read can use, its own private names too. */
  public Library viewOf(Unit unit) {
    Library view = views.getOrDefault(unit.source(), library).copy();
    unit.definitions().forEach(definition -> view.add(definition, null));
    unit.constants().forEach(view::add);
    return view;
  }

  void addHostFunction(Library.Overloads function) {
    hostFunctions.add(function);
    library.add(function);
  }

  /** Takes the libraries' definitions. Their top-level code is never run. */
  public void addLibraries(List<Project> libraries) {
    libraries.forEach(
        project -> offersOf(project, library).forEach(offer -> publish(offer, library, true)));
  }

  private List<Offer> addFiles(Project project, Consumer<FrontEnd> observer) {
    List<Offer> own = new ArrayList<>();
    for (Project.SourceFile file : project.files()) {
      own.add(read(file, library, inputs, observer));
      publish(own.get(own.size() - 1), library, false);
    }
    return own;
  }

  /**
   * Reads a library unless that has been done. A source also offers what it imports, and a jar does
   * not.
   */
  private Set<Offer> offersOf(Project project, Library around) {
    Set<Offer> all = offers.get(project);
    if (all != null) {
      return all;
    }
    all = new LinkedHashSet<>();
    if (project.isSealed()) {
      // A jar's warnings were shown when it was compiled.
      Problems own = new Problems();
      ProjectReader reading =
          new ProjectReader(inputs.replacedBy(project.inputs().keySet()), defaultOnError, own);
      reading.quota = quota;
      reading.addLibraries(project.libraries());
      all.addAll(reading.addFiles(project, frontEnd -> {}));
      own.throwIfErrors();
    } else {
      for (Project.SourceFile file : project.files()) {
        all.addAll(importsOf(file));
        all.add(read(file, around, inputs.forLibrary(), frontEnd -> {}));
      }
    }
    offers.put(project, all);
    return all;
  }

  private Set<Offer> importsOf(Project.SourceFile file) {
    Library ofHost = new Library();
    hostFunctions.forEach(ofHost::add);
    Set<Offer> all = new LinkedHashSet<>();
    file.imports().forEach(imported -> all.addAll(offersOf(imported, ofHost)));
    return all;
  }

  private Offer read(
      Project.SourceFile file,
      Library around,
      SuppliedNames supplied,
      Consumer<FrontEnd> observer) {
    Rules rules =
        file.rules()
            .withDefault(defaultOnError)
            .with(Rules.Flag.IMPORTS, !file.imports().isEmpty());
    Library view =
        rules.vintage()
            ? new Library()
            : file.imports().isEmpty() ? around : withImports(file, around);
    FrontEnd frontEnd =
        file.language()
            .open(
                rules,
                Context.of(Context.Purpose.PROGRAM, supplied, view)
                    .restricted(ForbiddenWords.NONE, new Constants(quota, true)));
    observer.accept(frontEnd);
    return new Offer(frontEnd.readMetered(file.source(), problems), frontEnd.getClass());
  }

  /** The imports shadow all else, but not each other. */
  private Library withImports(Project.SourceFile file, Library around) {
    Library view = around.copy();
    Library imported = new Library();
    for (Offer offer : importsOf(file)) {
      publish(offer, imported, true);
      publish(offer, view, false);
    }
    views.put(file.source(), view);
    return view;
  }

  /** A program may shadow a library's name, but one library may not shadow another's. */
  private void publish(Offer offer, Library into, boolean mustBeNew) {
    for (Definition definition : offer.unit.definitions()) {
      Definition previous = into.offer(definition, offer.reader);
      if (previous != null && mustBeNew) {
        checkIsSame(definition.span(), previous.span());
      }
    }
    for (NamedConstant constant : offer.unit.constants()) {
      NamedConstant previous = into.offer(constant);
      if (previous != null && mustBeNew) {
        checkIsSame(constant.text().name(), previous.text().name());
      }
    }
  }

  private void checkIsSame(Span name, Span other) {
    if (!name.equals(other)) {
      problems.error(
          name,
          name.quoted() + " is defined by two libraries",
          "the other is at " + other.position());
    }
  }
}
