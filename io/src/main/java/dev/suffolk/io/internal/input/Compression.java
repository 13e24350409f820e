package dev.suffolk.io.internal.input;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The compressed forms that are read, each known by its first bytes. */
enum Compression {
  GZIP("gzip"),
  LZ4("LZ4"),
  ZSTD("zstd"),
  XZ("xz"),
  BZIP2("bzip2");

  final String title;

  Compression(String title) {
    this.title = title;
  }

  /** Returns the form of a stream, or null if it isn't compressed. */
  static @Nullable Compression of(Lookahead in) {
    if (in.has(0, "\037\213")) {
      return GZIP;
    }
    if (in.has(0, "\3757zXZ\0")) {
      return XZ;
    }
    if (in.has(0, "BZh") && (in.has(4, "1AY&SY") || in.has(4, "\027rE8P\220"))) {
      return BZIP2;
    }
    // LZ4 and zstd share their skippable frames, so the first real frame tells them apart.
    int frame = pastSkippableFrames(in);
    if (in.has(frame, "\004\"M\030")) {
      return LZ4;
    }
    return frame > 0 || in.has(0, "(\265/\375") ? ZSTD : null;
  }

  /** Returns a decoder of every member of a stream. */
  InputStream decoder(InputStream in) throws IOException {
    return switch (this) {
      case GZIP -> Decoders.Gzip.open(in);
      case LZ4 -> Lz4Frames.open(in);
      case ZSTD -> Decoders.Zstd.open(in);
      case XZ -> Decoders.Xz.open(in);
      case BZIP2 -> Decoders.Bzip2.open(in);
    };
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
