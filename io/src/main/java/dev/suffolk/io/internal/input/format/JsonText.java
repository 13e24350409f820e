package dev.suffolk.io.internal.input.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.io.internal.input.text.ByteLanes;
import dev.suffolk.io.internal.input.text.TextScanner;
import java.io.ByteArrayOutputStream;
import java.io.Reader;
import java.io.Writer;
import java.util.regex.Pattern;

/**
 * Carries bytes through a JSON parser, which works on characters, whether or not they are UTF-8.
 *
 * <p>A byte above 127 goes in as the lone surrogate U+DC00 plus its value, and comes out of this
 * writer as that byte. What the parser makes of escapes comes out as UTF-8, with U+FFFD for any
 * other lone surrogate.
 */
final class JsonText extends Writer {
  private static final int RAW = 0xDC00;
  private static final int REPLACEMENT = 0xFFFD;
  private static final int CHUNK = 4 << 10;
  private static final int ESCAPE_BYTES = 6;
  private static final byte[] REPLACEMENT_ESCAPE = "\\ufffd".getBytes(UTF_8);
  private static final Pattern HIGH_DIGITS = Pattern.compile("(?i)d[89ab]\\p{XDigit}{2}");

  /** Takes the bytes in {@code [0, length)}. */
  interface Target {
    void accept(byte[] bytes, int length);
  }

  private final Target target;
  private final byte[] bytes = new byte[CHUNK + 2 * Integer.BYTES];
  private int length;
  private char highSurrogate;

  JsonText(Target target) {
    this.target = target;
  }

  /** Returns a reader that ends where the current line does. */
  static Reader lineReader(TextScanner text) {
    return new Reader() {
      @Override
      public int read(char[] chars, int offset, int most) {
        if (text.peek() == '\n') {
          return -1;
        }
        text.holds(ESCAPE_BYTES + 1);
        int from = text.position;
        int count = mendEscapes(text.buffer, from, text.lineEnd(), most) - from;
        for (int i = 0; i < count; i++) {
          byte next = text.buffer[from + i];
          chars[offset + i] = (char) (next & (RAW | 0xFF));
        }
        text.position += count;
        return count;
      }

      @Override
      public void close() {}
    };
  }

  /**
   * A high surrogate's escape would pair up with a byte above 127 that follows it, so it becomes
   * that of U+FFFD. Returns where to stop, which is before any escape that can't be judged yet.
   */
  private static int mendEscapes(byte[] bytes, int from, int lineEnd, int most) {
    int end = Math.min(lineEnd, from + most);
    for (int i = from; i < end; ) {
      long marks = ByteLanes.equalTo(ByteLanes.get(bytes, i), '\\');
      i += ByteLanes.first(marks);
      if (marks == 0) {
        continue;
      }
      if (i + ESCAPE_BYTES >= end && i > from) {
        return Math.min(i, end);
      }
      if (i + ESCAPE_BYTES < lineEnd && bytes[i + ESCAPE_BYTES] < 0 && isHighEscape(bytes, i)) {
        System.arraycopy(REPLACEMENT_ESCAPE, 0, bytes, i, ESCAPE_BYTES);
      }
      i += 2;
    }
    return end;
  }

  private static boolean isHighEscape(byte[] bytes, int at) {
    return bytes[at + 1] == 'u'
        && HIGH_DIGITS.matcher(new String(bytes, at + 2, ESCAPE_BYTES - 2, ISO_8859_1)).matches();
  }

  /** Returns the string that one from the parser stands for. */
  static String decode(String parsed) {
    for (int i = 0; i < parsed.length(); i++) {
      if (Character.isSurrogate(parsed.charAt(i))) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        try (JsonText writer = new JsonText((bytes, length) -> all.write(bytes, 0, length))) {
          writer.write(parsed.toCharArray(), 0, parsed.length());
        }
        return all.toString(UTF_8);
      }
    }
    return parsed;
  }

  @Override
  public void write(char[] chars, int offset, int count) {
    for (int i = offset; i < offset + count; i++) {
      char next = chars[i];
      if (highSurrogate == 0 && (next < 0x80 || (next & 0xFF80) == RAW + 0x80)) {
        bytes[length++] = (byte) next;
      } else {
        putEscaped(next);
      }
      if (length >= CHUNK) {
        flush();
      }
    }
  }

  @Override
  public void flush() {
    target.accept(bytes, length);
    length = 0;
  }

  /** Ends a string. The writer is then ready for another. */
  @Override
  public void close() {
    if (highSurrogate != 0) {
      highSurrogate = 0;
      put(REPLACEMENT);
    }
    flush();
  }

  private void putEscaped(char next) {
    char high = highSurrogate;
    highSurrogate = 0;
    if (high != 0 && Character.isLowSurrogate(next)) {
      put(Character.toCodePoint(high, next));
      return;
    }
    if (high != 0) {
      put(REPLACEMENT);
    }
    if (Character.isHighSurrogate(next)) {
      highSurrogate = next;
    } else {
      put(Character.isLowSurrogate(next) ? REPLACEMENT : next);
    }
  }

  private void put(int codePoint) {
    int trailing = codePoint < 0x80 ? 0 : codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
    int lead = trailing == 0 ? 0 : 0xFF80 >> trailing;
    bytes[length++] = (byte) (lead | (codePoint >> (6 * trailing)));
    for (int shift = 6 * (trailing - 1); shift >= 0; shift -= 6) {
      bytes[length++] = (byte) (0x80 | ((codePoint >> shift) & 0x3F));
    }
  }
}
