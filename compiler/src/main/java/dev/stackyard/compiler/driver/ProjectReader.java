package dev.stackyard.compiler.driver;
import java.util.function.Consumer;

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
import dev.stackyard.compiler.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a project's libraries and files in order, each with the definitions before it in view. */
public final class ProjectReader {
  private final Library library = new Library();
  private final SuppliedNames inputs;
  private final Rules.OnError defaultOnError;
  private final Problems problems;

  /** Bounds the constants of each source. */
  private @Nullable Quota quota;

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

  public List<Unit> all(Project project) { return all(project, frontEnd -> {}); }

/** Shows each file's front end to an observer, before it reads. */
public List<Unit> all(Project project, Consumer<FrontEnd> observer) {
    quota = project.options().quota();
    addLibraries(project.libraries());
    List<Unit> units = new ArrayList<>();
    for (Project.SourceFile file : project.files()) {
      units.add(add(file, observer));
    }
    return units;
  }

  public Library library() {
    return library;
  }

  /** Takes the libraries' definitions. Their top-level code is never run. */
  public void addLibraries(List<Project> libraries) {
    for (Project project : libraries) {
      // A jar's warnings were shown when it was compiled.
      Problems own = new Problems();
      ProjectReader reading = this;
      if (project.isSealed()) {
        reading =
            new ProjectReader(inputs.replacedBy(project.inputs().keySet()), defaultOnError, own);
        reading.quota = quota;
        reading.addLibraries(project.libraries());
      }
      for (Project.SourceFile file : project.files()) {
        FrontEnd frontEnd =
            reading.open(file, project.isSealed() ? reading.inputs : inputs.forLibrary());
        Unit unit = frontEnd.readMetered(file.source(), reading.problems);
        publish(unit, frontEnd, true);
        if (project.isSealed()) {
          reading.publish(unit, frontEnd, false);
        }
      }
      own.throwIfErrors();
    }
  }

  private Unit add(Project.SourceFile file, Consumer<FrontEnd> observer) { FrontEnd frontEnd = open(file, inputs); observer.accept(frontEnd);
    Unit unit = frontEnd.readMetered(file.source(), problems);
    publish(unit, frontEnd, false);
    return unit;
  }

  private FrontEnd open(Project.SourceFile file, SuppliedNames supplied) {
    Library visible = file.rules().vintage() ? new Library() : library;
    Context context =
        Context.of(Context.Purpose.PROGRAM, supplied, visible)
            .restricted(ForbiddenWords.NONE, new Constants(quota, true));
    return file.language().open(file.rules().withDefault(defaultOnError), context);
  }

  /** A program may shadow a library's name, but one library may not shadow another's. */
  private void publish(Unit unit, FrontEnd reader, boolean mustBeNew) {
    for (Definition definition : unit.definitions()) {
      if (definition.contract().isPrivate()) {
        library.hide(definition);
        continue;
      }
      Definition previous = library.add(definition, reader.getClass());
      if (previous != null && mustBeNew) {
        problems.error(
            definition.span(),
            definition.span().quoted() + " is defined by two libraries",
            "the other is at " + previous.span().position());
      }
    }
    for (NamedConstant constant : unit.constants()) {
      if (constant.isPrivate()) {
        library.hide(constant);
        continue;
      }
      NamedConstant previous = library.add(constant);
      if (previous != null && mustBeNew) {
        Span name = constant.text().name();
        problems.error(
            name,
            name.quoted() + " is defined by two libraries",
            "the other is at " + previous.text().name().position());
      }
    }
  }
}
