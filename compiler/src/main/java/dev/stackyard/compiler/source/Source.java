package dev.stackyard.compiler.source;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** A named text, with one kind of line end, space and minus sign. */
public final class Source {
  public static final int MAX_BYTES = 16 << 20;

  private final String name;
  private final String text;
  private final int firstLine;
  private final Span start = new Span(this, 0, 0);
  private final int[] lineStarts;
  private final int[] lowSurrogates;

  public Source(String name, String text) {
    this(name, text, 1);
  }

  /** Makes a source that continues another, as each line of a session does. */
  public Source(String name, String text, int firstLine) {
    if (text.length() > MAX_BYTES) {
      throw tooLarge(name);
    }
    this.name = name;
    this.firstLine = firstLine;
    char[] chars = text.replace("\r\n", "\n").toCharArray();
    int lines = 1;
    int pairs = 0;
    for (int i = 0; i < chars.length; i++) {
      chars[i] = plain(chars[i]);
      lines += chars[i] == '\n' ? 1 : 0;
      pairs += Character.isLowSurrogate(chars[i]) ? 1 : 0;
    }
    this.text = new String(chars);
    lineStarts = new int[lines];
    lowSurrogates = new int[pairs];
    for (int i = chars.length - 1; i >= 0; i--) {
      if (chars[i] == '\n') {
        lineStarts[--lines] = i + 1;
      } else if (Character.isLowSurrogate(chars[i])) {
        lowSurrogates[--pairs] = i;
      }
    }
  }

  public static Source read(String name, Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return read(name, in);
    } catch (IOException e) {
      throw Failure.of("cannot read " + name, e);
    }
  }

  public static Source read(String name, InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw tooLarge(name);
    }
    return new Source(name, Encodings.decode(name, bytes));
  }

  /** Reads a source that ships beside a class. */
  public static Source bundled(Class<?> neighbour, String name) {
    try (InputStream in = requireNonNull(neighbour.getResourceAsStream(name))) {
      return read(name, in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Maps typographic spaces and minus signs to their ASCII forms. */
  public static char plain(char c) {
    return switch (c) {
      case '\r' -> '\n';
      case '\t', '\f', '\u00A0', '\u2007', '\u2009', '\u202F', '\uFEFF' -> ' ';
      case '−', '–' -> '-';
      default -> c;
    };
  }

  public String name() {
    return name;
  }

  /** The name without its folders, which must not find their way into a jar. */
  public String fileName() {
    return name.substring(
        Math.max(name.lastIndexOf('/'), name.lastIndexOf(File.separatorChar)) + 1);
  }

  public String text() {
    return text;
  }

  /** The position for a message about the source as a whole. */
  public Span start() {
    return start;
  }

  public Span span(int start, int end) {
    return new Span(this, start, end);
  }

  /** Finds a position again, if this source has it. */
  public Optional<Span> span(int line, int column, int length) {
    if (line < firstLine || line - firstLine >= lineStarts.length) {
      return Optional.empty();
    }
    int lineStart = lineStarts[line - firstLine];
    if (text.codePointCount(lineStart, text.length()) < column - 1) {
      return Optional.empty();
    }
    int start = text.offsetByCodePoints(lineStart, column - 1);
    return Optional.of(span(start, Math.min(start + length, text.length())));
  }

  int line(int offset) {
    return firstLine + countUpTo(lineStarts, offset) - 1;
  }

  int column(int offset) {
    int start = lineStart(offset);
    int pairs = countUpTo(lowSurrogates, offset - 1) - countUpTo(lowSurrogates, start - 1);
    return offset - start - pairs + 1;
  }

  int lineStart(int offset) {
    return lineStarts[line(offset) - firstLine];
  }

  int lineEnd(int offset) {
    int next = line(offset) - firstLine + 1;
    return next < lineStarts.length ? lineStarts[next] - 1 : text.length();
  }

  private static int countUpTo(int[] sorted, int limit) {
    int index = Arrays.binarySearch(sorted, limit);
    return index >= 0 ? index + 1 : -index - 1;
  }

  private static Failure tooLarge(String name) {
    return new Failure(name + " is larger than the limit of 16 MiB for a source");
  }
}
