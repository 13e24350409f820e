package dev.suffolk.engine.internal.search.repeats;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.job.ResourceLimits;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.engine.internal.spi.Component;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.Draft;
import dev.suffolk.engine.internal.spi.Footprint;
import dev.suffolk.engine.internal.spi.RowBlock;
import dev.suffolk.engine.internal.spi.RowConsumer;
import dev.suffolk.engine.internal.spi.SortedRows;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.io.internal.scratch.ScratchFile;
import dev.suffolk.io.internal.scratch.ScratchReader;
import dev.suffolk.io.internal.scratch.ScratchWriter;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what finding repeats needs of the sorted rows in a temporary file: the text, the suffix
 * array, and a bit for each row that starts a run of the BWT. So the search can wait until the
 * sorter has given its memory back.
 */
public final class RowSpool implements Component, AutoCloseable {
  private final Path folder;
  private final ScratchFile file;
  private @Nullable Dimensions size;
  private @Nullable Alphabet alphabet;

  public RowSpool(Path folder) {
    this.folder = folder;
    this.file = new ScratchFile(folder);
  }

  @Override
  public Set<IndexArray> arrays() {
    return Set.of(IndexArray.BWT);
  }

  @Override
  public Footprint footprint(Dimensions of) {
    return new Footprint(0, headsOffset(of) + Marks.bytes(of.symbols()));
  }

  @Override
  public Writer writer(Draft draft) {
    keepText(draft.rows().text());
    return writer(draft.rows(), draft.alphabet());
  }

  /** Refuses rows that the spool's disk has no room for. */
  public void requireDisk(Dimensions of) {
    long bytes = footprint(of).disk();
    ResourceLimits.requireDisk(folder, "finding repeats", bytes, bytes);
  }

  /** Takes rows that are no part of a build. */
  public void take(SortedRows rows, Alphabet codes) {
    try (Writer writer = writer(rows, codes)) {
      rows.feed(arrays(), writer.consumers());
      writer.finish();
    }
    // Last, because a compact index restores its text along with its suffix array.
    keepText(rows.text());
  }

  /** Returns a reader of the text's bytes for one thread, which is quick on rising positions. */
  public LongToIntFunction bytes() {
    Alphabet codes = Objects.requireNonNull(alphabet);
    ScratchReader text = new ScratchReader(file, size().bytesOf(IndexArray.TEXT));
    return textWidth() == Width.BITS_8
        ? position -> codes.decode(text.getByte(position) & 0xFF) & 0xFF
        : position -> codes.decode(text.getChar(Character.BYTES * position)) & 0xFF;
  }

  @Override
  public void close() {
    file.close();
  }

  Path folder() {
    return folder;
  }

  Dimensions size() {
    return Objects.requireNonNull(size);
  }

  Width textWidth() {
    return size().widthOf(IndexArray.TEXT);
  }

  void readText(long position, Segment codes) {
    file.read(position * textWidth().bytes(), codes);
  }

  void readPositions(long row, Segment positions) {
    file.read(positionsOffset(size()) + row * size().saWidth().bytes(), positions);
  }

  /** Reads the bits of the runs' first rows, from a row on that is a multiple of 64. */
  void readHeads(long row, Segment words) {
    file.read(headsOffset(size()) + row / Byte.SIZE, words);
  }

  private Writer writer(SortedRows rows, Alphabet codes) {
    this.size = rows.dimensions();
    this.alphabet = codes;
    RunHeads heads = new RunHeads();
    return new Writer() {
      @Override
      public List<RowConsumer> consumers() {
        return List.of(RowSpool.this::writePositions, heads);
      }

      @Override
      public void finish() {
        heads.finish();
      }
    };
  }

  private void keepText(IntArray text) {
    Paging.forEach(
        text,
        0,
        text.length(),
        (from, piece) -> file.write(from * text.width().bytes(), piece.segment()));
  }

  private void writePositions(RowBlock block) {
    long offset = positionsOffset(size()) + block.firstRow() * size().saWidth().bytes();
    file.write(offset, block.sa().segment());
  }

  private static long positionsOffset(Dimensions size) {
    return ScratchFile.aligned(size.bytesOf(IndexArray.TEXT));
  }

  private static long headsOffset(Dimensions size) {
    return ScratchFile.aligned(positionsOffset(size) + size.bytesOf(IndexArray.SA));
  }

  /** No two separators are equal, so each is a run of its own. */
  private final class RunHeads implements RowConsumer {
    private final ScratchWriter out = new ScratchWriter(file, headsOffset(size()));
    private long word;
    private long lastCode;

    @Override
    public void accept(RowBlock block) {
      RawArray bwt = RawArray.reading(block.get(IndexArray.BWT));
      for (long done = 0; done < bwt.length(); ) {
        int bit = (int) ((block.firstRow() + done) % Long.SIZE);
        int count = (int) Math.min(Long.SIZE - bit, bwt.length() - done);
        word |= heads(bwt, done, count) << bit;
        done += count;
        if (bit + count == Long.SIZE) {
          out.putLong(word);
          word = 0;
        }
      }
    }

    void finish() {
      out.putLong(word);
      out.flush();
    }

    private long heads(RawArray bwt, long from, int count) {
      long bits = 0;
      long above = lastCode;
      for (int i = 0; i < count; i++) {
        long code = bwt.get(from + i);
        // code != above || code < FIRST_LETTER, without a branch: runs end in no pattern.
        bits |= ((-(code ^ above) | (code - Symbols.FIRST_LETTER)) >>> 63) << i;
        above = code;
      }
      lastCode = above;
      return bits;
    }
  }
}
