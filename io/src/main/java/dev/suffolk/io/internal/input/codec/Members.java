package dev.suffolk.io.internal.input.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.io.internal.input.Limits;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * The members of a joined stream, decoded one by one so that what follows each can be judged:
 * another member, padding, data that would be lost, or damage.
 */
abstract class Members extends BulkStream {
  private static final int BUFFER_BYTES = 16 << 10;

  /** Enough to know any compression by. */
  private static final int PEEKED_BYTES = 14;

  /** The stream is whole, but more than padding follows it. */
  static final class Trailer extends IOException {
    private static final long serialVersionUID = 1;

    Trailer(Compression compression) {
      super(
          ("text or other data follows the end of the %s stream; remove it, or compress it and append that."
                  + " --format files takes the file's bytes as they are")
              .formatted(compression.title));
    }
  }

  private final InputStream stored;
  private final InputStream source;

  private final Compression compression;
  private @Nullable InputStream member;
  private boolean last;

  Members(Compression compression, InputStream stored) {
    this.compression = compression;
    this.stored = stored;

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
    skipZeros();
    Lookahead rest = Lookahead.peek(source, PEEKED_BYTES);
    Compression following = Compression.of(rest);
    if ((following == Compression.BGZIP ? Compression.GZIP : following) == compression) {
      return openMember(source);
    }
    last = true;
    if (!isTrailer(rest) && following == null) {
      throw new IOException("what follows a member is no whole member");
    }
    if (following == null) {
      requirePadding();
      return InputStream.nullInputStream();
    }
    InputStream decoder = following.decoder(source);
    return following == Compression.SKIPPABLE ? new Unwrapping("", decoder).content() : decoder;
  }

  /** Zeros fill the last block of a tape or a disk, and hold nothing that could be lost. */
  private void skipZeros() throws IOException {
    long skipped = 0;
    do {
      source.mark(1);
    } while (source.read() == 0 && skipped++ < Limits.SKIPPED_BYTES);
    source.reset();
  }

  /** Passes over a few bytes that are blank or no text, as gzip does. */
  private void requirePadding() throws IOException {
    byte[] rest = source.readNBytes(Limits.TRAILER_BYTES + 1);
    String text = new String(rest, UTF_8);
    // A word in Latin-1, or a line in UTF-16, is text too.
    boolean isText =
        text.matches("[\\s[^\\p{Cntrl}\\uFFFD]]*")
            || text.replace("\0", "").matches("(?s).*(\\p{Alnum}{3}.?\\r?\\n|[ -~]{8}).*");
    if (rest.length > Limits.TRAILER_BYTES || (isText && !text.isBlank())) {
      throw new Trailer(compression);
    }
  }
}
