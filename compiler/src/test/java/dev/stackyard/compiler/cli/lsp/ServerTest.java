package dev.stackyard.compiler.cli.lsp;

import static dev.stackyard.compiler.cli.lsp.Editor.await;
import static dev.stackyard.compiler.cli.lsp.Editor.show;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FileChangeType;
import org.eclipse.lsp4j.FileEvent;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.SignatureInformation;
import org.eclipse.lsp4j.TextEdit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerTest {
  private static final String SPIN = "SPIN(n) { WHILE n > 0 { n += 1 }; n }\n";

  private Path folder;
  private Editor editor;

  @BeforeEach
  void start(@TempDir Path root) throws Exception {
    folder = Files.createDirectory(root.toRealPath().resolve("my formulas"));
    editor = new Editor(folder);
  }

  @AfterEach
  void quit() throws Exception {
    assertThat(editor.quit()).isZero();
  }

  private List<Diagnostic> diagnostics(String name, String text) throws Exception {
    return editor.type(name, text).diagnostics(name);
  }

  private String hover(String text) throws Exception {
    editor.type("dates.talc", text);
    Hover hover = await(editor.texts.hover(new HoverParams(editor.document, editor.cursor)));
    return hover == null ? "" : hover.getContents().getRight().getValue();
  }

  private List<String> completion(String text) throws Exception {
    editor.type("a.talc", text);
    return await(editor.texts.completion(new CompletionParams(editor.document, editor.cursor)))
        .getLeft()
        .stream()
        .map(CompletionItem::getInsertText)
        .toList();
  }

  private List<String> places(List<? extends Location> locations) {
    return locations.stream()
        .map(
            place ->
                place.getUri().substring(editor.uri("").length()) + " " + show(place.getRange()))
        .toList();
  }

  private List<String> definition(String text) throws Exception {
    editor.type("a.talc", text);
    return places(
        await(editor.texts.definition(new DefinitionParams(editor.document, editor.cursor)))
            .getLeft());
  }

  private List<String> references(String text) throws Exception {
    editor.type("a.talc", text);
    return places(
        await(
            editor.texts.references(
                new ReferenceParams(editor.document, editor.cursor, new ReferenceContext(true)))));
  }

  @Test
  void problemsHaveTheirRangesNamesAndHintsAfterEmojiAndCrlf() throws Exception {
    List<Diagnostic> found =
        diagnostics("a.talc", "F(x) { y = 1; x*15% + 3 }\r\n/* 😀 */ SQTR(2)\r\n");

    assertThat(found)
        .extracting(
            each -> show(each.getRange()),
            Diagnostic::getSeverity,
            each -> each.getCode() == null ? "" : each.getCode().getLeft())
        .containsExactly(
            tuple("0:7-0:8", DiagnosticSeverity.Information, "unused-variable"),
            tuple("0:18-0:19", DiagnosticSeverity.Warning, "percent"),
            tuple("1:9-1:13", DiagnosticSeverity.Error, ""));
    assertThat(found.get(2).getMessage()).endsWith("did you mean 'sqrt'?");
    assertThat(diagnostics("a.talc", "SQRT(2)")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "a.rpn, 2 sqtr, 0:2-0:6",
    "a.pol, A [ 1, 0:2-0:3",
    "a.aos, 2 sqtr, 0:2-0:6",
    "a.exp4j, 1 + $, 0:4-0:5"
  })
  void everyDialectGetsItsErrors(String name, String text, String range) throws Exception {
    assertThat(diagnostics(name, text))
        .extracting(each -> show(each.getRange()))
        .containsExactly(range);
    assertThat(await(editor.texts.hover(new HoverParams(editor.document, editor.cursor)))).isNull();
  }

  @Test
  void aFailingExampleShowsOnSaveUntilTheNextEdit() throws Exception {
    String text = "##> f(1) = 3.0\n##> spin(1) fails\nF(x) = 2*x\n" + SPIN;
    assertThat(diagnostics("a.talc", text)).isEmpty();
    editor.texts.didSave(new DidSaveTextDocumentParams(editor.document));
    assertThat(editor.diagnostics("a.talc")).isEmpty();

    List<Diagnostic> saved = editor.diagnostics("a.talc");
    assertThat(saved)
        .extracting(each -> show(each.getRange()))
        .containsExactly("0:4-0:14", "1:4-1:17");
    assertThat(saved.get(0).getMessage()).isEqualTo("expected 3.0, but got 2");
    assertThat(diagnostics("a.talc", text + " ")).isEmpty();
  }

  @Test
  void aFailingExampleStaysWhenAnImportIsOpened() throws Exception {
    Files.writeString(folder.resolve("b.talc"), "G(x) = x");
    editor.type("a.talc", "IMPORT \"b.talc\"\n##> f(1) = 9\nF(x) = G(x)");
    Future<Hover> asked = editor.texts.hover(new HoverParams(editor.document, editor.cursor));
    editor.texts.didSave(new DidSaveTextDocumentParams(editor.document));
    editor.type("b.talc", "G(x) = 2*x");

    assertThat(await(asked)).isNotNull();
    while (editor.diagnostics("a.talc").stream()
        .noneMatch(error -> error.getMessage().equals("expected 9, but got 2"))) {
      // Those of the earlier analyses come first.
    }
  }

  @Test
  void brokenTextKeepsItsReferencesAndItsGoodImports() throws Exception {
    assertThat(references("‸F(x) = x\nG(y) = F(y, 2)\nH(y) = * F(y)"))
        .containsExactly("a.talc 0:0-0:1", "a.talc 1:7-1:8", "a.talc 2:9-2:10");
    assertThat(references("F(‸rate) {\n b = rate * (1 +\n}")).hasSize(2);
    assertThat(references("CONST ‸G = SQTT(2)\nF(x) = G*x")).hasSize(2);

    Files.writeString(folder.resolve("b.talc"), "TW(x) = x");
    assertThat(definition("IMPORT \"nope.talc\"\nIMPORT \"b.talc\"\n‸TW(1)"))
        .containsExactly("b.talc 0:0-0:2");
    assertThat(editor.diagnostics("a.talc")).hasSize(1);
  }

  @Test
  void aRequestThatIsNotOfferedSaysSo() {
    editor.type("a.talc", "1");
    assertThatThrownBy(
            () -> await(editor.texts.rename(new RenameParams(editor.document, editor.cursor, "b"))))
        .hasMessageContaining("does not offer");
  }

  @Test
  void anEndlessConstantIsADiagnostic() throws Exception {
    assertThat(diagnostics("a.talc", SPIN + "CONST C = SPIN(1)\nCONST D = SERIES(k, k, 1, 99)"))
        .singleElement()
        .satisfies(
            error -> {
              assertThat(show(error.getRange())).isEqualTo("1:6-1:7");
              assertThat(error.getMessage()).contains("limit");
            });
  }

  @Test
  void anEditCancelsOlderWork() throws Exception {
    editor.type(
        "a.talc",
        IntStream.range(0, 200_000)
            .mapToObj(i -> "CONST C" + i + " = SIN(" + i + ")\n")
            .collect(joining()));
    Future<Hover> outdated = editor.texts.hover(new HoverParams(editor.document, editor.cursor));

    assertThat(diagnostics("a.talc", "1 +")).hasSize(1);
    assertThatThrownBy(() -> await(outdated)).hasMessageContaining("the text has changed");
  }

  @Test
  void anImportIsReadAsTheEditorHasIt() throws Exception {
    Files.writeString(folder.resolve("b.talc"), "G(x) = x");
    assertThat(diagnostics("a.talc", "IMPORT \"b.talc\"\nG(1)")).isEmpty();

    editor.type("b.talc", "\nG(x) = x +* 1");
    assertThat(editor.diagnostics("a.talc"))
        .singleElement()
        .satisfies(
            error -> {
              assertThat(show(error.getRange())).isEqualTo("0:7-0:15");
              assertThat(error.getMessage()).startsWith("b.talc:2:11: ");
              assertThat(error.getRelatedInformation().get(0).getLocation().getUri())
                  .isEqualTo(editor.uri("b.talc"));
            });
    editor.texts.didClose(new DidCloseTextDocumentParams(editor.document));
    assertThat(editor.diagnostics("a.talc")).isEmpty();

    Files.delete(folder.resolve("b.talc"));
    editor
        .server
        .getWorkspaceService()
        .didChangeWatchedFiles(
            new DidChangeWatchedFilesParams(
                List.of(new FileEvent(editor.uri("b.talc"), FileChangeType.Deleted))));
    assertThat(editor.diagnostics("a.talc"))
        .satisfiesExactly(
            error -> assertThat(error.getMessage()).contains("cannot read"),
            error -> assertThat(error.getMessage()).contains("unknown function"));
  }

  @Test
  void hoverDescribesEachKindOfName() throws Exception {
    String leap = "## Has it *29* days?\nIS_LEAP(year: INT): BOOLEAN = year % 4 == 0\n";
    assertThat(hover(leap + "is_le‸ap(4)"))
        .contains(
            "IS_LEAP(year: INT): BOOLEAN", "boolean isLeap(int year)", "Has it \\*29\\* days?");
    assertThat(hover(leap + "F(x) = 2 * * IS_LEAP‸(")).contains("boolean isLeap");
    assertThat(hover("CONST T = RANGE(1, 12)/2\n‸T[1]")).contains("T = {0.5, 1, ", "12 in all}");
    assertThat(hover("F(xs[]) = SUM(x‸s)")).contains("xs[]", "A list: a parameter.");
    assertThat(hover("ata‸n2(1, 2)")).contains("ATAN2(y, x)", "the angle of the point");
    assertThat(hover("1 # S‸IN")).isEmpty();
  }

  @Test
  void definitionsAreFoundInScopesAndInOtherFiles() throws Exception {
    Files.writeString(folder.resolve("b c.rpn"), "\r\n: twice 2 * ;");
    assertThat(definition("IMPORT \"b c.rpn\"\nTW‸ICE(1)")).containsExactly("b%20c.rpn 1:2-1:7");
    assertThat(definition("IMPORT \"b ‸c.rpn\"")).containsExactly("b%20c.rpn 0:0-0:0");
    assertThat(definition("F(k) = k + SERIES(‸k, k, 1, k)")).containsExactly("a.talc 0:21-0:22");
    assertThat(definition("F(k) = k + SERIES(k, k, 1, ‸k)")).containsExactly("a.talc 0:2-0:3");
    assertThat(definition("F(x) = 1\nG(x) = ‸F(x)\nF(x) = 2")).containsExactly("a.talc 0:0-0:1");
  }

  @Test
  void referencesFollowMeaningAndNotSpelling() throws Exception {
    assertThat(references("G(s) = s\nF(x) { s = 1; s += x; DERIVATIVE(s^2, ‸s) }"))
        .containsExactlyInAnyOrder(
            "a.talc 1:7-1:8", "a.talc 1:14-1:15", "a.talc 1:33-1:34", "a.talc 1:38-1:39");

    Files.writeString(folder.resolve("user.talc"), "IMPORT \"a.talc\"\nf(1)");
    Files.writeString(folder.resolve("other.talc"), "F(x) = 1\nF(1)");
    assertThat(references("‸F(x) = x ? F(0) : 1"))
        .containsExactly("a.talc 0:0-0:1", "a.talc 0:11-0:12", "user.talc 1:0-1:1");
  }

  @Test
  void completionOffersWhatIsInScope() throws Exception {
    Files.writeString(folder.resolve("b.talc"), "PRIVATE HIDDEN(x) = x\nSHOWN(x) = x\nCONST K = 1");
    String head = "IMPORT \"b.talc\"\nfixed = 2; varying = y\nG(other) = other\n";

    assertThat(
            completion(
                head
                    + "F([Unit Price]) {\n  FOR i = 1 TO 2 { inner = i }\n  total = 1\n  FOR k = 1 TO 2 {\n    total += (‸\n  }\n  late = 1\n}\nLATER(x) = x"))
        .startsWith("k", "total")
        .contains("[Unit Price]", "F", "G", "fixed", "SHOWN", "K", "SQRT", "WHILE")
        .doesNotContain("i", "late", "other", "varying", "HIDDEN", "LATER");
    assertThat(completion(head + "F(side) = 2 * ‸")).startsWith("side");
    assertThat(completion(head + "F(side) = 2\n‸")).contains("varying").doesNotContain("side");
    assertThat(completion("AREA(width) = ‸")).startsWith("width");
    assertThat(completion("F(n) {\n FOR k = 1 TO n {\n  n += ‸")).startsWith("k");
    assertThat(completion("1 # ‸")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "PAY(1, MAX(2, 3), ‸|xs[]",
        "PAY(1, {2, ‸|n: INT",
        "PAY(ATAN2(‸, 1)|y",
        "F(v[]) = PAY(v[MIN(1, 2)], ‸|n: INT",
        "SERIES(k, k, 1, (2 + ‸|to"
      })
  void signatureHelpShowsTheParameterBeingTyped(String text, String parameter) throws Exception {
    editor.type("a.talc", "PAY(rate, n: INT, xs[]) = rate\n" + text);
    SignatureHelp help =
        await(editor.texts.signatureHelp(new SignatureHelpParams(editor.document, editor.cursor)));
    SignatureInformation signature = help.getSignatures().get(0);
    var place = signature.getParameters().get(help.getActiveParameter()).getLabel().getRight();

    assertThat(signature.getLabel().substring(place.getFirst(), place.getSecond()))
        .isEqualTo(parameter);
  }

  @Test
  void theOutlineHasBrokenDefinitionsToo() throws Exception {
    editor.type("a.talc", "CONST C = 1\nF(x) {\n  x +* 1\n}\nv = 1; v = 2");

    assertThat(await(editor.texts.documentSymbol(new DocumentSymbolParams(editor.document))))
        .extracting(
            symbol -> symbol.getRight().getName() + " " + show(symbol.getRight().getRange()))
        .containsExactly("C 0:0-0:11", "F 1:0-3:1", "v 4:0-4:5");
  }

  @Test
  void aQuickFixTakesTheSuggestion() throws Exception {
    Diagnostic error = diagnostics("a.talc", "PAYMENT(x) = x\n2*PAYMNET(1)").get(0);
    CodeAction fix =
        await(
                editor.texts.codeAction(
                    new CodeActionParams(
                        editor.document, error.getRange(), new CodeActionContext(List.of(error)))))
            .get(0)
            .getRight();

    assertThat(fix.getEdit().getChanges())
        .containsExactly(
            Map.entry(editor.uri("a.talc"), List.of(new TextEdit(error.getRange(), "PAYMENT"))));
  }

  /** Whatever has been typed so far, each request gets an answer. */
  @Test
  void everyPrefixOfALibraryIsAnswered() throws Exception {
    String text =
        "CONST T = {1, 2}\nPRIVATE F(n: INT, m[][]): (a, b[]) {\n  FOR r IN m { (r[1], _) = (n, [x y]) }\n  (SOLVE(t - n, t, 1), T[1 TO 2])\n}\n(p, q) = F(1, {T}); q[1] += e";
    for (int length = 1; length <= text.length(); length++) {
      String typed = text.substring(0, length);
      assertThat(completion(typed + "‸")).as(typed).contains("SQRT");
      assertThat(editor.diagnostics("a.talc"))
          .as(typed)
          .noneMatch(each -> each.getMessage().contains("internal"));
      await(editor.texts.hover(new HoverParams(editor.document, editor.cursor)));
      await(editor.texts.signatureHelp(new SignatureHelpParams(editor.document, editor.cursor)));
      await(editor.texts.documentSymbol(new DocumentSymbolParams(editor.document)));
      references(typed + "‸");
    }
  }
}
