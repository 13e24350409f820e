package dev.suffolk.cli.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.io.internal.input.text.Utf8;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.util.HexFormat;

/**
 * Streams any bytes as the inside of a JSON string. A byte that isn't part of a UTF-8 character
 * becomes the escape of U+DC00 plus its value, which the JSON Lines reader turns back.
 */
final class JsonString extends OutputStream {

  private final Results out;
  private final CharsetDecoder decoder = UTF_8.newDecoder();
  private final ByteBuffer pending = ByteBuffer.allocate(Utf8.LONGEST_CHARACTER);
  private final CharBuffer decoded = CharBuffer.allocate(Utf8.LONGEST_CHARACTER);

  JsonString(Results out) {
    this.out = out;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    for (int i = offset; i < offset + length; i++) {
      write(bytes[i]);
    }
  }

  @Override
  public void write(int value) {
    byte next = (byte) value;
    if (next < 0) {
      writeNonAscii(next);
      return;
    }
    finish();
    switch (next) {
      case '"' -> out.print("\\\"");
      case '\\' -> out.print("\\\\");
      case '\n' -> out.print("\\n");
      case '\t' -> out.print("\\t");
      default -> {
        if (next < ' ') {
          escape(next);
        } else {
          out.write(next);
        }
      }
    }
  }

  /** Writes what was held back as the start of a character. */
  void finish() {
    for (int i = 0; i < pending.position(); i++) {
      escape(Utf8.RAW_BYTE | (pending.get(i) & 0xFF));
    }
    pending.clear();
  }

  private void writeNonAscii(byte next) {
    boolean continues = (next & 0xC0) == 0x80;
    if (!continues) {
      finish();
    }
    pending.put(next);
    boolean malformed =
        decoder.decode(pending.duplicate().flip(), decoded.clear(), false).isError();
    if (malformed) {
      finish();
    } else if (decoded.position() > 0) {
      out.write(pending.array(), 0, pending.position());
      pending.clear();
    }
  }

  private void escape(int unit) {
    out.print("\\u");
    out.print(HexFormat.of().toHexDigits((char) unit));
  }
}
