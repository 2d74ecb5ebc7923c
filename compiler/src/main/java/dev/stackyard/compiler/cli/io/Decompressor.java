package dev.stackyard.compiler.cli.io;

import dev.stackyard.compiler.source.Failure;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Passes a stream on, and unpacks it if it is gzip. */
public final class Decompressor extends BulkInputStream {
  private static final int BUFFER_BYTES = 1 << 16;

  private final String name;
  private final PushbackInputStream raw;
  private @Nullable InputStream content;
  private volatile long bytesRead;

  public Decompressor(String name, InputStream in) {
    this.name = name;
    this.raw =
        new PushbackInputStream(in, 2) {
          @Override
          public int read(byte[] buffer, int offset, int length) throws IOException {
            // The superclass would wait for more after the bytes that were pushed back.
            int count =
                super.read(
                    buffer, offset, pos < buf.length ? Math.min(length, buf.length - pos) : length);
            count(count);
            return count;
          }

          /** Java 17 looks for a further gzip member only if this says that there are bytes. */
          @Override
          public int available() {
            return 1;
          }
        };
  }

  /** Of the stream as it is stored. */
  public long bytesRead() {
    return bytesRead;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    try {
      if (content == null) {
        content = startsAsGzip() ? new GZIPInputStream(raw, BUFFER_BYTES) : raw;
      }
      return content.read(buffer, offset, length);
    } catch (ZipException | EOFException e) {
      throw new Failure(name + " is gzip, but is damaged or cut short");
    }
  }

  @Override
  public void close() throws IOException {
    raw.close();
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the reading thread writes it.
  private void count(int bytes) {
    bytesRead += Math.max(0, bytes);
  }

  private boolean startsAsGzip() throws IOException {
    int first = raw.read();
    int second = first == (GZIPInputStream.GZIP_MAGIC & 0xFF) ? raw.read() : -1;
    for (int code : new int[] {second, first}) {
      if (code >= 0) {
        raw.unread(code);
      }
    }
    return second == GZIPInputStream.GZIP_MAGIC >> 8;
  }
}
