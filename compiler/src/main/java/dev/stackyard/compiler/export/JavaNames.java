package dev.stackyard.compiler.export;

import dev.stackyard.compiler.source.Failure;
import dev.stackyard.compiler.source.Span;
import java.lang.module.ModuleFinder;
import java.lang.reflect.Modifier;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Spells the names of definitions and files as Java identifiers. */
public final class JavaNames {
  private static final Set<String> KEYWORDS =
      Set.of(
          ("_ abstract assert boolean break byte case catch char class const continue default do"
                  + " double else enum extends false final finally float for goto if implements"
                  + " import instanceof int interface long native new null package private"
                  + " protected public return short static strictfp super switch synchronized this"
                  + " throw throws transient true try void volatile while")
              .split(" ", -1));

  private static final Set<String> NOT_FOR_CLASSES =
      Set.of("permits", "record", "sealed", "var", "yield");

  /** A static method without parameters would clash with these methods of Object. */
  static final Set<String> OBJECT_METHODS =
      Set.of(
          "clone", "finalize", "getClass", "hashCode", "notify", "notifyAll", "toString", "wait");

  private static final String SYMBOLS = "+-*/^%<>=!?.,:;'\"&|~@$#\\()[]{}`";
  private static final List<String> SPELT =
      List.of(
          ("plus minus times div pow percent less greater equals bang query dot comma colon"
                  + " semicolon prime quote and or tilde at dollar hash backslash open close"
                  + " openBracket closeBracket openBrace closeBrace backtick")
              .split(" ", -1));

  private JavaNames() {}

  /** {@code AREA_CIRCLE} gives {@code areaCircle}, and {@code *C} gives {@code timesC}. */
  static String method(String name) {
    StringBuilder spaced = new StringBuilder();
    name.codePoints().forEach(c -> spaced.append(spell(c)));
    StringBuilder camel = new StringBuilder();
    for (String word : spaced.toString().strip().split(" +", -1)) {
      boolean capitals = word.equals(word.toUpperCase(Locale.ROOT));
      camel.append(withInitial(capitals ? word.toLowerCase(Locale.ROOT) : word, !camel.isEmpty()));
    }
    return legal(camel.toString());
  }

  /**
   * Java forbids the name of the outer class, Javadoc that of the method, and the Maven plugin has
   * taken {@code Code}.
   */
  static String record(String method, String outer) {
    String name = withInitial(method, true);
    return name.equals(method) || name.equalsIgnoreCase(outer) || name.equalsIgnoreCase("Code")
        ? name + "Result"
        : name;
  }

  /** A parameter keeps its spelling if Java allows that. */
  static String parameter(String name) {
    return isIdentifier(name) ? legal(name) : method(name.replaceAll("[ .]", "_"));
  }

  /** Makes a run of letters and digits usable as an identifier. */
  static String legal(String name) {
    String started = name.isEmpty() || Character.isDigit(name.codePointAt(0)) ? "_" + name : name;
    return KEYWORDS.contains(started) ? started + "_" : started;
  }

  /** Java would take {@code wait(5)} and {@code wait(5, 1)} for calls of Object's methods too. */
  static boolean clashesWithObjectMethod(String name, int parameters) {
    return parameters == 0 ? OBJECT_METHODS.contains(name) : name.equals("wait") && parameters <= 2;
  }

  /** {@code beam-optics.pol} gives {@code BeamOptics}. */
  public static String classFor(String fileName) {
    if (fileName.contains("\uFFFD")) {
      throw new Failure(
          "cannot name a class after "
              + Span.quote(fileName)
              + ", since Java could not decode that name; run in a UTF-8 locale, as with LC_ALL=C.UTF-8");
    }
    int dot = fileName.lastIndexOf('.');
    // macOS may store an accent as a character of its own.
    String stem =
        Normalizer.normalize(
            fileName.substring(0, dot > 0 ? dot : fileName.length()), Normalizer.Form.NFC);
    StringBuilder name = new StringBuilder();
    for (String word : stem.split("[^\\p{L}\\p{Nd}]+", -1)) {
      name.append(withInitial(word, true));
    }
    String className = name.isEmpty() ? "Program" : legal(name.toString());
    return isInJavaLang(className) ? className + "Library" : className;
  }

  public static String simpleName(String className) {
    return className.substring(className.lastIndexOf('.') + 1);
  }

  /** Says why a class cannot have a name, or nothing if it can. */
  public static String classNameProblem(String className) {
    String[] parts = className.split("\\.", -1);
    for (String part : parts) {
      if (!isIdentifier(part)) {
        return Span.quote(part) + " is not a Java identifier";
      } else if (KEYWORDS.contains(part)) {
        return Span.quote(part) + " is a Java keyword";
      }
    }
    if (NOT_FOR_CLASSES.contains(parts[parts.length - 1])) {
      return "Java does not allow that name for a class";
    } else if (className.startsWith("java.") || className.startsWith("dev.stackyard.runtime.")) {
      return "that package is reserved";
    } else if (parts.length == 1 && isInJavaLang(className)) {
      return "it would hide java.lang." + className + " from its callers; put it in a package";
    } else if (parts.length > 1 && isInJdk(className.substring(0, className.lastIndexOf('.')))) {
      return "that package belongs to the JDK, which would hide the class";
    }
    return className.length() > 1_000 ? "it is longer than 1,000 characters" : "";
  }

  private static boolean isInJavaLang(String simpleName) {
    Class<?> type = Class.forName(Object.class.getModule(), "java.lang." + simpleName);
    return type != null && Modifier.isPublic(type.getModifiers());
  }

  private static boolean isInJdk(String packageName) {
    return ModuleFinder.ofSystem().findAll().stream()
        .anyMatch(module -> module.descriptor().packages().contains(packageName));
  }

  private static boolean isIdentifier(String text) {
    return !text.isEmpty()
        && Character.isJavaIdentifierStart(text.codePointAt(0))
        && text.codePoints()
            .allMatch(
                c -> Character.isJavaIdentifierPart(c) && !Character.isIdentifierIgnorable(c));
  }

  private static String spell(int c) {
    if (Character.isLetterOrDigit(c)) {
      return Character.toString(c);
    } else if (c == '_') {
      return " ";
    }
    int symbol = SYMBOLS.indexOf(c);
    return " " + (symbol >= 0 ? SPELT.get(symbol) : "u" + Integer.toHexString(c)) + " ";
  }

  private static String withInitial(String word, boolean capital) {
    if (word.isEmpty()) {
      return word;
    }
    int first = word.codePointAt(0);
    return Character.toString(capital ? Character.toUpperCase(first) : Character.toLowerCase(first))
        + word.substring(Character.charCount(first));
  }
}
