package dev.stackyard.compiler.cli.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stackyard.compiler.source.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Cuts a stream of CSV into stretches of whole records, which can then be read side by side. */
final class Chunker {
  static final int MAX_ROW_BYTES = 8 << 20;

  private static final int SAMPLE_BYTES = 1 << 17;

  /** Enough for any titles, the header and a few rows, unless they are huge. */
  private static final int SAMPLE_LINES = 72;

  private final InputStream in;
  private final Bytes unread = new Bytes(SAMPLE_BYTES);
  private boolean ended;

  Chunker(InputStream in) {
    this.in = in;
  }

  /** Returns the start of the stream, which stays unread. */
  Records.Stretch sample() throws IOException {
    fill(SAMPLE_BYTES);
    while (!ended
        && unread.length < MAX_ROW_BYTES
        && unread.toString().lines().count() < (unread.length < 1 << 20 ? SAMPLE_LINES : 3)) {
      fill(2 * unread.length);
    }
    return held();
  }

  void skip(int count) {
    unread.length -= count;
    System.arraycopy(unread.array, count, unread.array, 0, unread.length);
  }

  /**
   * Returns about so many bytes, or null at the end. A stretch is not whole only if its first row
   * is too long.
   */
  Records.@Nullable Stretch next(int size, char separator) throws IOException {
    for (int wanted = size; ; wanted *= 2) {
      fill(wanted);
      int length = Math.min(wanted, unread.length);
      int cut = ended && length == unread.length ? length : endOfRecords(length, separator);
      if (cut > 0 || length > MAX_ROW_BYTES) {
        byte[] bytes = Arrays.copyOf(unread.array, cut);
        skip(cut);
        return new Records.Stretch(bytes, cut, cut > 0);
      } else if (length == 0) {
        return null;
      }
    }
  }

  private int endOfRecords(int length, char separator) {
    byte[] text = unread.array;
    if (new String(text, 0, length, ISO_8859_1).indexOf('"') < 0) {
      int end = text[Math.max(0, length - 1)] == '\r' ? length - 1 : length;
      while (end > 0 && text[end - 1] != '\n' && text[end - 1] != '\r') {
        end--;
      }
      return Math.max(0, end);
    }
    Records records = new Records("", new Records.Stretch(text, length, false), separator, 1);
    try {
      while (records.next()) {}
      return records.offset();
    } catch (Failure e) {
      // Whoever reads the stretch meets this again, and knows its line.
      return length;
    }
  }

  private Records.Stretch held() {
    return new Records.Stretch(unread.array, unread.length, ended);
  }

  private void fill(int length) throws IOException {
    while (!ended && unread.length < length) {
      unread.reserve(length - unread.length);
      int count = in.read(unread.array, unread.length, length - unread.length);
      ended = count < 0;
      unread.length += Math.max(count, 0);
    }
  }
}
