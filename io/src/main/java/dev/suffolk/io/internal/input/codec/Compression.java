package dev.suffolk.io.internal.input.codec;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The compressed forms. A reader knows each by its first bytes, and a writer by a file's name. */
public enum Compression {
  GZIP("gzip", "gz", "gzip"),
  BGZIP("bgzip", "bgz", "bgzf"),
  LZ4("LZ4", "lz4"),
  ZSTD("zstd", "zst", "zstd"),
  XZ("xz", "xz"),
  BZIP2("bzip2", "bz2", "bzip2"),
  LZMA("LZMA", "lzma"),
  /** Frames that hold no content. LZ4 and zstd share them, so only what follows tells which. */
  SKIPPABLE("LZ4 or zstd");

  private static final int GZIP_EXTRA_FIELD = 4;
  private static final int LZMA_HEADER_BYTES = 13;
  private static final int LZMA_USUAL_PROPERTIES = 0x5D;
  private static final int LZMA_LAST_PROPERTIES = 224;
  private static final long LZMA_LEAST_DICTIONARY = 4 << 10;

  final String title;

  private final String extensions;

  Compression(String title, String... extensions) {
    this.title = title;
    this.extensions = " " + String.join(" ", extensions) + " ";
  }

  /** Returns the form that an extension in lower case stands for, if any. */
  public static @Nullable Compression named(String extension) {
    for (Compression form : values()) {
      if (form != SKIPPABLE && form.extensions.contains(" " + extension + " ")) {
        return form;
      }
    }
    return null;
  }

  /** Returns the form of a stream, or null if it isn't compressed. */
  public static @Nullable Compression of(Lookahead in) {
    if (in.has(0, "\037\213")) {
      return in.at(3) == GZIP_EXTRA_FIELD && in.has(12, "BC") ? BGZIP : GZIP;
    }
    if (in.has(0, "\3757zXZ\0")) {
      return XZ;
    }
    if (in.has(0, "BZh") && (in.has(4, "1AY&SY") || in.has(4, "\027rE8P\220"))) {
      return BZIP2;
    }
    if (isLzma(in)) {
      return LZMA;
    }
    if (in.has(0, "\004\"M\030") || in.has(0, "\002!L\030")) {
      return LZ4;
    }
    if (in.at(0) >> 4 == 5 && in.has(1, "*M\030")) {
      return SKIPPABLE;
    }
    return in.has(0, "(\265/\375") ? ZSTD : null;
  }

  /** Returns a decoder of every member of a stream. */
  InputStream decoder(InputStream in) throws IOException {
    return switch (this) {
      case GZIP, BGZIP -> Decoders.Gzip.open(in);
      case LZ4 -> Lz4Frames.open(in);
      case ZSTD -> Decoders.Zstd.open(in);
      case XZ -> Decoders.Xz.open(in);
      case BZIP2 -> Decoders.Bzip2.open(in);
      case LZMA -> Decoders.Lzma.open(in);
      case SKIPPABLE -> pastSkippableFrames(in);
    };
  }

  /** LZMA has no magic number, so this asks for a header such as its encoders write. */
  private static boolean isLzma(Lookahead in) {
    if (in.at(LZMA_HEADER_BYTES) != 0 || in.at(0) > LZMA_LAST_PROPERTIES) {
      return false;
    }
    long dictionary = in.at(1) | in.at(2) << 8 | in.at(3) << 16 | (long) in.at(4) << 24;
    boolean unknownSize = in.has(5, "\377".repeat(Long.BYTES));
    boolean usual = in.at(0) == LZMA_USUAL_PROPERTIES && in.has(10, "\0\0\0");
    return dictionary >= LZMA_LEAST_DICTIONARY
        && dictionary % LZMA_LEAST_DICTIONARY == 0
        && (unknownSize || usual);
  }

  private static InputStream pastSkippableFrames(InputStream stored) throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(stored));
    Compression next;
    while ((next = of(Lookahead.peek(in, Integer.BYTES))) == SKIPPABLE) {
      in.skipNBytes(Integer.BYTES);
      in.skipNBytes(Integer.toUnsignedLong(Integer.reverseBytes(in.readInt())));
    }
    if (next == null && in.read() >= 0) {
      throw new IOException("something else follows a frame");
    }
    return in;
  }
}
