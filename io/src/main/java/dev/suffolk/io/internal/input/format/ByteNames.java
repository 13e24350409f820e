package dev.suffolk.io.internal.input.format;

import java.util.HexFormat;

/** Names a byte in a message, where it might not show. */
public final class ByteNames {
  private ByteNames() {}

  public static String of(int value) {
    if (value == ' ' || value == '\t') {
      return value == ' ' ? "a space (0x20)" : "a tab (\\t, 0x09)";
    }
    return value > ' ' && value < 0x7F
        ? "'" + (char) value + "'"
        : "the byte 0x" + HexFormat.of().withUpperCase().toHexDigits((byte) value);
  }
}
