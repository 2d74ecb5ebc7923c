package dev.stackyard.compiler.cli.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;

/** A source of bytes whose reader can stop waiting. */
interface Feed extends Closeable {
  /** Returns the number of bytes read, 0 if none came in time, or -1 at the end. */
  int read(byte[] buffer, int offset, int length, long timeoutNanos) throws IOException;

  /** A file never pauses, so it is read directly. */
  record OfFile(InputStream in) implements Feed {
    @Override
    public int read(byte[] buffer, int offset, int length, long timeoutNanos) throws IOException {
      return in.read(buffer, offset, length);
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
