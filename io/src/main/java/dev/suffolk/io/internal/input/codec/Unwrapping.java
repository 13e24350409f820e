package dev.suffolk.io.internal.input.codec;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.Doubt;
import dev.suffolk.io.internal.input.Doubts;
import dev.suffolk.io.internal.input.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Takes compression and encoding off a stream, and refuses what turns out not to be text. */
public final class Unwrapping implements AutoCloseable {
  public static final String UTF8_MARK = "\357\273\277";

  private static final String UNPACK = "unpack it and give the folder";
  private static final String SAMTOOLS = "convert it with samtools fastq";
  private static final List<Signature> FOREIGN =
      List.of(
          new Signature(0, "BAM\1", "a BAM file", SAMTOOLS),
          new Signature(0, "CRAM\2", "a CRAM file", SAMTOOLS),
          new Signature(0, "CRAM\3", "a CRAM file", SAMTOOLS),
          new Signature(0, "NCBI.sra", "an SRA archive", "convert it with fasterq-dump"),
          new Signature(0, "C'A\032", "a 2bit file", "convert it with twoBitToFa"),
          new Signature(0, "PAR1\025", "a Parquet file", "convert it to JSON Lines"),
          new Signature(0, "PK\3\4", "a zip archive", UNPACK),
          new Signature(0, "PK\5\6", "a zip archive", UNPACK),
          new Signature(0, "7z\274\257'\034", "a 7z archive", UNPACK),
          new Signature(0, "Rar!\032\7", "a RAR archive", UNPACK),
          new Signature(257, "ustar\0", "a tar archive", UNPACK),
          new Signature(257, "ustar  \0", "a tar archive", UNPACK),
          new Signature(0, "LZIP\1", "an lzip stream", "pipe it through lzip -dc"),
          new Signature(0, "\037\235\220", "a compress (.Z) stream", "pipe it through gzip -dc"));

  private final String name;
  private final StringBuilder layers = new StringBuilder();
  private final Doubts doubts;
  private final Predicate<Lookahead> enough;
  private final List<Compression> compressions = new ArrayList<>();
  private @Nullable Charset charset;
  private boolean hadMark;
  private Lookahead stream;

  public Unwrapping(String name, InputStream stored, Doubts doubts) {
    this(name, stored, doubts, head -> false);
  }

  /**
   * Looks no further ahead than {@code enough} asks, so that an open pipe needn't fill a buffer.
   */
  public Unwrapping(String name, InputStream stored, Doubts doubts, Predicate<Lookahead> enough) {
    this.name = name;
    this.doubts = doubts;
    this.enough = enough;
    this.stream = new Lookahead(stored, enough);
  }

  /** Returns the text, past any byte-order mark. A mark outranks {@code encoding}. */
  public Lookahead text(@Nullable Charset encoding) {
    decompress();
    Signature.refuse(FOREIGN, name, stream);
    charset = takeByteOrderMark();
    hadMark = charset != null;
    if (charset == null) {
      charset = encoding;
    }
    if (charset == null) {
      refuseUnmarkedUtf16();
    } else if (!charset.equals(UTF_8)) {
      push(charset.name(), new Transcoded(stream, charset));
    }
    return stream;
  }

  /** Returns what was taken off, in the form ", gzip, UTF-16LE". */
  public String layers() {
    return layers.toString();
  }

  /** Tells whether the text is just the bytes that are stored. */
  public boolean isPlain() {
    return layers.isEmpty() && !hadMark;
  }

  /** Returns the compressions that were taken off, the outermost first. */
  public List<Compression> compressions() {
    return compressions;
  }

  /** Returns the text's encoding, or null if its bytes are taken as they are. */
  public @Nullable Charset charset() {
    return charset;
  }

  /** Tells whether the text started with a byte-order mark. */
  public boolean hadMark() {
    return hadMark;
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }

  private void push(String title, InputStream layer) {
    layers.append(", ").append(title);
    stream = new Lookahead(layer, enough);
  }

  private void decompress() {
    Compression compression;
    for (int depth = 0; (compression = Compression.of(stream)) != null; depth++) {
      if (depth == Limits.COMPRESSION_LAYERS) {
        throw new BadInputException(
            name + ": compressed more than " + depth + " times over; decompress it first");
      }
      compressions.add(compression);
      push(compression.title, new Decompressed(compression, stream, this::warnOfTrailer));
    }
  }

  private void warnOfTrailer() {
    doubts.raise(
        Doubt.TRAILING_BYTES,
        () -> name + ": trailing bytes after the end of the compressed stream are left out");
  }

  private @Nullable Charset takeByteOrderMark() {
    if (stream.take(UTF8_MARK)) {
      return UTF_8;
    }
    if (stream.take("\377\376\0\0")) {
      return Charset.forName("UTF-32LE");
    }
    if (stream.take("\0\0\376\377")) {
      return Charset.forName("UTF-32BE");
    }
    if (stream.take("\377\376")) {
      return UTF_16LE;
    }
    return stream.take("\376\377") ? UTF_16BE : null;
  }

  private void refuseUnmarkedUtf16() {
    int units = stream.headLength() / 2;
    if (units < 4 || stream.headLength() % 2 == 1) {
      return;
    }
    int[] asciiUnits = new int[2];
    for (int i = 0; i < 2 * units; i++) {
      int next = stream.at(i);
      if (next >= '\t' && next < 0x7F && stream.at(i ^ 1) == 0) {
        asciiUnits[i & 1]++;
      }
    }
    if (4 * Math.max(asciiUnits[0], asciiUnits[1]) > 3 * units) {
      throw new BadInputException(
          ("%s: this looks like UTF-16 without a byte-order mark; pass --encoding %s,"
                  + " or --encoding UTF-8 to take its bytes as they are")
              .formatted(name, asciiUnits[0] > asciiUnits[1] ? UTF_16LE : UTF_16BE));
    }
  }
}
