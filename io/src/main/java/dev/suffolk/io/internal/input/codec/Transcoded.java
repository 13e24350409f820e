package dev.suffolk.io.internal.input.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;

/** Text of another encoding, as UTF-8. All that precedes a malformed character is still read. */
final class Transcoded extends BulkStream {
  private static final int CHUNK = 16 << 10;

  private final InputStream source;
  private final CharsetDecoder decoder;
  private final CharsetEncoder encoder = UTF_8.newEncoder();
  private final ByteBuffer encoded = ByteBuffer.allocate(CHUNK).flip();
  private final CharBuffer chars = CharBuffer.allocate(CHUNK);
  private final ByteBuffer utf8 = ByteBuffer.allocate(3 * CHUNK).flip();
  private boolean sourceEnded;
  private boolean finished;
  private boolean malformed;

  Transcoded(InputStream source, Charset encoding) {
    this.source = source;
    this.decoder = encoding.newDecoder();
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    while (!utf8.hasRemaining()) {
      if (malformed) {
        throw new IOException(
            "the text isn't valid " + decoder.charset() + "; name its encoding with --encoding");
      }
      if (finished) {
        return -1;
      }
      convertChunk();
    }
    int count = Math.min(length, utf8.remaining());
    utf8.get(target, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  private void convertChunk() throws IOException {
    if (!sourceEnded) {
      encoded.compact();
      int count = source.read(encoded.array(), encoded.position(), encoded.remaining());
      sourceEnded = count < 0;
      encoded.position(encoded.position() + Math.max(0, count)).flip();
    }
    CoderResult decoding = decoder.decode(encoded, chars, sourceEnded);
    finished = sourceEnded && decoding.isUnderflow() && decoder.flush(chars).isUnderflow();
    CoderResult encoding = encoder.encode(chars.flip(), utf8.clear(), finished);
    malformed = decoding.isError() || encoding.isError();
    chars.compact();
    utf8.flip();
  }
}
