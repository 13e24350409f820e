package dev.suffolk.io.internal.input.format;

import dev.suffolk.io.internal.input.text.Utf8;

/** The escapes of JSON strings, read from bytes. A surrogate pair is one escape. */
public final class JsonEscapes {
  public static final int LONGEST = 12;

  private static final int UNIT_BYTES = 6;
  private static final String LETTERS = "\"\\/bfnrt";
  private static final String MEANINGS = "\"\\/\b\f\n\r\t";

  private JsonEscapes() {}

  /** Returns the length of the escape whose backslash is at an offset, or 0 if it is malformed. */
  public static int length(byte[] bytes, int at, int limit) {
    if (at + 1 < limit && LETTERS.indexOf(bytes[at + 1]) >= 0) {
      return 2;
    }
    int unit = unit(bytes, at, limit);
    boolean pair =
        Character.isHighSurrogate((char) unit)
            && Character.isLowSurrogate((char) unit(bytes, at + UNIT_BYTES, limit));
    return unit < 0 ? 0 : pair ? LONGEST : UNIT_BYTES;
  }

  /** Writes the bytes that such an escape stands for at an offset, and returns their end. */
  public static int decode(byte[] bytes, int at, int length, byte[] target, int offset) {
    int point =
        length == 2
            ? MEANINGS.charAt(LETTERS.indexOf(bytes[at + 1]))
            : unit(bytes, at, at + length);
    if (length == LONGEST) {
      point = Character.toCodePoint((char) point, (char) unit(bytes, at + UNIT_BYTES, at + length));
    }
    return Utf8.put(point, target, offset);
  }

  /** Returns the value of an escape with four hex digits, or -1 if there is none. */
  private static int unit(byte[] bytes, int at, int limit) {
    if (at + UNIT_BYTES > limit || bytes[at] != '\\' || bytes[at + 1] != 'u') {
      return -1;
    }
    int unit = 0;
    for (int i = 2; i < UNIT_BYTES; i++) {
      unit = unit << 4 | Character.digit(bytes[at + i], 16);
    }
    return Math.max(-1, unit);
  }
}
