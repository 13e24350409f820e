package dev.suffolk.io.internal.input.codec;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The compressed forms that are read, each known by its first bytes. */
public enum Compression {
  GZIP("gzip"),
  LZ4("LZ4"),
  ZSTD("zstd"),
  XZ("xz"),
  BZIP2("bzip2"),
  LZMA("LZMA");

  private static final int LZMA_HEADER_BYTES = 13;
  private static final int LZMA_USUAL_PROPERTIES = 0x5D;
  private static final int LZMA_LAST_PROPERTIES = 224;
  private static final long LZMA_LEAST_DICTIONARY = 4 << 10;

  final String title;

  Compression(String title) {
    this.title = title;
  }

  /** Returns the form of a stream, or null if it isn't compressed. */
  public static @Nullable Compression of(Lookahead in) {
    if (in.has(0, "\037\213")) {
      return GZIP;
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
    // LZ4 and zstd share their skippable frames, so the first real frame tells them apart.
    int frame = pastSkippableFrames(in);
    if (in.has(frame, "\004\"M\030") || in.has(frame, "\002!L\030")) {
      return LZ4;
    }
    return frame > 0 || in.has(0, "(\265/\375") ? ZSTD : null;
  }

  /** Returns a decoder of every member of a stream, which tells of any bytes that follow them. */
  InputStream decoder(InputStream in, Runnable trailer) throws IOException {
    return switch (this) {
      case GZIP -> Decoders.Gzip.open(in, trailer);
      case LZ4 -> Lz4Frames.open(in);
      case ZSTD -> Decoders.Zstd.open(in);
      case XZ -> Decoders.Xz.open(in);
      case BZIP2 -> Decoders.Bzip2.open(in, trailer);
      case LZMA -> Decoders.Lzma.open(in, trailer);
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

  private static int pastSkippableFrames(Lookahead in) {
    int offset = 0;
    while (in.at(offset) >> 4 == 5 && in.has(offset + 1, "*M\030")) {
      if (!in.has(offset + 6, "\0\0")) {
        return in.headLength();
      }
      offset += 8 + in.at(offset + 4) + (in.at(offset + 5) << 8);
    }
    return offset;
  }
}
