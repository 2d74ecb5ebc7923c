package dev.stackyard.compiler.cli.lsp;

import dev.stackyard.compiler.editor.Analysis;
import dev.stackyard.compiler.frontend.talc.index.Entity;
import dev.stackyard.compiler.frontend.talc.index.Index;
import dev.stackyard.compiler.frontend.talc.syntax.Surroundings;
import java.util.Optional;
import org.eclipse.lsp4j.Position;

/** A place in a talc text that a request is about. */
record Place(Analysis analysis, Index index, int offset, Surroundings around) {
  /** Empty in the other dialects. */
  static Optional<Place> of(Analysis analysis, Position position) {
    int offset = Positions.offsetOf(position, analysis.source());
    return analysis
        .index()
        .map(
            index ->
                new Place(
                    analysis,
                    index,
                    offset,
                    Surroundings.of(analysis.source(), index.statementStart(offset), offset)));
  }

  /** What the name there means. */
  Optional<Entity> entity() {
    return Optional.ofNullable(around.word())
        .flatMap(word -> index.meaningOf(word, around.isCalled()));
  }

  Optional<Entity> callee() {
    return Optional.ofNullable(around.callee()).flatMap(word -> index.meaningOf(word, true));
  }
}
