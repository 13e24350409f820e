package dev.suffolk.engine.internal.search.export;

import dev.suffolk.ExportFormat;
import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.derive.RowPieces;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.spi.IndexReader;
import dev.suffolk.error.BadInputException;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes an index's arrays in the headerless forms that other tools read. */
public final class ArrayExport {
  private static final int BATCH = 1 << 14;
  private static final int LONGEST_LINE = 20;

  /** Puts some entries in a buffer that has room for them. */
  @FunctionalInterface
  private interface Encoder {
    void encode(IntArray entries, ByteBuffer out);
  }

  private ArrayExport() {}

  public static void write(
      Catalog catalog,
      IndexReader kind,
      IndexArray array,
      ExportFormat format,
      OutputStream out,
      Job job) {
    boolean symbols = array == IndexArray.TEXT || array == IndexArray.BWT;
    if (symbols) {
      requireBytesWillDo(catalog.alphabet(), format);
    }
    try (Arena arena = new Arena()) {
      RowArray rows = kind.array(array, arena, job);
      if (symbols) {
        copy(rows, asBytes(catalog.alphabet()), out, job);
      } else {
        writeNumbers(rows, format, needs64Bits(rows, catalog), out, job);
      }
    }
  }

  /** Writes any array of numbers, as the phase "exporting". */
  public static void writeNumbers(
      RowArray rows, ExportFormat format, boolean needs64Bits, OutputStream out, Job job) {
    copy(rows, asNumbers(format, needs64Bits), out, job);
  }

  private static void copy(RowArray rows, Encoder encoder, OutputStream out, Job job) {
    job.phase("exporting");
    ByteBuffer buffer =
        ByteBuffer.allocate((int) Math.min(BATCH, rows.length()) * LONGEST_LINE)
            .order(ByteOrder.LITTLE_ENDIAN);
    try {
      RowPieces.forEach(
          rows,
          (fromRow, piece) -> {
            for (long from = 0; from < piece.length(); from += BATCH) {
              encoder.encode(piece.slice(from, Math.min(piece.length(), from + BATCH)), buffer);
              out.write(buffer.array(), 0, buffer.position());
              buffer.clear();
            }
            job.progress(fromRow + piece.length(), rows.length());
          });
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Refuses to export the text or the BWT where bytes can't hold it. */
  public static void requireBytesWillDo(Alphabet alphabet, ExportFormat format) {
    if (format != ExportFormat.BINARY) {
      throw new BadInputException("bwt and text are bytes; leave out --bytes and --decimal");
    }
    if (alphabet.contains((byte) 0) || alphabet.contains((byte) 1)) {
      throw new BadInputException(
          "the documents hold byte 0 or 1, which an exported bwt or text reserves for the"
              + " terminator and the separators; 'suffolk extract' gives the documents");
    }
  }

  private static boolean needs64Bits(RowArray rows, Catalog catalog) {
    return rows.width() == Width.BITS_64 && Width.forPositions(catalog.symbols()) == Width.BITS_64;
  }

  private static Encoder asBytes(Alphabet alphabet) {
    return (codes, out) -> {
      for (int i = 0; i < codes.length(); i++) {
        out.put(alphabet.decode(codes.get(i)));
      }
    };
  }

  private static Encoder asNumbers(ExportFormat format, boolean needs64Bits) {
    if (format == ExportFormat.BINARY_32 && needs64Bits) {
      throw new BadInputException("the entries don't fit in 4 bytes; use --bytes 8");
    }
    if (format == ExportFormat.DECIMAL) {
      return ArrayExport::putDecimal;
    }
    Width width = format == ExportFormat.BINARY_64 || needs64Bits ? Width.BITS_64 : Width.BITS_32;
    return (entries, out) -> putBinary(entries, width, out);
  }

  private static void putBinary(IntArray entries, Width width, ByteBuffer out) {
    if (entries.width() == width) {
      int bytes = (int) entries.segment().size();
      entries.segment().getBytes(0, out.array(), out.arrayOffset(), bytes);
      out.position(bytes);
      return;
    }
    for (int i = 0; i < entries.length(); i++) {
      if (width == Width.BITS_32) {
        out.putInt((int) entries.get(i));
      } else {
        out.putLong(entries.get(i));
      }
    }
  }

  private static void putDecimal(IntArray entries, ByteBuffer out) {
    byte[] line = new byte[LONGEST_LINE];
    line[LONGEST_LINE - 1] = '\n';
    for (int i = 0; i < entries.length(); i++) {
      int first = LONGEST_LINE - 1;
      long rest = entries.get(i);
      do {
        line[--first] = (byte) ('0' + rest % 10);
        rest /= 10;
      } while (rest > 0);
      out.put(line, first, LONGEST_LINE - first);
    }
  }
}
