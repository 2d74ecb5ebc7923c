package dev.stackyard.compiler.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Detects the encoding of a user's file: UTF-16 by its mark, UTF-8 if that fits, else Windows-1252.
 */
public final class Encodings {
  private Encodings() {}

  public static String decode(String name, byte[] bytes) {
    Charset marked = marked(bytes);
    int start = markLength(bytes);
    ByteBuffer content = ByteBuffer.wrap(bytes, start, bytes.length - start);
    String text;
    try {
      text = (marked == null ? UTF_8 : marked).newDecoder().decode(content).toString();
    } catch (CharacterCodingException e) {
      if (marked != null) {
        throw new Failure(name + " is marked as " + marked + " but is not valid " + marked);
      }
      text = new String(bytes, windows1252());
    }
    if (text.indexOf('\0') >= 0) {
      throw notText(name);
    }
    return text;
  }

  /** Returns the encoding that a byte-order mark announces, if there is one. */
  public static @Nullable Charset marked(byte[] head) {
    if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
      return UTF_8;
    } else if (startsWith(head, 0xFF, 0xFE)) {
      return StandardCharsets.UTF_16LE;
    }
    return startsWith(head, 0xFE, 0xFF) ? StandardCharsets.UTF_16BE : null;
  }

  public static int markLength(byte[] head) {
    Charset marked = marked(head);
    return marked == null ? 0 : marked.equals(UTF_8) ? 3 : 2;
  }

  public static Charset windows1252() {
    return Charset.forName("windows-1252");
  }

  public static Failure notText(String name) {
    return new Failure(
        name + " is not text, or is UTF-16 without a byte-order mark; save it as UTF-8");
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
