package dev.suffolk.io.internal.input.source;

import java.util.Arrays;

/** The backslash escapes with which results write a name, and BED files bring it back. */
public final class NameEscapes {
  public static final String SPECIAL = "\t\n\r\\";
  public static final String LETTERS = "tnr\\";

  private NameEscapes() {}

  /** Undoes them. Any other backslash stands for itself. */
  public static byte[] undo(byte[] escaped) {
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
