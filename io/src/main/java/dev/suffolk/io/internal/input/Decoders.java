package dev.suffolk.io.internal.input;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.ExtraField;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.tukaani.xz.XZInputStream;

/** The libraries' decoders. Each has a class of its own, so that it is loaded only when used. */
final class Decoders {
  private Decoders() {}

  /** The JDK's decoder is no use here: it takes a slow or damaged second member for the end. */
  static final class Gzip extends FilterInputStream {
    private boolean lacksEndBlock;

    private Gzip(InputStream source) throws IOException {
      super(source);
      in =
          GzipCompressorInputStream.builder()
              .setInputStream(source)
              .setDecompressConcatenated(true)
              .setOnMemberEnd(member -> lacksEndBlock = isBgzipData(member.getMetaData()))
              .get();
    }

    static InputStream open(InputStream in) throws IOException {
      return new Gzip(in);
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      int count = in.read(target, offset, length);
      if (count < 0 && lacksEndBlock) {
        throw new EOFException("it lacks bgzip's end-of-file block");
      }
      return count;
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
      return new ZstdInputStreamNoFinalizer(in).setLongMax(LARGEST_WINDOW_BITS);
    }
  }

  /** Streams whose dictionary fits in half the heap. */
  static final class Xz {
    private Xz() {}

    static InputStream open(InputStream in) throws IOException {
      long halfHeapKibibytes = Runtime.getRuntime().maxMemory() / 2048;
      return new XZInputStream(in, (int) Math.min(Integer.MAX_VALUE, halfHeapKibibytes));
    }
  }

  /** One stream, or the many of pbzip2. */
  static final class Bzip2 {
    private Bzip2() {}

    static InputStream open(InputStream in) throws IOException {
      return new BZip2CompressorInputStream(in, true);
    }
  }
}
