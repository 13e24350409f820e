package dev.suffolk.engine.internal.search.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.job.CloseGuard;
import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.engine.internal.spi.IndexReader;
import dev.suffolk.error.BadInputException;
import dev.suffolk.error.NoRoomException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** A range of one document, which is checked before any of it is read. */
public final class Extraction {
  private static final int PIECE = 1 << 16;
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  private final CloseGuard guard;
  private final IndexReader kind;
  private final long position;
  private final long length;

  public Extraction(
      CloseGuard guard, Catalog catalog, IndexReader kind, long document, long start, long end) {
    this.guard = guard;
    this.kind = kind;
    this.position = guard.call(() -> positionOf(catalog, document, start, end));
    this.length = end - start;
  }

  public byte[] toArray() {
    if (length > LONGEST_ARRAY) {
      throw new NoRoomException(length + " bytes don't fit in an array; extract to a stream");
    }
    return read(0, (int) length);
  }

  public void writeTo(OutputStream out) {
    try {
      for (long offset = 0; offset < length; offset += PIECE) {
        Interruption.check();
        out.write(read(offset, (int) Math.min(PIECE, length - offset)));
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  long length() {
    return length;
  }

  byte[] read(long offset, int count) {
    byte[] bytes = new byte[count];
    guard.run(() -> kind.extract(position + offset, bytes));
    return bytes;
  }

  private static long positionOf(Catalog catalog, long document, long start, long end) {
    long size = catalog.boundaries().length(catalog.requireDocument(document));
    if (start < 0 || start > end || end > size) {
      String name = new String(catalog.names().get(document), UTF_8);
      String fault = start > end ? "runs backwards in" : "is outside";
      throw new BadInputException(
          "the range %s to %s %s '%s', which has %s bytes"
              .formatted(start, end, fault, name, size));
    }
    return catalog.boundaries().start(document) + start;
  }
}
