package dev.stackyard.compiler.cli.lsp;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.stackyard.compiler.editor.Description;
import dev.stackyard.compiler.frontend.talc.index.Entity;
import dev.stackyard.compiler.frontend.talc.index.Index;
import dev.stackyard.compiler.frontend.talc.syntax.Spellings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.ParameterInformation;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.jsonrpc.messages.Tuple;

/** Answers the requests that describe names. */
final class Assistance {
  private Assistance() {}

  static Optional<Hover> hover(Place place) {
    return place
        .entity()
        .map(Description::of)
        .map(
            description -> {
              String code =
                  "```talc\n"
                      + description.heading()
                      + "\n```\n"
                      + (description.java().isEmpty()
                          ? ""
                          : "```java\n" + description.java() + "\n```\n");
              return new Hover(
                  markdown(code + text(description)),
                  Positions.of(requireNonNull(place.around().word())));
            });
  }

  static List<CompletionItem> completion(Place place) {
    List<Entity> entities =
        place.around().isCode() ? place.index().inViewAt(place.offset()) : List.of();
    return IntStream.range(0, entities.size())
        .mapToObj(rank -> item(entities.get(rank), rank))
        .toList();
  }

  private static CompletionItem item(Entity entity, int rank) {
    Description description = Description.of(entity);
    CompletionItem item = new CompletionItem(entity.name());
    item.setKind(
        entity instanceof Entity.Defined
            ? CompletionItemKind.Function
            : entity instanceof Entity.Constant
                ? CompletionItemKind.Constant
                : entity instanceof Entity.Word word
                    ? (word.isFunction() ? CompletionItemKind.Function : CompletionItemKind.Keyword)
                    : CompletionItemKind.Variable);
    item.setInsertText(Spellings.of(entity.name()));
    item.setDetail(description.heading());
    item.setDocumentation(markdown(text(description)));
    item.setSortText(String.format(Locale.ROOT, "%06d", rank));
    return item;
  }

  static Optional<SignatureHelp> signature(Place place) {
    return place
        .callee()
        .map(Description::of)
        .filter(description -> description.heading().contains("("))
        .map(
            description -> {
              List<ParameterInformation> parameters = new ArrayList<>();
              // Offsets, since one parameter's name can be a part of another's.
              int start = description.heading().indexOf('(') + 1;
              for (String parameter : description.parameters()) {
                ParameterInformation information = new ParameterInformation();
                information.setLabel(Tuple.two(start, start + parameter.length()));
                parameters.add(information);
                start += parameter.length() + ", ".length();
              }
              int active =
                  description.parameters().contains("...")
                      ? Math.min(place.around().argument(), parameters.size() - 1)
                      : place.around().argument();
              return new SignatureHelp(
                  List.of(
                      new SignatureInformation(
                          description.heading(), markdown(text(description)), parameters)),
                  0,
                  active);
            });
  }

  static List<DocumentSymbol> outline(Index index) {
    return index.outline().stream()
        .map(
            declared -> {
              Entity entity = declared.entity();
              SymbolKind kind =
                  entity instanceof Entity.Defined
                      ? SymbolKind.Function
                      : entity instanceof Entity.Constant
                          ? SymbolKind.Constant
                          : SymbolKind.Variable;
              return new DocumentSymbol(
                  entity.name(),
                  kind,
                  Positions.of(declared.extent()),
                  Positions.of(requireNonNull(entity.declaration())),
                  Description.of(entity)
                      .heading()
                      .replaceFirst("^(PRIVATE )?" + Pattern.quote(entity.name()), "")
                      .strip());
            })
        .toList();
  }

  /** An author's text stays text. Tags and examples get lines of their own. */
  private static String text(Description description) {
    return description.text().stream()
        .map(
            line ->
                line.startsWith(">")
                    ? "\nExample: " + escaped(line.substring(1).strip())
                    : (line.startsWith("@") ? "\n" : "") + escaped(line))
        .collect(joining("\n"));
  }

  private static String escaped(String line) {
    return line.replaceAll("[\\\\`*\\[\\]<&~|#]|(?<![\\p{L}\\d])_|_(?![\\p{L}\\d])", "\\\\$0");
  }

  private static MarkupContent markdown(String text) {
    return new MarkupContent(MarkupKind.MARKDOWN, text);
  }
}
