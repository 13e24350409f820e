package dev.suffolk.server.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.server.internal.run.Refusal;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.HexFormat;

/**
 * Decodes a part of a URL. A pattern may be any bytes, and the usual decoders refuse or replace
 * those that aren't UTF-8. Here they become U+DC00 plus their value, as in the commands' JSON.
 */
final class PercentEncoding {
  private static final int RAW_BYTE = 0xDC00;

  private PercentEncoding() {}

  static String decode(String encoded) {
    if (encoded.indexOf('%') < 0) {
      return encoded;
    }
    ByteBuffer bytes = unescape(encoded.getBytes(UTF_8));
    try {
      return UTF_8.newDecoder().decode(bytes.duplicate()).toString();
    } catch (CharacterCodingException notText) {
      StringBuilder raw = new StringBuilder();
      while (bytes.hasRemaining()) {
        byte next = bytes.get();
        raw.append((char) (next < 0 ? RAW_BYTE | (next & 0xFF) : next));
      }
      return raw.toString();
    }
  }

  private static ByteBuffer unescape(byte[] escaped) {
    ByteBuffer bytes = ByteBuffer.allocate(escaped.length);
    for (int i = 0; i < escaped.length; i += escaped[i] == '%' ? 3 : 1) {
      bytes.put(
          escaped[i] == '%'
              ? (byte) (digit(escaped, i + 1) << 4 | digit(escaped, i + 2))
              : escaped[i]);
    }
    return bytes.flip();
  }

  private static int digit(byte[] escaped, int i) {
    if (i >= escaped.length || !HexFormat.isHexDigit(escaped[i])) {
      throw Refusal.wrongCall("a % in the address lacks its two hex digits; write it as %25");
    }
    return HexFormat.fromHexDigit(escaped[i]);
  }
}
