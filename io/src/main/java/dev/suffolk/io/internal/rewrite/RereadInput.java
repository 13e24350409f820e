package dev.suffolk.io.internal.rewrite;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.text.Reading;
import dev.suffolk.io.internal.scratch.ScratchFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntConsumer;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import org.jspecify.annotations.Nullable;

/**
 * An input that is read twice. A pipe is copied to a temporary file the first time. A file must
 * have the same size and checksum the second time.
 */
public final class RereadInput implements AutoCloseable {
  private final String name;
  private final @Nullable Path file;
  private final @Nullable ScratchFile copy;
  private final long fileSize;
  private final Checksum checksum = new CRC32C();
  private long length;

  public RereadInput(Input input, Path tmp) {
    this.name = input.name();
    this.file =
        input instanceof Input.OfPath given && Files.isRegularFile(given.path())
            ? given.path()
            : null;
    this.fileSize = sizeNow();
    this.copy = file == null ? new ScratchFile(tmp) : null;
  }

  /** Returns how many stored bytes the first reading took. */
  public long length() {
    return length;
  }

  /** Returns the stream for the first reading, given the input's stored bytes. */
  public InputStream first(InputStream stored) {
    return new Stored(stored) {
      @Override
      public int read(byte[] target, int offset, int most) throws IOException {
        int count = stored.read(target, offset, most);
        if (count > 0) {
          checksum.update(target, offset, count);
          if (copy != null) {
            copy.write(length, ByteBuffer.wrap(target, offset, count));
          }
          length += count;
        }
        return count;
      }
    };
  }

  /** Opens the second reading, which tells {@code progress} of each piece that it reads. */
  Second second(IntConsumer progress) throws IOException {
    if (sizeNow() != fileSize) {
      throw changed(null);
    }
    return new Second(
        file == null ? InputStream.nullInputStream() : Files.newInputStream(file), progress);
  }

  String name() {
    return name;
  }

  BadInputException changed(@Nullable Throwable cause) {
    Reading.stopIfInterrupted();
    return new BadInputException(
        name + " changed between its two readings; run again when nothing writes to it", cause);
  }

  @Override
  public void close() {
    if (copy != null) {
      copy.close();
    }
  }

  private long sizeNow() {
    try {
      return file == null ? 0 : Files.size(file);
    } catch (IOException gone) {
      return -1;
    }
  }

  /** The bytes that the first reading took, as they are now. */
  final class Second extends Stored {
    private final Checksum again = new CRC32C();
    private final IntConsumer progress;
    private long done;

    private Second(InputStream source, IntConsumer progress) {
      super(source);
      this.progress = progress;
    }

    @Override
    public int read(byte[] target, int offset, int most) throws IOException {
      if (done == length) {
        return -1;
      }
      int count = (int) Math.min(most, length - done);
      if (copy == null) {
        count = source.read(target, offset, count);
      } else {
        copy.read(done, ByteBuffer.wrap(target, offset, count));
      }
      if (count > 0) {
        again.update(target, offset, count);
        done += count;
        progress.accept(count);
      }
      return count;
    }

    /** Reads what a decoder has left, and refuses the input if it differs. */
    void requireUnchanged() throws IOException {
      transferTo(OutputStream.nullOutputStream());
      if (done != length || again.getValue() != checksum.getValue() || sizeNow() != fileSize) {
        throw changed(null);
      }
    }
  }

  private abstract static class Stored extends InputStream {
    final InputStream source;

    Stored(InputStream source) {
      this.source = source;
    }

    @Override
    public abstract int read(byte[] target, int offset, int most) throws IOException;

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public void close() throws IOException {
      source.close();
    }
  }
}
