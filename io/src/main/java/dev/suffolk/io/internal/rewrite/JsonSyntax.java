package dev.suffolk.io.internal.rewrite;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;

/**
 * Finds a top-level string field in a line of JSON, and counts its bytes as the first reading
 * decoded them. A parser is no help here, since the escapes that stay must keep their spelling.
 */
final class JsonSyntax implements RecordSyntax {
  /** The escapes of these surrogates stand for single bytes. */
  private static final int FIRST_BYTE_ESCAPE = 0xDC80;

  private static final int LAST_BYTE_ESCAPE = 0xDCFF;
  private static final int REPLACEMENT = 0xFFFD;
  private static final int HEX_DIGITS = 4;

  private final CopyingScanner text;
  private final byte[] field;

  JsonSyntax(CopyingScanner text, String field) {
    this.text = text;
    this.field = field.getBytes(UTF_8);
  }

  @Override
  public void enter() throws IOException {
    int depth = 0;
    boolean nameIsNext = false;
    while (true) {
      int next = text.take();
      if (next == '"' && nameIsNext && takeNameOfField()) {
        text.passUntil('"', '"', Long.MAX_VALUE);
        text.take();
        return;
      }
      switch (next) {
        case '"' -> {
          passString();
          nameIsNext = false;
        }
        case '{', '[' -> nameIsNext = ++depth == 1;
        case '}', ']' -> depth--;
        case ',' -> nameIsNext = depth == 1;
        default -> {}
      }
    }
  }

  @Override
  public void pass(long bytes) throws IOException {
    long left = bytes - text.passUntil('\\', '"', bytes);
    while (left > 0 && text.take() == '\\') {
      left -= length(takeEscape());
      left -= text.passUntil('\\', '"', left);
    }
    if (left != 0) {
      throw new RecordMismatch();
    }
  }

  @Override
  public boolean isAtEnd() throws IOException {
    return text.peek(0) == '"';
  }

  /** Takes a name if it is the field's, and else stops within it. */
  private boolean takeNameOfField() throws IOException {
    int matched = 0;
    while (!isAtEnd()) {
      int next = text.take();
      for (byte value : next == '\\' ? bytesOf(takeEscape()) : new byte[] {(byte) next}) {
        if (matched == field.length || field[matched++] != value) {
          return false;
        }
      }
    }
    if (matched < field.length) {
      return false;
    }
    text.take();
    return true;
  }

  private void passString() throws IOException {
    text.passUntil('\\', '"', Long.MAX_VALUE);
    while (text.take() == '\\') {
      text.take();
      text.passUntil('\\', '"', Long.MAX_VALUE);
    }
  }

  /** Takes what follows a backslash, or a surrogate pair's first, and returns its code point. */
  private int takeEscape() throws IOException {
    int letter = text.take();
    if (letter != 'u') {
      int control = "bfnrt".indexOf(letter);
      return control < 0 ? letter : "\b\f\n\r\t".charAt(control);
    }
    char unit = takeHex();
    if (Character.isHighSurrogate(unit)
        && text.peek(0) == '\\'
        && text.peek(1) == 'u'
        && Character.isLowSurrogate(peekHex(2))) {
      text.take();
      text.take();
      return Character.toCodePoint(unit, takeHex());
    }
    return Character.isSurrogate(unit) && !isByte(unit) ? REPLACEMENT : unit;
  }

  private char takeHex() throws IOException {
    char unit = peekHex(0);
    for (int i = 0; i < HEX_DIGITS; i++) {
      text.take();
    }
    return unit;
  }

  private char peekHex(int ahead) throws IOException {
    int unit = 0;
    for (int i = 0; i < HEX_DIGITS; i++) {
      unit = unit << 4 | Character.digit(text.peek(ahead + i), 16);
    }
    return (char) unit;
  }

  private static boolean isByte(int codePoint) {
    return codePoint >= FIRST_BYTE_ESCAPE && codePoint <= LAST_BYTE_ESCAPE;
  }

  private static int length(int codePoint) {
    if (codePoint < 0x80 || isByte(codePoint)) {
      return 1;
    }
    return codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
  }

  private static byte[] bytesOf(int codePoint) {
    return isByte(codePoint)
        ? new byte[] {(byte) codePoint}
        : Character.toString(codePoint).getBytes(UTF_8);
  }
}
