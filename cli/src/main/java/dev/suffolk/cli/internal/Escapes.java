package dev.suffolk.cli.internal;

import java.util.Arrays;

/** The backslash escapes that keep a name or a pattern within its column and its line. */
final class Escapes {
  private static final String SPECIAL = "\t\n\r\\";
  private static final String LETTERS = "tnr\\";

  private Escapes() {}

  static void write(byte[] bytes, Results out) {
    int from = 0;
    for (int i = 0; i < bytes.length; i++) {
      int special = bytes[i] <= '\r' || bytes[i] == '\\' ? SPECIAL.indexOf(bytes[i]) : -1;
      if (special >= 0) {
        out.write(bytes, from, i - from);
        out.write('\\');
        out.write(LETTERS.charAt(special));
        from = i + 1;
      }
    }
    out.write(bytes, from, bytes.length - from);
  }

  /** Undoes {@link #write}. Any other backslash stands for itself. */
  static byte[] undo(byte[] escaped) {
    byte[] bytes = new byte[escaped.length];
    int length = 0;
    int i = 0;
    while (i < escaped.length) {
      boolean pair = escaped[i] == '\\' && i + 1 < escaped.length;
      int special = pair ? LETTERS.indexOf(escaped[i + 1]) : -1;
      bytes[length++] = special < 0 ? escaped[i] : (byte) SPECIAL.charAt(special);
      i += special < 0 ? 1 : 2;
    }
    return Arrays.copyOf(bytes, length);
  }
}
