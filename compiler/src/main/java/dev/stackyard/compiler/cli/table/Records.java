package dev.stackyard.compiler.cli.table;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordWrapper;
import dev.stackyard.compiler.source.Failure;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** Steps through CSV records. Each is held in one reused buffer, so cells cost no strings. */
final class Records extends AbstractBaseCsvCallbackHandler<Records> {
  /** Follows the text. If it does not arrive as a record of its own, a quote was left open. */
  private static final String END = "\n\0";

  private static final int MAX_CELL = 4 << 20;
  private static final int MAX_CELLS = 1 << 16;

  final Chars text = new Chars();
  private final String name;
  private final Iterator<Records> parser;
  private int[] ends = new int[16];
  private boolean[] quoted = new boolean[16];
  private int size;
  private long line;

  Records(String name, char separator, Reader... parts) {
    this.name = name;
    Deque<Reader> unread = new ArrayDeque<>(List.of(parts));
    parser =
        CsvReader.builder()
            .fieldSeparator(separator)
            .commentCharacter('\0') // There are no comments, but it must differ from the separator.
            .skipEmptyLines(false)
            .maxBufferSize(MAX_CELL)
            .build(this, new Terminated(unread))
            .iterator();
  }

  /** Reads several readers in turn, then ends the last line if it is open, then adds the mark. */
  private static final class Terminated extends Reader {
    private final Deque<Reader> unread;
    private char last = '\n';
    private boolean marked;

    Terminated(Deque<Reader> unread) {
      this.unread = unread;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      while (!unread.isEmpty()) {
        int count = unread.element().read(buffer, offset, length);
        if (count > 0) {
          last = buffer[offset + count - 1];
          return count;
        }
        unread.remove();
        if (unread.isEmpty() && !marked) {
          marked = true;
          unread.add(new StringReader(END.substring(last == '\n' || last == '\r' ? 1 : 0)));
        }
      }
      return -1;
    }

    @Override
    public void close() {}
  }

  /** Moves to the next record, and returns false if there is none. */
  boolean next() throws IOException {
    try {
      parser.next();
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    } catch (CsvParseException e) {
      if (e.getCause() instanceof Failure failure) {
        throw failure;
      }
      throw new Failure(
          name + ":" + line, "a cell is longer than the limit of 4 MiB; is a quote left open?");
    }
    boolean reachedEnd = text.length > 0 && text.array[text.length - 1] == '\0';
    if (reachedEnd && (text.length > 1 || size > 1)) {
      throw new Failure(
          name + ":" + line + ":" + size, "this cell's opening quote is never closed");
    }
    return !reachedEnd;
  }

  int size() {
    return size;
  }

  long line() {
    return line;
  }

  int start(int cell) {
    return cell == 0 ? 0 : ends[cell - 1];
  }

  int end(int cell) {
    return ends[cell];
  }

  String cell(int cell) {
    return new String(text.array, start(cell), end(cell) - start(cell));
  }

  List<String> cells() {
    return IntStream.range(0, size).mapToObj(this::cell).toList();
  }

  /** Appends the first cells as they were written, with empty ones for any that are missing. */
  void copyTo(Chars out, int count, char separator) {
    for (int cell = 0; cell < count; cell++) {
      if (cell > 0) {
        out.append(separator);
      }
      if (cell < size && separator == Style.ALIGNED) {
        out.append(cell(cell).replaceAll("\\p{Cntrl}", " "));
      } else if (cell < size && quoted[cell]) {
        out.append('"' + cell(cell).replace("\"", "\"\"") + '"');
      } else if (cell < size) {
        out.append(text.array, start(cell), end(cell) - start(cell));
      }
    }
  }

  @Override
  protected void handleBegin(long startingLineNumber) {
    line = startingLineNumber;
    size = 0;
    text.length = 0;
  }

  @Override
  protected void handleField(int index, char[] buffer, int offset, int length, boolean isQuoted) {
    if (size == MAX_CELLS) {
      throw new Failure(name + ":" + line, "this row has more than the limit of 65,536 cells");
    } else if (size == ends.length) {
      ends = Arrays.copyOf(ends, 2 * size);
      quoted = Arrays.copyOf(quoted, 2 * size);
    }
    text.append(buffer, offset, length);
    quoted[size] = isQuoted;
    ends[size++] = text.length;
  }

  @Override
  protected RecordWrapper<Records> buildRecord() {
    return wrapRecord(this);
  }
}
