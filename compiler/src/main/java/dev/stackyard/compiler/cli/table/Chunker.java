package dev.stackyard.compiler.cli.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stackyard.compiler.source.Failure;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Cuts a stream of CSV into chunks of whole records, which can then be read side by side. */
final class Chunker {
  static final int MAX_ROW_BYTES = 8 << 20;

  private static final int SAMPLE_BYTES = 1 << 17;

  /** Enough for any titles, the header and a few rows, unless they are huge. */
  private static final int SAMPLE_LINES = 72;

  /** How long rows may wait for more rows. The sample waits longer, since it settles the layout. */
  private static final long PATIENCE_NANOS = 50_000_000;

  private static final long SAMPLE_PATIENCE_NANOS = 300_000_000;

  private final Feed in;
  private final Bytes unread = new Bytes(SAMPLE_BYTES);
  private boolean ended;
  private boolean paused;

  Chunker(Feed in) {
    this.in = in;
  }

  /** Returns the start of the stream, which stays unread. After a pause, it waits for more. */
  Records.Chunk sample() throws IOException {
    fill(Math.max(SAMPLE_BYTES, paused ? unread.length + 1 : 0), SAMPLE_PATIENCE_NANOS);
    while (!ended
        && !paused
        && unread.length < MAX_ROW_BYTES
        && unread.toString().lines().count() < (unread.length < 1 << 20 ? SAMPLE_LINES : 3)) {
      fill(2 * unread.length, SAMPLE_PATIENCE_NANOS);
    }
    return held();
  }

  /** Whether the latest call returned early, because the input was slow to come. */
  boolean isPaused() {
    return paused;
  }

  void skip(int count) {
    // The rows that were sampled are ready, so the next call must not wait for further ones.
    paused = false;
    drop(count);
  }

  private void drop(int count) {
    unread.length -= count;
    System.arraycopy(unread.array, count, unread.array, 0, unread.length);
  }

  /**
   * Returns about {@code size} bytes, fewer or none after a pause, or null at the end. A chunk is
   * not whole only if its first row is too long.
   */
  Records.@Nullable Chunk next(int size, char separator) throws IOException {
    for (int wanted = size; ; wanted *= 2) {
      fill(wanted, PATIENCE_NANOS);
      int length = Math.min(wanted, unread.length);
      int cut = ended && length == unread.length ? length : endOfRecords(length, separator);
      if (cut > 0 || paused || length > MAX_ROW_BYTES) {
        byte[] bytes = Arrays.copyOf(unread.array, cut);
        drop(cut);
        return new Records.Chunk(bytes, cut, cut > 0 || paused);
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
    Records records = new Records("", new Records.Chunk(text, length, false), separator, 1);
    try {
      while (records.next()) {}
      return records.offset();
    } catch (Failure e) {
      // The batch's reader hits this error again, and reports it with its line.
      return length;
    }
  }

  private Records.Chunk held() {
    return new Records.Chunk(unread.array, unread.length, ended);
  }

  /** After a pause all output is flushed, so the first read may block without limit. */
  private void fill(int length, long patienceNanos) throws IOException {
    if (paused && unread.length < length) {
      read(length, Long.MAX_VALUE);
    }
    paused = false;
    long deadline = System.nanoTime() + patienceNanos;
    while (!ended && !paused && unread.length < length) {
      paused = read(length, deadline - System.nanoTime()) == 0;
    }
  }

  private int read(int length, long timeoutNanos) throws IOException {
    unread.reserve(length - unread.length);
    int count = in.read(unread.array, unread.length, length - unread.length, timeoutNanos);
    ended = count < 0;
    unread.length += Math.max(count, 0);
    return count;
  }
}
