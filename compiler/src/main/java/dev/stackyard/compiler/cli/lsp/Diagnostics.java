package dev.stackyard.compiler.cli.lsp;

import dev.stackyard.compiler.editor.Analysis;
import dev.stackyard.compiler.frontend.talc.syntax.Spellings;
import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Problem;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Spelling;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;

/** Turns problems into the protocol's diagnostics, and their hints into quick fixes. */
final class Diagnostics {
  private static final String TOOL = "stackyard";

  private Diagnostics() {}

  static List<Diagnostic> of(List<Problem> problems, Analysis analysis, Documents documents) {
    return problems.stream()
        .map(
            problem ->
                problem.span().source() == analysis.source()
                    ? of(problem, problem.span(), "")
                    : atImport(problem, analysis, documents))
        .toList();
  }

  private static Diagnostic of(Problem problem, Span place, String lead) {
    DiagnosticSeverity severity =
        problem.isError()
            ? DiagnosticSeverity.Error
            : problem.isNote() ? DiagnosticSeverity.Information : DiagnosticSeverity.Warning;
    Diagnostic diagnostic =
        new Diagnostic(
            Positions.of(place),
            lead + problem.message() + (problem.hint().isEmpty() ? "" : "\n" + problem.hint()),
            severity,
            TOOL);
    if (problem.kind().isNamed()) {
      diagnostic.setCode(problem.kind().toString());
    }
    return diagnostic;
  }

  private static Diagnostic atImport(Problem problem, Analysis analysis, Documents documents) {
    Span span = problem.span();
    Diagnostic diagnostic =
        of(
            problem,
            analysis.importOf(span.source()),
            span.source().fileName() + ":" + span.line() + ":" + span.column() + ": ");
    documents
        .uriOf(span.source(), analysis)
        .ifPresent(
            uri ->
                diagnostic.setRelatedInformation(
                    List.of(
                        new DiagnosticRelatedInformation(
                            new Location(uri, Positions.of(span)), problem.message()))));
    return diagnostic;
  }

  /** For a text that could not be analysed at all. */
  static Diagnostic ofWholeText(Throwable failure) {
    String message =
        failure instanceof Failure
            ? String.valueOf(failure.getMessage())
            : "internal error, which is a bug in Stackyard: " + failure;
    return new Diagnostic(
        new Range(new Position(0, 0), new Position(0, 0)), message, DiagnosticSeverity.Error, TOOL);
  }

  static List<CodeAction> fixes(Analysis analysis, String uri, Range range) {
    int start = Positions.offsetOf(range.getStart(), analysis.source());
    int end = Positions.offsetOf(range.getEnd(), analysis.source());
    return analysis.problems().stream()
        .filter(
            problem ->
                problem.span().source() == analysis.source()
                    && problem.span().start() <= end
                    && start <= problem.span().end())
        .sorted(Comparator.comparing(Problem::severity))
        .flatMap(
            problem ->
                Spelling.offeredIn(problem.hint())
                    .map(
                        word ->
                            fix(
                                problem,
                                analysis.index().isPresent() ? Spellings.of(word) : word,
                                uri))
                    .stream())
        .toList();
  }

  private static CodeAction fix(Problem problem, String word, String uri) {
    CodeAction fix = new CodeAction("Change to " + Span.quote(word));
    fix.setKind(CodeActionKind.QuickFix);
    fix.setIsPreferred(problem.isError());
    fix.setDiagnostics(List.of(of(problem, problem.span(), "")));
    fix.setEdit(
        new WorkspaceEdit(Map.of(uri, List.of(new TextEdit(Positions.of(problem.span()), word)))));
    return fix;
  }
}
