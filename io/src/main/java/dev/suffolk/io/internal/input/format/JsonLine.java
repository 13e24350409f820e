package dev.suffolk.io.internal.input.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.io.internal.input.text.ByteLanes;
import dev.suffolk.io.internal.input.text.TextScanner;
import dev.suffolk.io.internal.input.text.Utf8;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.util.function.ObjIntConsumer;

/**
 * The current line, for a JSON parser. Each read ends at a quote, so when the parser announces a
 * string, the string is still here and can be streamed as bytes. The parser then finds it empty.
 * Left to itself it would hold a whole document on the heap.
 */
final class JsonLine extends Reader {
  private static final int CHUNK = 8 << 10;

  private final TextScanner text;
  private final CharsetDecoder decoder = UTF_8.newDecoder();
  private final byte[] decoded = new byte[CHUNK + 2 * ByteLanes.SLACK];

  JsonLine(TextScanner text) {
    this.text = text;
  }

  @Override
  public int read(char[] chars, int offset, int most) {
    int first = text.peek();
    if (first == '\n') {
      return -1;
    }
    if (first >= 0x80) {
      return readBeyondAscii(CharBuffer.wrap(chars, offset, most));
    }
    byte[] bytes = text.buffer;
    int from = text.position;
    int count = 0;
    byte next = 0;
    while (next != '"' && count < most && (next = bytes[from + count]) >= 0 && next != '\n') {
      chars[offset + count++] = (char) next;
    }
    text.position += count;
    return count;
  }

  /** Hands over the bytes of the string that the parser has just announced, a piece at a time. */
  void takeString(ObjIntConsumer<byte[]> target) {
    int length = 0;
    for (int next; (next = text.peek()) != '"'; ) {
      if (next < ' ') {
        throw text.refusal(
            "the line isn't JSON (%s); mend it, or pass --format lines"
                .formatted(
                    next == '\n'
                        ? "a string doesn't end"
                        : "a string holds " + ByteNames.of(next)));
      }
      length = next == '\\' ? takeEscape(length) : takePlain(length);
      if (length >= CHUNK) {
        target.accept(decoded, length);
        length = 0;
      }
    }
    target.accept(decoded, length);
  }

  @Override
  public void close() {}

  /** Copies whole words, and keeps only what precedes the first byte that needs a closer look. */
  private int takePlain(int length) {
    byte[] source = text.buffer;
    int shift = length - text.position;
    for (int i = text.position; ; i += Long.BYTES) {
      long word = ByteLanes.get(source, i);
      ByteLanes.put(decoded, i + shift, word);
      long marks =
          ByteLanes.equalTo(word, '"') | ByteLanes.equalTo(word, '\\') | ByteLanes.below(word, ' ');
      if (marks != 0 || i + shift + Long.BYTES >= CHUNK) {
        text.position = i + ByteLanes.first(marks);
        return text.position + shift;
      }
    }
  }

  private int takeEscape(int length) {
    text.holds(JsonEscapes.LONGEST);
    int escape = JsonEscapes.length(text.buffer, text.position, text.limit);
    if (escape == 0) {
      throw text.refusal(
          "the line isn't JSON (a malformed escape); mend it, or pass --format lines");
    }
    text.position += escape;
    return JsonEscapes.decode(text.buffer, text.position - escape, escape, decoded, length);
  }

  private int readBeyondAscii(CharBuffer chars) {
    text.holds(Utf8.LONGEST_CHARACTER);
    int end = text.position;
    while (text.buffer[end] < 0 && end - text.position < CHUNK) {
      end++;
    }
    ByteBuffer bytes = ByteBuffer.wrap(text.buffer, text.position, end - text.position);
    int start = chars.position();
    decoder.decode(bytes, chars, false);
    text.position = bytes.position();
    return chars.position() - start;
  }
}
