package dev.suffolk.io.internal.input.codec;

import dev.suffolk.io.internal.input.Limits;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * The members of a joined stream, decoded one by one so that what follows each can be judged:
 * another member, padding, a trailer that the codec's own tool passes over, or damage.
 */
abstract class Members extends BulkStream {
  private static final int BUFFER_BYTES = 16 << 10;
  private static final int PEEKED_BYTES = 14;

  private final InputStream stored;
  private final InputStream source;
  private final Runnable trailer;
  private final Compression compression;
  private @Nullable InputStream member;
  private boolean last;

  Members(Compression compression, InputStream stored, Runnable trailer) {
    this.compression = compression;
    this.stored = stored;
    this.trailer = trailer;
    this.source =
        new BufferedInputStream(stored, BUFFER_BYTES) {
          @Override
          public void close() {
            // The next member needs it.
          }
        };
  }

  /** Returns a decoder that stops reading where its member ends. */
  abstract InputStream openMember(InputStream source) throws IOException;

  /** Tells whether the stream may end before these bytes, which start no member and may be none. */
  abstract boolean isTrailer(Lookahead rest) throws IOException;

  /** Tells whether some bytes are a magic number that is cut short, or has one wrong byte. */
  static boolean resembles(Lookahead rest, String magic) {
    int length = Math.min(rest.headLength(), magic.length());
    int equal = 0;
    for (int i = 0; i < length; i++) {
      equal += rest.at(i) == magic.charAt(i) ? 1 : 0;
    }
    return length > 0 && equal >= Math.min(length, magic.length() - 1);
  }

  @Override
  public final int read(byte[] target, int offset, int length) throws IOException {
    if (member == null) {
      member = openMember(source);
    }
    int count;
    while ((count = member.read(target, offset, length)) < 0 && !last) {
      member.close();
      member = next();
    }
    return count;
  }

  @Override
  public final void close() throws IOException {
    try (stored) {
      if (member != null) {
        member.close();
      }
    }
  }

  private InputStream next() throws IOException {
    source.mark(PEEKED_BYTES);
    byte[] peeked = source.readNBytes(PEEKED_BYTES);
    source.reset();
    Lookahead rest = new Lookahead(peeked, peeked.length);
    Compression following = Compression.of(rest);
    if (following == compression) {
      return openMember(source);
    }
    last = true;
    if (!isTrailer(rest) && following == null) {
      throw new IOException("what follows a member is no whole member");
    }
    if (following != null) {
      return following.decoder(source, trailer);
    }
    skipPadding();
    return InputStream.nullInputStream();
  }

  /** Zeros fill the last block of a tape or a disk, and hold nothing that could be lost. */
  private void skipPadding() throws IOException {
    int next = source.read();
    for (long skipped = 0; next == 0 && skipped < Limits.SKIPPED_BYTES; skipped++) {
      next = source.read();
    }
    if (next >= 0) {
      trailer.run();
    }
  }
}
