package dev.stackyard.compiler.frontend;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.ir.ParameterList;
import dev.stackyard.compiler.ir.stack.Contract;
import dev.stackyard.compiler.ir.stack.Definition;
import dev.stackyard.compiler.ir.stack.Summary;
import dev.stackyard.compiler.source.Allowances;
import dev.stackyard.compiler.source.Kind;
import dev.stackyard.compiler.source.Problems;
import dev.stackyard.compiler.source.Rejection;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Spelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The definitions that a front end can see: its own, and behind them a library's. */
public final class Names {
  public static final int MAX_NESTING = 1_000;
  public static final String TOO_DEEP = "this nests deeper than the limit of 1,000";
  public static final int MAX_LENGTH = 1_000;

  private final Map<String, Definition> own = new LinkedHashMap<>();
  private final Library library;
  private final Class<?> reader;
  private final List<Definition> recent = new ArrayList<>();
  private final List<Change> journal = new ArrayList<>();

  private final Set<Definition> unused =
      Collections.synchronizedSet(new HashSet<>()); // Polish shares one Names between threads.

  private record Change(String key, @Nullable Definition previous) {}

  /** A definition, and whether it comes from another dialect. */
  public final class Callee {
    private final Definition definition;
    private final boolean isForeign;

    private Callee(Definition definition, boolean isForeign) {
      this.definition = definition;
      this.isForeign = isForeign;
    }

    public Definition definition() {
      return definition;
    }

    public Summary summary() {
      return definition.summary();
    }

    /** Keeps a later definition of its name from seeming to replace it before any use. */
    public void markUsed() {
      unused.remove(definition);
    }

    /**
     * For a dialect without lists. Throws a {@link Rejection} if the definition takes or gives any.
     */
    public Code call(Code code) {
      if (definition.layout().hasLists()) {
        Problems problems = new Problems();
        problems.error(
            code.span(),
            code.span().quoted()
                + (definition.parameters().hasLists() ? " takes" : " gives")
                + " a list, so only talc can call it");
        problems.throwIfErrors();
      }
      return callWithLists(code);
    }

    public Code callWithLists(Code code) {
      markUsed();
      return code.call(definition, isForeign);
    }
  }

  public Names(Library library, Class<? extends FrontEnd> reader) {
    this.library = library;
    this.reader = reader;
  }

