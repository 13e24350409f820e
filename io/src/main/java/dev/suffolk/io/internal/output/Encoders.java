package dev.suffolk.io.internal.output;

import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4FrameOutputStream;
import net.jpountz.lz4.LZ4FrameOutputStream.BLOCKSIZE;
import net.jpountz.lz4.LZ4FrameOutputStream.FLG.Bits;
import net.jpountz.xxhash.XXHashFactory;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Compressors that write a checksum. They are set for speed, since arrays shrink little. */
final class Encoders {
  private static final int BUFFER_BYTES = 64 << 10;
  private static final long UNKNOWN_SIZE = -1;

  private Encoders() {}

  /** Returns the compressor that a file's name asks for, or {@code out} if it asks for none. */
  static OutputStream forName(String name, OutputStream out) throws IOException {
    return switch (name.substring(Math.max(0, name.lastIndexOf('.'))).toLowerCase(Locale.ROOT)) {
      case ".gz" -> new FastGzip(out);
      case ".lz4" -> lz4(out);
      case ".zst" -> new ZstdOutputStreamNoFinalizer(out).setChecksum(true);
      case ".xz" -> new XZOutputStream(out, new LZMA2Options(1));
      case ".bz2" -> new BZip2CompressorOutputStream(out);
      default -> out;
    };
  }

  private static OutputStream lz4(OutputStream out) throws IOException {
    return new LZ4FrameOutputStream(
        out,
        BLOCKSIZE.SIZE_1MB,
        UNKNOWN_SIZE,
        LZ4Factory.safeInstance().fastCompressor(),
        XXHashFactory.safeInstance().hash32(),
        Bits.BLOCK_INDEPENDENCE,
        Bits.CONTENT_CHECKSUM);
  }

  private static final class FastGzip extends GZIPOutputStream {
    FastGzip(OutputStream out) throws IOException {
      super(out, BUFFER_BYTES);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
