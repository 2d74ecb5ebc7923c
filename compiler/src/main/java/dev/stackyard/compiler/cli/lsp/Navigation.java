package dev.stackyard.compiler.cli.lsp;

import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.driver.Libraries;
import dev.stackyard.compiler.driver.Project;
import dev.stackyard.compiler.editor.Analysis;
import dev.stackyard.compiler.frontend.Names;
import dev.stackyard.compiler.frontend.talc.index.Entity;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Source;
import dev.stackyard.compiler.source.Span;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.lsp4j.Location;

/** Answers the requests that lead to other places, in other files too. */
final class Navigation {
  /** Builds keep copies of sources in these. */
  private static final Set<String> SKIPPED = Set.of("target", "build", "node_modules");

  private static final int MOST_VISITED = 100_000;

  private final Documents documents;
  private final List<Path> roots;

  Navigation(Documents documents, List<Path> roots) {
    this.documents = documents;
    this.roots = roots;
  }

  /**
   * Takes the address of the text that the place is in. A name from a jar leads to the jar's
   * IMPORT.
   */
  List<Location> definition(Place place, String uri) {
    Analysis analysis = place.analysis();
    Optional<Location> file =
        analysis
            .importedAt(place.offset())
            .filter(path -> !Project.isJar(path.toString()))
            .map(
                path ->
                    new Location(documents.uriOf(path), Positions.of(analysis.source().start())));
    return file
        .or(
            () ->
                place
                    .entity()
                    .map(Entity::declaration)
                    .map(
                        name ->
                            name.source() == analysis.source()
                                ? new Location(uri, Positions.of(name))
                                : documents
                                    .uriOf(name.source(), analysis)
                                    .map(other -> new Location(other, Positions.of(name)))
                                    .orElseGet(
                                        () ->
                                            new Location(
                                                uri,
                                                Positions.of(analysis.importOf(name.source()))))))
        .stream()
        .toList();
  }

  List<Location> references(Place place, String uri, boolean withDeclaration) {
    Entity entity = place.entity().orElse(null);
    if (entity == null) {
      return List.of();
    }
    Object wanted = identityOf(entity, place.analysis());
    Set<Location> found =
        new LinkedHashSet<>(
            withDeclaration
                    && entity.declaration() != null
                    && (entity.declaration().source() == place.analysis().source()
                        || place.analysis().fileOf(entity.declaration().source()).isPresent())
                ? definition(place, uri)
                : List.of());
    found.addAll(uses(entity.name(), wanted, place.analysis(), uri));
    if (entity instanceof Entity.Defined || entity instanceof Entity.Constant) {
      for (Path file : talcFiles()) {
        try {
          Source source = documents.read(file.toString(), file);
          if (Names.key(source.text()).contains(Names.key(entity.name()))) {
            found.addAll(
                uses(
                    entity.name(), wanted, documents.analyse(source, file), documents.uriOf(file)));
          }
        } catch (Failure unreadable) {
          // It has no uses that could be shown.
        }
      }
    }
    return List.copyOf(found);
  }

  private static List<Location> uses(String name, Object wanted, Analysis analysis, String uri) {
    return analysis.index().stream()
        .flatMap(index -> index.occurrencesOf(name).stream())
        .filter(
            use ->
                !use.span().equals(use.entity().declaration())
                    && identityOf(use.entity(), analysis).equals(wanted))
        .map(use -> new Location(uri, Positions.of(use.span())))
        .toList();
  }

  /** What is equal for one entity in every analysis. */
  private static Object identityOf(Entity entity, Analysis analysis) {
    Span name = entity.declaration();
    return name == null
        ? entity
        : List.of(
            analysis
                .fileOf(name.source())
                .map(Path::toAbsolutePath)
                .map(Libraries::realPath)
                .map(Object::toString)
                .orElse(name.source().name()),
            name.start());
  }

  private List<Path> talcFiles() {
    List<Path> files = new ArrayList<>(documents.files().toList());
    for (Path root : roots) {
      try {
        Files.walkFileTree(
            root,
            new SimpleFileVisitor<>() {
              @Override
              public FileVisitResult preVisitDirectory(
                  Path folder, BasicFileAttributes attributes) {
                String name = String.valueOf(folder.getFileName());
                return !folder.equals(root) && (name.startsWith(".") || SKIPPED.contains(name))
                    ? FileVisitResult.SKIP_SUBTREE
                    : FileVisitResult.CONTINUE;
              }

              @Override
              public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (attributes.isRegularFile()) {
                  files.add(file);
                }
                return files.size() < MOST_VISITED
                    ? FileVisitResult.CONTINUE
                    : FileVisitResult.TERMINATE;
              }

              @Override
              public FileVisitResult visitFileFailed(Path file, IOException e) {
                return FileVisitResult.CONTINUE;
              }
            });
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return files.stream()
        .filter(file -> Language.ofFile(file.toString()).equals(Optional.of(Language.TALC)))
        .distinct()
        .sorted()
        .toList();
  }
}
