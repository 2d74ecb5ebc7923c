package dev.stackyard.compiler.cli.lsp;

import dev.stackyard.compiler.editor.Analysis;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/**
 * Routes the protocol's messages about texts. A request is answered from the analysis of the text
 * as it then stands.
 */
final class TextDocuments implements TextDocumentService {
  private final Documents documents;
  private final Navigation navigation;

  TextDocuments(Documents documents, Navigation navigation) {
    this.documents = documents;
    this.navigation = navigation;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams event) {
    documents.open(event.getTextDocument());
  }

  @Override
  public void didChange(DidChangeTextDocumentParams event) {
    event
        .getContentChanges()
        .forEach(
            change ->
                documents.change(
                    event.getTextDocument().getUri(),
                    event.getTextDocument().getVersion(),
                    change.getText()));
  }

  @Override
  public void didSave(DidSaveTextDocumentParams event) {
    documents.save(event.getTextDocument().getUri());
  }

  @Override
  public void didClose(DidCloseTextDocumentParams event) {
    documents.close(event.getTextDocument().getUri());
  }

  @Override
  public CompletableFuture<Hover> hover(HoverParams request) {
    return at(request, place -> place.flatMap(Assistance::hover).orElse(null));
  }

  @Override
  public CompletableFuture<SignatureHelp> signatureHelp(SignatureHelpParams request) {
    return at(request, place -> place.flatMap(Assistance::signature).orElse(null));
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams request) {
    return at(
        request, place -> Either.forLeft(place.map(Assistance::completion).orElse(List.of())));
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams request) {
    return at(
        request,
        place ->
            Either.forLeft(
                place
                    .map(found -> navigation.definition(found, request.getTextDocument().getUri()))
                    .orElse(List.of())));
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams request) {
    boolean withDeclaration =
        request.getContext() != null && request.getContext().isIncludeDeclaration();
    return at(
        request,
        place ->
            place
                .map(
                    found ->
                        navigation.references(
                            found, request.getTextDocument().getUri(), withDeclaration))
                .orElse(List.of()));
  }

  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams request) {
    return from(
        request.getTextDocument(),
        analysis ->
            analysis.index().map(Assistance::outline).orElse(List.of()).stream()
                .map(Either::<SymbolInformation, DocumentSymbol>forRight)
                .toList());
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams request) {
    return from(
        request.getTextDocument(),
        analysis ->
            Diagnostics.fixes(analysis, request.getTextDocument().getUri(), request.getRange())
                .stream()
                .map(Either::<Command, CodeAction>forRight)
                .toList());
  }

  private <T> CompletableFuture<T> at(
      TextDocumentPositionParams request, Function<Optional<Place>, @Nullable T> answer) {
    return from(
        request.getTextDocument(),
        analysis -> answer.apply(Place.of(analysis, request.getPosition())));
  }

  /** The answer walks a tree, which can be deep. */
  private <T> CompletableFuture<T> from(
      TextDocumentIdentifier text, Function<Analysis, @Nullable T> answer) {
    return documents
        .analysisOf(text.getUri())
        .thenApplyAsync(answer, work -> Server.daemon(work).start());
  }
}
