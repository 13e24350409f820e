package dev.suffolk.cli.internal.console;

import static dev.suffolk.io.internal.input.source.NameEscapes.LETTERS;
import static dev.suffolk.io.internal.input.source.NameEscapes.SPECIAL;

/** The backslash escapes that keep a name or a pattern within its column and its line. */
public final class Escapes {
  private Escapes() {}

  public static void write(byte[] bytes, Results out) {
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
}
