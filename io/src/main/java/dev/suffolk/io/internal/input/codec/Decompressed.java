package dev.suffolk.io.internal.input.codec;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.MemoryLimitException;

/** The content of a compressed stream. Whatever its decoder throws is put in words for users. */
final class Decompressed extends BulkStream {
  private final Compression compression;
  private final InputStream source;

  private @Nullable InputStream decoder;
  private @Nullable RuntimeException sourceFailure;

  Decompressed(Compression compression, InputStream source) {
    this.compression = compression;
    this.source = source;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    try {
      if (decoder == null) {
        decoder = compression.decoder(new Watched());
      }
      return decoder.read(target, offset, length);
    } catch (IOException | RuntimeException e) {
      if (sourceFailure != null) {
        throw sourceFailure;
      }
      if (e instanceof Members.Trailer trailer) {
        throw trailer;
      }
      throw new IOException("the " + compression.title + " stream " + explain(e), e);
    } catch (LinkageError e) {
      throw new IOException(
          "the %s decoder can't be loaded (%s); decompress the file first"
              .formatted(compression.title, e.getMessage()),
          e);
    }
  }

  @Override
  public void close() throws IOException {
    (decoder == null ? source : decoder).close();
  }

  private static String explain(Exception failure) {
    String detail = failure.getMessage() == null ? "" : " (" + failure.getMessage() + ")";
    if (failure instanceof MemoryLimitException) {
      return "needs a larger Java heap" + detail + "; raise -Xmx, or pipe it through xz -dc";
    }
    String cause = failure instanceof EOFException ? "is truncated" : "is damaged or truncated";
    return cause + detail + "; copy or make the file again";
  }

  /** Notes what the source throws, which is its owner's exception and no sign of damage. */
  private final class Watched extends FilterInputStream {
    Watched() {
      super(source);
    }

    @Override
    public int read() throws IOException {
      try {
        return in.read();
      } catch (RuntimeException e) {
        sourceFailure = e;
        throw e;
      }
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      try {
        return in.read(target, offset, length);
      } catch (RuntimeException e) {
        sourceFailure = e;
        throw e;
      }
    }
  }
}