  /** Built-in words and definitions ignore case. */
  public static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  public static boolean isIdentifier(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (!isNamePart(word.charAt(i)) || (i == 0 && Character.isDigit(word.charAt(i)))) {
        return false;
      }
    }
    return !word.isEmpty();
  }

  public static boolean isNamePart(char c) {
    return Character.isLetterOrDigit(c) || c == '_';
  }

  /** Class files cannot hold texts of any length. */
  public static void checkLength(Span name, Problems problems) {
    if (name.end() - name.start() > MAX_LENGTH) {
      problems.error(name, "this name is longer than the limit of 1,000 characters");
    }
  }

  public @Nullable Callee find(String name) {
    String key = key(name);
    Definition definition = own.get(key);
    if (definition != null) {
      return new Callee(definition, false);
    }
    Library.Entry entry = library.find(key);
    return entry == null ? null : new Callee(entry.definition(), entry.reader() != reader);
  }

  /** Finds a host's function that takes a varying number of arguments. */
  public Library.@Nullable Overloads findOverloads(String name) {
    return own.containsKey(key(name)) ? null : library.findOverloads(key(name));
  }

  /** Finds a library's constant, unless the user supplies that name. Its case matters. */
  public @Nullable NamedConstant findConstant(String name, SuppliedNames supplied) {
    NamedConstant constant = library.constants().get(name);
    return constant == null || (supplied.names().contains(name) && !supplied.belongToCaller())
        ? null
        : constant;
  }

  /**
   * For a dialect without lists. Pushes the constant that a word names, and says if there is one.
   */
  public boolean pushConstant(Span word, SuppliedNames supplied, Code code, Problems problems) {
    NamedConstant constant = findConstant(word.text(), supplied);
    if (constant != null && constant.isList()) {
      problems.error(word, word.quoted() + " is a list, so only talc can use it");
    }
    if (constant != null) {
      code.push(constant.isList() ? 0 : constant.value());
    }
    return constant != null;
  }

  public boolean isPrivateConstant(String name) {
    return library.hidesConstant(name);
  }

  public Collection<NamedConstant> libraryConstants() {
    return library.constants().values();
  }

  public Set<String> constantNames() {
    return library.constants().keySet();
  }

  /** Whether a name is one that this front end has defined itself. */
  public boolean isOwn(String name) {
    return own.containsKey(key(name));
  }

  /** For a stack dialect, where nothing in the text distinguishes a definition from an input. */
  public void warnIfItShadowsInput(Span word, SuppliedNames supplied, Problems problems) {
    if (supplied.shadows(word.text())) {
      problems.report(
          Kind.SHADOWED_NAME,
          word,
          word.quoted() + " is the definition here, not the input",
          "rename one of the two");
    }
  }

  /** Defines the word at a span, which will be found under {@code lookup}. */
  public Definition define(
      String lookup,
      Span name,
      Span extent,
      Code body,
      ParameterList parameters,
      Problems problems) {
    return define(
        lookup,
        new Definition.Text(name, extent, parameters, documentation(name), Contract.NONE),
        body,
        problems);
  }

  public Definition define(String lookup, Definition.Text text, Code body, Problems problems) {
    Span name = text.name();
    checkLength(name, problems);
    Definition definition = body.definition().complete(text, body.build());
    if (definition.summary().callDepth() == MAX_NESTING) {
      problems.error(name, "calls nest deeper here than the limit of 1,000");
    }
    Definition previous = own.put(key(lookup), definition);

    if (previous != null) {
      checkReplacement(previous, definition, problems);
    }
    problems.allowWithin(text.extent());
    unused.add(definition);
    journal.add(new Change(key(lookup), previous));
    recent.add(definition);
    return definition;
  }

  private void checkReplacement(Definition previous, Definition definition, Problems problems) {
    boolean isUnused = unused.remove(previous);
    Span name = definition.span();
    // Each entry at a calculator is a source of its own, and there a replacement is a correction.
    if (previous.span().source() != name.source() || previous.span().start() >= name.start()) {
      return;
    }
    String message =
        name.quoted()
            + " replaces "
            + previous.span().quoted()
            + " of line "
            + previous.span().line();
    String hint = previous.name().equals(name.text()) ? "" : "the names of definitions ignore case";
    if (isUnused) {
      problems.report(Kind.REPLACED_DEFINITION, name, message + " before any use", hint);
    } else if (!hint.isEmpty()) {
      problems.report(Kind.REDEFINITION, name, message, hint);
    } else if (previous.parameters().names().size() != definition.parameters().names().size()) {
      problems.report(
          Kind.REDEFINITION,
          name,
          message,
          "a name has one definition, whatever its number of arguments");
    }
  }

  public void forgetOwn() {
    own.forEach((key, definition) -> journal.add(new Change(key, definition)));
    own.clear();
    recent.clear();
  }

  /** Returns the definitions made since the last call that are still in force. */
  public List<Definition> takeRecent() {
    Map<String, Definition> latest = new LinkedHashMap<>();
    for (Definition definition : recent) {
      latest.put(key(definition.name()), definition);
    }
    recent.clear();
    return List.copyOf(latest.values());
  }

  public List<Definition> visible() {
    List<Definition> visible = new ArrayList<>(own.values());
    visible.addAll(library.definitions());
    return visible;
  }

  /** Says where a library has kept a name to itself, if one has. */
  public String privacyHint(String word) {
    Span hidden = library.findPrivate(word);
    return hidden == null ? "" : "it is private, at " + hidden.position();
  }

  /** Suggests a near miss among the built-in words, the definitions and some other names. */
  public String hint(String word, List<Help> vocabulary, Collection<String> others) {
    if (library.findOverloads(key(word)) != null) {
      return "its number of arguments varies, so only talc can call it";
    } else if (!privacyHint(word).isEmpty()) {
      return privacyHint(word);
    }
    List<String> candidates = new ArrayList<>(Help.allSpellings(vocabulary));
    candidates.removeIf(
        builtIn ->
            Spelling.nearest(word, List.of(builtIn)).isEmpty()
                || Lookalikes.mayBeAnotherFunction(key(word), key(builtIn)));
    visible().forEach(definition -> candidates.add(definition.name()));
    candidates.addAll(constantNames());
    candidates.addAll(others);
    return Spelling.hint(word, candidates);
  }

  /** Only the latest checkpoint can be restored. */
  public Runnable checkpoint() {
    journal.clear();
    return () -> {
      recent.clear();
      while (!journal.isEmpty()) {
        Change change = journal.remove(journal.size() - 1);
        own.compute(change.key(), (key, current) -> change.previous());
      }
    };
  }

  /**
   * The {@code ##} lines directly above a definition that starts its line, perhaps after a colon.
   */
  public static List<String> documentation(Span name) {
    String text = name.source().text();
    int at = name.start() - 1;
    while (at >= 0 && (text.charAt(at) == ' ' || text.charAt(at) == ':')) {
      at--;
    }
    Deque<String> lines = new ArrayDeque<>();
    while (at >= 0 && text.charAt(at) == '\n') {
      int above = text.lastIndexOf('\n', at - 1);
      String line = text.substring(above + 1, at).strip();
      if (line.startsWith("##")) {
        lines.push(line.substring(2).strip());
      } else if (!Allowances.isComment(line)) {
        break;
      }
      at = above;
    }
    return List.copyOf(lines);
  }
}
