package dev.stackyard.compiler.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stackyard.compiler.source.Encodings;
import dev.stackyard.compiler.source.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Turns a stream that cannot be read twice into UTF-8. Unless its encoding is marked or given, it
 * is UTF-8 already, and any byte that does not fit that is {@link Western}.
 */
public final class Utf8Stream extends BulkInputStream {
  private static final int BLOCK = 1 << 16;

  private final String name;
  private final InputStream in;
  private final String remedy;
  private final ByteBuffer raw = ByteBuffer.allocate(BLOCK).flip();
  private final CharBuffer chars = CharBuffer.allocate(BLOCK);
  private ByteBuffer ready = ByteBuffer.allocate(0);
  private @Nullable Charset declared;
  private @Nullable CharsetDecoder decoder;
  private @Nullable Western western;
  private boolean marked;
  private boolean ended;

  /** The remedy says what to do about text that is in some other encoding. */
  public Utf8Stream(String name, InputStream in, @Nullable Charset given, String remedy) {
    this.name = name;
    this.in = in;
    this.declared = given;
    this.remedy = remedy;
  }

  /** Known once something has been read. */
  public boolean hasByteOrderMark() {
    return marked;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    while (!ready.hasRemaining()) {
      if (ended && !raw.hasRemaining()) {
        return -1;
      }
      refill();
      ready = convert(decoder == null ? chooseDecoder() : decoder);
    }
    int count = Math.min(length, ready.remaining());
    ready.get(buffer, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void refill() throws IOException {
    raw.compact();
    int count = ended ? -1 : in.read(raw.array(), raw.position(), raw.remaining());
    ended = count < 0;

    raw.position(raw.position() + Math.max(count, 0)).flip();
  }

  private CharsetDecoder chooseDecoder() throws IOException {
    // Waits for more only after a byte that is not ASCII, since a person may be at the other end.
    while (!ended && raw.remaining() < 3 && raw.get(0) < 0) {
      refill();
    }
    byte[] head = Arrays.copyOf(raw.array(), Math.min(3, raw.remaining()));
    Charset announced = Encodings.marked(head);
    marked = announced != null;
    declared = marked ? announced : declared;
    raw.position(Encodings.markLength(head));
    decoder = (declared == null ? UTF_8 : declared).newDecoder();
    return decoder;
  }

  private ByteBuffer convert(CharsetDecoder active) {
    if (active.charset().equals(UTF_8) && isPlainAscii()) {
      ByteBuffer same = raw.slice();
      raw.position(raw.limit());
      return same;
    }
    chars.clear();
    for (int judgedUpTo = 0; active.decode(raw, chars, ended).isError(); ) {
      if (declared != null) {
        throw new Failure(
            name
                + " is "
                + (marked ? "marked" : "given")
                + " as "
                + declared
                + " but is not valid "
                + declared);
      }
      western = western == null ? new Western() : western;
      if (raw.position() >= judgedUpTo) {
        judgedUpTo = western.judge(raw.array(), raw.position(), raw.limit());
      }
      chars.put(western.decode(raw.get()));
    }
    String text = chars.flip().toString();
    if (text.indexOf('\0') >= 0) {
      throw new Failure(name + " is not text, or is UTF-16 without a byte-order mark; " + remedy);
    } else if (western != null && !western.isPlausible()) {
      throw new Failure(name + " is not UTF-8, and does not look like Western text; " + remedy);
    }
    return ByteBuffer.wrap(text.getBytes(UTF_8));
  }

  /** A byte b is from 1 to 127 if neither b nor b - 1 has its top bit set. */
  private boolean isPlainAscii() {
    byte[] bytes = raw.array();
    int signs = 0;
    for (int i = raw.position(), end = raw.limit(); i < end; i++) {
      signs |= bytes[i] | (bytes[i] - 1);
    }
    return signs >= 0;
  }
}
