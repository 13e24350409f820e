package dev.suffolk.io.internal.input.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** Takes compression and encoding off a stream. It guesses no encoding. */
public final class Unwrapping implements AutoCloseable {
  /** UTF-32's little-endian mark starts as UTF-16's does, and so comes before it. */
  private static final List<ByteOrderMark> MARKS =
      List.of(
          ByteOrderMark.UTF_8,
          ByteOrderMark.UTF_32LE,
          ByteOrderMark.UTF_32BE,
          ByteOrderMark.UTF_16LE,
          ByteOrderMark.UTF_16BE);

  private static final long CHECKED_AHEAD = 8 << 20;

  private final String name;
  private final StringBuilder layers = new StringBuilder();
  private final Predicate<Lookahead> enough;
  private final List<Compression> compressions = new ArrayList<>();
  private Charset charset = UTF_8;
  private int markBytes;
  private Lookahead stream;

  public Unwrapping(String name, InputStream stored) {
    this(name, stored, head -> false);
  }

  /**
   * Looks no further ahead than {@code enough} asks, so that an open pipe needn't fill a buffer.
   */
  public Unwrapping(String name, InputStream stored, Predicate<Lookahead> enough) {
    this.name = name;
    this.enough = enough;
    this.stream = new Lookahead(stored, enough);
  }

  /** Returns the content, decompressed. */
  public Lookahead content() {
    Compression compression;
    while ((compression = Compression.of(stream)) != null) {
      if (compression == Compression.SKIPPABLE) {
        push("", new Decompressed(compression, stream));
        continue;
      }
      if (compressions.size() == Limits.COMPRESSION_LAYERS) {
        throw new BadInputException(
            "%s: compressed more than %d times over; decompress it first"
                .formatted(name, Limits.COMPRESSION_LAYERS));
      }
      compressions.add(compression);
      push(", " + compression.title, new Decompressed(compression, stream));
    }
    return stream;
  }

  /** Returns the content as UTF-8, past any byte-order mark. A mark outranks {@code encoding}. */
  public Lookahead text(@Nullable Charset encoding) {
    content();
    charset = Objects.requireNonNullElse(encoding, UTF_8);
    for (ByteOrderMark mark : MARKS) {
      if (stream.take(new String(mark.getBytes(), ISO_8859_1))) {
        charset = Charset.forName(mark.getCharsetName());
        markBytes = mark.length();
        break;
      }
    }
    if (!charset.equals(UTF_8)) {
      push(", " + charset.name(), new Transcoded(stream, charset));
    }
    return stream;
  }

  /** Reads on through compressed content for a while, and throws if that shows it to be damaged. */
  public void checkAhead() throws IOException {
    if (!compressions.isEmpty()) {
      IOUtils.skip(stream, CHECKED_AHEAD);
    }
  }

  /** Returns what was taken off, in the form ", gzip, UTF-16LE". */
  public String layers() {
    return layers.toString();
  }

  /** Tells whether the text is just the bytes that are stored. */
  public boolean isPlain() {
    return layers.isEmpty() && markBytes == 0;
  }

  /** Returns the compressions that were taken off, the outermost first. */
  public List<Compression> compressions() {
    return compressions;
  }

  public Charset charset() {
    return charset;
  }

  /** Returns the length of the text's byte-order mark, or 0. */
  public int markBytes() {
    return markBytes;
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }

  private void push(String title, InputStream layer) {
    layers.append(title);
    stream = new Lookahead(layer, enough);
  }
}
