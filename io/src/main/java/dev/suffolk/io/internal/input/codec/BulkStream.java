package dev.suffolk.io.internal.input.codec;

import java.io.IOException;
import java.io.InputStream;

/** A stream that a {@link Lookahead} reads, and so has to be quick only for arrays. */
public abstract class BulkStream extends InputStream {
  @Override
  public abstract int read(byte[] target, int offset, int length) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
  }
}
