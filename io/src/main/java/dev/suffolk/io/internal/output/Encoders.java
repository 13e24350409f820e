package dev.suffolk.io.internal.output;

import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import dev.suffolk.io.internal.input.codec.Compression;
import dev.suffolk.memory.internal.NativeLibraries;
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
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.LZMAOutputStream;
import org.tukaani.xz.XZOutputStream;

/**
 * Compressors, with a checksum where the format has one. They are set for speed, since arrays
 * shrink little.
 */
final class Encoders {
  private static final int BUFFER_BYTES = 64 << 10;
  private static final long UNKNOWN_SIZE = -1;

  private Encoders() {}

  /** Returns the compressor that a file's name asks for, or {@code out} if it asks for none. */
  static OutputStream forName(String name, OutputStream out) throws IOException {
    Compression compression = named(name);
    return compression == null ? out : of(compression, out);
  }

  /** Returns the compression that a file's name asks for, if any. */
  static @Nullable Compression named(String name) {
    return switch (name.substring(Math.max(0, name.lastIndexOf('.'))).toLowerCase(Locale.ROOT)) {
      case ".gz" -> Compression.GZIP;
      case ".lz4" -> Compression.LZ4;
      case ".zst", ".zstd" -> Compression.ZSTD;
      case ".xz" -> Compression.XZ;
      case ".bz2" -> Compression.BZIP2;
      case ".lzma" -> Compression.LZMA;
      default -> null;
    };
  }

  static OutputStream of(Compression compression, OutputStream out) throws IOException {
    return switch (compression) {
      case GZIP -> new FastGzip(out);
      case LZ4 -> lz4(out);
      case ZSTD -> zstd(out);
      case XZ -> new XZOutputStream(out, new LZMA2Options(1));
      case BZIP2 -> new BZip2CompressorOutputStream(out);
      case LZMA -> new LZMAOutputStream(out, new LZMA2Options(1), UNKNOWN_SIZE);
    };
  }

  private static OutputStream zstd(OutputStream out) throws IOException {
    NativeLibraries.prepare();
    try {
      return new ZstdOutputStreamNoFinalizer(out).setChecksum(true);
    } catch (LinkageError failure) {
      throw NativeLibraries.failure("zstd", failure);
    }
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
