package dev.suffolk.io.internal.input.codec;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.suffolk.memory.internal.NativeLibraries;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.ExtraField;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.XZInputStream;

/** The libraries' decoders. Each has a class of its own, so that it is loaded only when used. */
final class Decoders {
  private Decoders() {}

  /** The JDK's decoder is no use here: it takes a slow or damaged second member for the end. */
  static final class Gzip extends Members {
    private boolean lacksEndBlock;

    private Gzip(InputStream source) {
      super(Compression.GZIP, source);
    }

    static InputStream open(InputStream in) {
      return new Gzip(in);
    }

    @Override
    InputStream openMember(InputStream source) throws IOException {
      return GzipCompressorInputStream.builder()
          .setInputStream(source)
          .setOnMemberEnd(member -> lacksEndBlock = isBgzipData(member.getMetaData()))
          .get();
    }

    @Override
    boolean isTrailer(Lookahead rest) throws IOException {
      if (lacksEndBlock) {
        throw new EOFException("it lacks bgzip's end-of-file block");
      }
      return !resembles(rest, "\037\213\010");
    }

    // A writer that dies leaves whole blocks, so only the empty last one shows that none is lost.
    private static boolean isBgzipData(GzipParameters member) {
      ExtraField extra = member.getExtraField();
      return extra != null && extra.findFirstSubField("BC") != null && member.getTrailerISize() > 0;
    }
  }

  /** Frames with any window, those of {@code zstd --long=31} included. */
  static final class Zstd {
    private static final int LARGEST_WINDOW_BITS = 31;

    private Zstd() {}

    static InputStream open(InputStream in) throws IOException {
      NativeLibraries.prepare();
      try {
        return new ZstdInputStreamNoFinalizer(in).setLongMax(LARGEST_WINDOW_BITS);
      } catch (LinkageError failure) {
        throw NativeLibraries.failure("zstd", failure);
      }
    }
  }

  /** Streams whose dictionary fits in half the heap. */
  static final class Xz {
    private Xz() {}

    static InputStream open(InputStream in) throws IOException {
      return new XZInputStream(in, halfHeapKibibytes());
    }
  }

  /** The format that came before xz. It has no checksum, so nothing else may follow it. */
  static final class Lzma extends Members {
    private Lzma(InputStream source) {
      super(Compression.LZMA, source);
    }

    static InputStream open(InputStream in) {
      return new Lzma(in);
    }

    @Override
    InputStream openMember(InputStream source) throws IOException {
      LZMAInputStream member = new LZMAInputStream(source, halfHeapKibibytes());
      member.enableRelaxedEndCondition();
      return member;
    }

    @Override
    boolean isTrailer(Lookahead rest) {
      return rest.headLength() == 0;
    }
  }

  /** One stream, or the many of pbzip2. */
  static final class Bzip2 extends Members {
    private Bzip2(InputStream source) {
      super(Compression.BZIP2, source);
    }

    static InputStream open(InputStream in) {
      return new Bzip2(in);
    }

    @Override
    InputStream openMember(InputStream source) throws IOException {
      return new BZip2CompressorInputStream(source, false);
    }

    @Override
    boolean isTrailer(Lookahead rest) {
      return !resembles(rest, "BZh");
    }
  }

  private static int halfHeapKibibytes() {
    return (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 2048);
  }
}
