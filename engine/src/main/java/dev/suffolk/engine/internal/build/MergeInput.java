package dev.suffolk.engine.internal.build;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.Gather;
import dev.suffolk.engine.internal.Symbols;
import dev.suffolk.engine.internal.derive.ArrayVerifier;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.derive.RowPieces;
import dev.suffolk.engine.internal.full.FullIndex;
import dev.suffolk.engine.internal.index.Alphabet;
import dev.suffolk.engine.internal.index.Boundaries;
import dev.suffolk.engine.internal.index.Catalog;
import dev.suffolk.engine.internal.index.Names;
import dev.suffolk.engine.internal.index.OpenIndex;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.error.CorruptIndexException;
import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.part.Column;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.RawArray;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One index of a merge, with its text and suffix array in mapped files. */
final class MergeInput implements AutoCloseable {
  private static final int STEP = 1 << 16;
  private static final long RELEASE_EVERY = 4L << 20;

  private @Nullable Spillable restored;
  private final OpenIndex source;
  private final Catalog catalog;
  private final Map<IndexArray, IntArray> arrays = new EnumMap<>(IndexArray.class);

  MergeInput(OpenIndex source) {
    this.source = source;
    this.catalog = source.catalog();
  }

  /** Returns the symbols that it adds to the merged text. */
  long length() {
    return catalog.symbols() - 1;
  }

  /** Checks what will be read. A compact index's arrays are restored to temporary files. */
  void prepare(boolean withOrder, Path tmp, Job job) {
    StoredIndex stored = source.stored();
    List<IndexArray> needed =
        withOrder ? List.of(IndexArray.TEXT, IndexArray.SA) : List.of(IndexArray.TEXT);
    job.phase("checksums");
    job.verifyChecksums(stored.part(Boundaries.PART), stored.part(Names.PART));
    if (source.kind() instanceof FullIndex) {
      job.verifyChecksums(needed.stream().map(this::partOf).toArray(PartReader[]::new));
      needed.forEach(array -> arrays.put(array, partOf(array).readArray()));
      return;
    }
    Spillable files = new Spillable();
    restored = files;
    List<Column> columns = needed.stream().map(array -> files.add(0)).toList();
    files.spill(tmp);
    for (int i = 0; i < needed.size(); i++) {
      Column column = columns.get(i);
      try (Arena arena = new Arena()) {
        RowArray rows = source.kind().array(needed.get(i), arena, job);
        job.phase("restoring " + FullIndex.partOf(needed.get(i)));
        RowPieces.forEach(
            rows,
            (fromRow, piece) -> {
              Spillable.append(piece.segment(), column);
              job.progress(fromRow, rows.length());
            });
        arrays.put(needed.get(i), IntArray.over(column.segment(), rows.width()));
      }
      stored.parts().forEach(PartReader::release);
    }
  }

  /** Hands every document to a sink, under its name. */
  void readInto(DocumentSink sink, Job job) {
    job.phase("reading");
    IntArray text = array(IndexArray.TEXT);
    byte[] bytes = new byte[STEP];
    long position = 0;
    long released = 0;
    long catalogBytes = 0;
    for (long document = 0; document < catalog.documents(); document++) {
      long end = position + catalog.boundaries().length(document);
      if (catalog.boundaries().start(document) != position || text.get(end) != Symbols.SEPARATOR) {
        throw corrupt(IndexArray.TEXT, "its separators are not where the documents end");
      }
      byte[] name = catalog.names().get(document);
      sink.begin(name, name.length);
      catalogBytes += name.length + 4L * Long.BYTES;
      do {
        int length = (int) Math.min(STEP, end - position);
        decode(RawArray.reading(text.slice(position, position + length)), bytes);
        sink.append(bytes, 0, length);
        position += length;
        if (position - released + catalogBytes >= RELEASE_EVERY) {
          release(released, position);
          released = position;
          catalogBytes = 0;
          job.progress(position, length());
        }
      } while (position < end);
      sink.end();
      position++;
    }
    if (position != length()) {
      throw catalog.boundaries().part().corrupt("the documents don't cover the text");
    }
    release(released, position);
  }

  /**
   * Fills a shard's suffix array with the suffixes that start in it, in their stored order, and
   * proves it right.
   */
  void select(long start, IntArray text, int codes, IntArray sa, Job job) {
    IntArray rows = array(IndexArray.SA);
    long length = text.length() - 1;
    long[] block = new long[Gather.BLOCK];
    long[] filled = {1};
    sa.set(0, length);
    Paging.forEach(
        rows,
        0,
        rows.length(),
        (first, piece) -> {
          for (long done = 0; done < piece.length(); done += block.length) {
            int count = (int) Math.min(block.length, piece.length() - done);
            RawArray.reading(piece).read(done, count, block);
            int kept = Paging.keepWithin(block, count, start, length);
            if (kept > sa.length() - filled[0]) {
              throw corrupt(IndexArray.SA, "it holds a position twice");
            }
            RawArray.writing(sa).write(filled[0], kept, block);
            filled[0] += kept;
          }
          job.progress(0, 1);
        });
    Optional<String> fault = ArrayVerifier.firstFaultInSuffixArray(text, codes, sa, job.workers());
    if (fault.isPresent()) {
      throw corrupt(IndexArray.SA, "its suffixes are out of order");
    }
  }

  /** Returns the exception for damage that was found by a read out of bounds. */
  CorruptIndexException outOfBounds() {
    return PartReader.corrupt(source.stored().folder(), "it refers to a place that it lacks");
  }

  @Override
  public void close() {
    Spillable files = restored;
    restored = null;
    arrays.clear();
    if (files != null) {
      files.close();
    }
  }

  private void decode(RawArray codes, byte[] bytes) {
    Alphabet alphabet = catalog.alphabet();
    for (int i = 0, count = (int) codes.length(); i < count; i++) {
      long code = codes.get(i);
      if (code < Symbols.FIRST_LETTER || code >= alphabet.size()) {
        throw corrupt(IndexArray.TEXT, "a document holds the code " + code);
      }
      bytes[i] = alphabet.decode(code);
    }
  }

  private void release(long from, long to) {
    IntArray text = array(IndexArray.TEXT);
    Paging.release(text.segment(), from * text.width().bytes(), to * text.width().bytes());
    source.stored().part(Boundaries.PART).release();
    source.stored().part(Names.PART).release();
  }

  private IntArray array(IndexArray which) {
    return Objects.requireNonNull(arrays.get(which));
  }

  private PartReader partOf(IndexArray array) {
    return source.stored().part(FullIndex.partOf(array));
  }

  private CorruptIndexException corrupt(IndexArray array, String reason) {
    return source.kind() instanceof FullIndex
        ? partOf(array).corrupt(reason)
        : PartReader.corrupt(source.stored().folder(), reason);
  }
}
