package dev.stackyard.compiler.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stackyard.compiler.source.Encodings;
import dev.stackyard.compiler.source.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a stream that cannot be read twice. Without a byte-order mark it is UTF-8, and any byte
 * that does not fit that is Windows-1252.
 */
public final class TextStream extends Reader {
  private final String name;
  private final InputStream in;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
  private final CharBuffer chars = CharBuffer.allocate(1 << 16).flip();
  private @Nullable CharsetDecoder decoder;
  private boolean marked;
  private boolean ended;
  private long bytesRead;

  public TextStream(String name, InputStream in) {
    this.name = name;
    this.in = in;
  }

  /** Known once something has been read. */
  public boolean hasByteOrderMark() {
    return marked;
  }

  public long bytesRead() {
    return bytesRead;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended && !bytes.hasRemaining()) {
        return -1;
      }
      refill();
      decode(decoder == null ? chooseDecoder() : decoder);
    }
    int count = Math.min(length, chars.remaining());
    chars.get(buffer, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void refill() throws IOException {
    bytes.compact();
    int count = ended ? -1 : in.read(bytes.array(), bytes.position(), bytes.remaining());
    ended = count < 0;
    bytesRead += Math.max(count, 0);
    bytes.position(bytes.position() + Math.max(count, 0)).flip();
  }

  private CharsetDecoder chooseDecoder() throws IOException {
    // Waits for more only after a byte that is not ASCII, since a person may be at the other end.
    while (!ended && bytes.remaining() < 3 && bytes.get(0) < 0) {
      refill();
    }
    byte[] head = Arrays.copyOf(bytes.array(), Math.min(3, bytes.remaining()));
    Charset charset = Encodings.marked(head);
    marked = charset != null;
    bytes.position(Encodings.markLength(head));
    decoder = (charset == null ? UTF_8 : charset).newDecoder();
    return decoder;
  }

  private void decode(CharsetDecoder active) {
    chars.clear();
    while (active.decode(bytes, chars, ended).isError()) {
      if (marked) {
        throw new Failure(
            name + " is marked as " + active.charset() + " but is not valid " + active.charset());
      }
      chars.put(new String(new byte[] {bytes.get()}, Encodings.windows1252()));
    }
    chars.flip();
    for (int i = 0; i < chars.limit(); i++) {
      if (chars.get(i) == 0) {
        throw Encodings.notText(name);
      }
    }
  }
}
