package dev.suffolk.io.internal.output;

import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import dev.suffolk.io.internal.input.codec.Compression;
import dev.suffolk.memory.internal.NativeLibraries;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4FrameOutputStream;
import net.jpountz.lz4.LZ4FrameOutputStream.BLOCKSIZE;
import net.jpountz.lz4.LZ4FrameOutputStream.FLG.Bits;
import net.jpountz.xxhash.XXHashFactory;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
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

  /**
   * Writes some content through layers of compression, from the outermost in, and closes the file.
   */
  static void write(OutputStream file, List<Compression> compressions, OutputFile.Content content)
      throws IOException {
    try (file) {
      OutputStream out = file;
      for (Compression compression : compressions) {
        out = of(compression, out);
      }
      content.writeTo(out);
      // Only success ends the compressed stream, so that the reader of a pipe sees a failure.
      out.close();
    }
  }

  private static OutputStream of(Compression compression, OutputStream out) throws IOException {
    return switch (compression) {
      case GZIP -> new FastGzip(out);
      case BGZIP -> new Bgzip(out);
      case LZ4 -> lz4(out);
      case ZSTD -> zstd(out);
      case XZ -> new XZOutputStream(out, new LZMA2Options(1));
      case BZIP2 -> new BZip2CompressorOutputStream(out);
      case LZMA ->
          new LZMAOutputStream(out, new LZMA2Options(1), UNKNOWN_SIZE) {
            @Override
            public void flush() {
              // The format has no way to, and the library would throw.
            }
          };
      case SKIPPABLE -> out;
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
