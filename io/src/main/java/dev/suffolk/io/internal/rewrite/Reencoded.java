package dev.suffolk.io.internal.rewrite;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/** Takes UTF-8, and writes it in another encoding. */
final class Reencoded extends OutputStream {
  private static final int CHUNK = 16 << 10;

  private final Writer out;
  private final CharsetDecoder decoder = UTF_8.newDecoder();
  private final ByteBuffer bytes = ByteBuffer.allocate(CHUNK);
  private final CharBuffer chars = CharBuffer.allocate(CHUNK);

  Reencoded(OutputStream out, Charset encoding) {
    this.out = new OutputStreamWriter(out, encoding.newEncoder());
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] source, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int count = Math.min(length - done, bytes.remaining());
      bytes.put(source, offset + done, count);
      done += count;
      CoderResult result = decoder.decode(bytes.flip(), chars.clear(), false);
      if (result.isError()) {
        result.throwException();
      }
      out.write(chars.array(), 0, chars.position());
      bytes.compact();
    }
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }
}
