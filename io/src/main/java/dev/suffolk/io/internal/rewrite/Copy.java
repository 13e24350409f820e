package dev.suffolk.io.internal.rewrite;

import dev.suffolk.io.internal.input.text.Reading;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/** Takes a text's UTF-8 in order, and writes the stretches that stay as its file has them. */
interface Copy {
  /** Takes the next bytes. Stretches that are kept and dropped meet between characters. */
  void take(byte[] bytes, int offset, int length, boolean kept) throws IOException;

  /**
   * Follows a file of another encoding, and copies its own bytes. Encoding the text again would
   * change them, since a character may have several spellings.
   */
  final class OfEncoded implements Copy {
    private final InputStream source;
    private final OutputStream out;
    private final CharsetDecoder decoder;
    private final ByteBuffer encoded = ByteBuffer.allocate(Reading.BUFFER_BYTES).flip();
    private final CharBuffer chars = CharBuffer.allocate(Reading.BUFFER_BYTES);

    OfEncoded(InputStream source, Charset encoding, OutputStream out) {
      this.source = source;
      this.decoder = encoding.newDecoder();
      this.out = out;
    }

    @Override
    public void take(byte[] bytes, int offset, int length, boolean kept) throws IOException {
      int units = 0;
      for (int i = offset; i < offset + length; i++) {
        // A character counts at its first byte, and twice if it takes a surrogate pair.
        units += (bytes[i] & 0xC0) == 0x80 ? 0 : (bytes[i] & 0xF8) == 0xF0 ? 2 : 1;
      }
      while (units > 0) {
        int from = encoded.position();
        chars.clear().limit(Math.min(units, chars.capacity()));
        CoderResult result = decoder.decode(encoded, chars, false);
        units -= chars.position();
        if (kept) {
          out.write(encoded.array(), from, encoded.position() - from);
        }
        if (result.isError()
            || (units > 0 && chars.position() == 0 && (result.isOverflow() || !fill()))) {
          throw new RecordMismatch();
        }
      }
    }

    private boolean fill() throws IOException {
      int count = source.read(encoded.compact().array(), encoded.position(), encoded.remaining());
      encoded.position(encoded.position() + Math.max(0, count)).flip();
      return count > 0;
    }
  }
}
