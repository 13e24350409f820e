package dev.suffolk.io.internal.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;

/**
 * The one place where a Java string becomes bytes and back. A byte that isn't UTF-8 stands as the
 * lone surrogate U+DC00 plus its value, as in Python. Any other lone surrogate is U+FFFD.
 */
public final class Utf8 {
  public static final int RAW_BYTE = 0xDC00;
  public static final int LONGEST_CHARACTER = 4;

  private static final int REPLACEMENT = 0xFFFD;

  private Utf8() {}

  public static byte[] bytes(String text) {
    int plain = 0;
    while (plain < text.length() && !Character.isSurrogate(text.charAt(plain))) {
      plain++;
    }
    if (plain == text.length()) {
      return text.getBytes(UTF_8);
    }
    byte[] bytes = new byte[Math.multiplyExact(3, text.length())];
    int length = 0;
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      length = put(text.codePointAt(i), bytes, length);
    }
    return Arrays.copyOf(bytes, length);
  }

  public static String text(byte[] bytes) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put((char) (RAW_BYTE | (in.get() & 0xFF)));
    }
    return out.flip().toString();
  }

  /** Writes the bytes of a code point at an offset, and returns their end. */
  public static int put(int codePoint, byte[] target, int offset) {
    if (codePoint < 0x80 || (codePoint & ~0x7F) == RAW_BYTE + 0x80) {
      target[offset] = (byte) codePoint;
      return offset + 1;
    }
    int point = Character.getType(codePoint) == Character.SURROGATE ? REPLACEMENT : codePoint;
    int trailing = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    target[offset] = (byte) ((0xFF80 >> trailing) | (point >> (6 * trailing)));
    for (int i = 1; i <= trailing; i++) {
      target[offset + i] = (byte) (0x80 | ((point >> (6 * (trailing - i))) & 0x3F));
    }
    return offset + trailing + 1;
  }
}
