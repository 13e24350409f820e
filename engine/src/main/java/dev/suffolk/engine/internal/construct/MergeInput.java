package dev.suffolk.engine.internal.construct;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.collection.FileTable;
import dev.suffolk.engine.internal.collection.Names;
import dev.suffolk.engine.internal.collection.Spillable;
import dev.suffolk.engine.internal.construct.external.StoredOrder;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.derive.RowPieces;
import dev.suffolk.engine.internal.job.Background;
import dev.suffolk.engine.internal.job.Callbacks;
import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.error.CorruptIndexException;
import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.part.Column;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.RawArray;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One index of a merge. Arrays that it doesn't store are restored to temporary files. */
final class MergeInput implements StoredOrder, AutoCloseable {
  private static final int STEP = 1 << 16;
  private static final long RELEASE_EVERY = 4L << 20;

  private final OpenIndex source;
  private final UnaryOperator<DocumentSink> naming;
  private final Catalog catalog;
  private final long start;
  private final Path tmp;
  private @Nullable Spillable restored;
  private @Nullable Background checking;
  private List<IndexArray> checkedAhead = List.of();

  /** Takes its first position in the merged text. */
  MergeInput(Merge.Source given, long start, Path tmp) {
    this.source = given.index();
    this.naming = given.naming();
    this.catalog = source.catalog();
    this.start = start;
    this.tmp = tmp;
  }

  @Override
  public long start() {
    return start;
  }

  @Override
  public long length() {
    return catalog.symbols() - 1;
  }

  @Override
  public IntArray suffixArray(Job job) {
    return map(IndexArray.SA, job);
  }

  @Override
  public @Nullable IntArray documentArray(Job job) {
    return stores(IndexArray.DA) ? map(IndexArray.DA, job) : null;
  }

  @Override
  public RuntimeException corrupt(String reason) {
    return corrupt(IndexArray.SA, reason);
  }

  /** Starts to check the checksums of stored arrays, which the disk does while the text is read. */
  void checkAhead(Set<IndexArray> arrays, Background background, Job job) {
    List<IndexArray> stored =
        Stream.of(IndexArray.SA, IndexArray.DA)
            .filter(arrays::contains)
            .filter(this::stores)
            .toList();
    boolean keepPages = job.resources().memory().isEmpty();
    checking = background;
    checkedAhead = stored;
    background.start(
        () ->
            stored.forEach(
                array -> partOf(array).verifyChecksum(bytes -> Interruption.check(), keepPages)));
  }

  /** Hands every document to a sink, under its name. */
  void readInto(DocumentSink sink, Job job) {
    try {
      IntArray text = map(IndexArray.TEXT, job);
      job.verifyChecksums(Catalog.parts(source.stored()));
      job.phase("reading");
      readDocuments(text, naming.apply(sink), job);
    } catch (IndexOutOfBoundsException damage) {
      throw Callbacks.threw(damage) ? damage : outOfBounds();
    } finally {
      // There may be thousands of inputs, and a restored text holds open files.
      close();
    }
  }

  @Override
  public void close() {
    Spillable files = restored;
    restored = null;
    if (files != null) {
      files.close();
    }
  }

  /** A restored array lasts until the input is closed. */
  private IntArray map(IndexArray array, Job job) {
    if (stores(array)) {
      job.phase("checksums");
      if (checking != null && checkedAhead.contains(array)) {
        checking.await(() -> job.progress(0, 1));
      } else {
        job.verifyChecksums(partOf(array));
      }
      return partOf(array).readArray(catalog.symbols());
    }
    Spillable files = new Spillable();
    restored = files;
    Column column = files.add(0);
    files.spill(tmp);
    try (Arena arena = new Arena()) {
      RowArray rows = source.kind().array(array, arena, job);
      job.phase("restoring " + Catalog.fileOf(array));
      RowPieces.forEach(
          rows,
          (fromRow, piece) -> {
            Spillable.append(piece.segment(), column);
            job.progress(fromRow, rows.length());
          });
      return IntArray.over(column.segment(), rows.width());
    } catch (IndexOutOfBoundsException damage) {
      throw Callbacks.threw(damage) ? damage : outOfBounds();
    } finally {
      source.stored().parts().forEach(PartReader::release);
    }
  }

  private void readDocuments(IntArray text, DocumentSink sink, Job job) {
    byte[] bytes = new byte[STEP];
    long position = 0;
    long released = 0;
    long catalogBytes = 0;
    long endOfFile = 0;
    long bytesADocument = source.bytesOf(Names.PART) / catalog.documents() + 4L * Long.BYTES;
    for (long document = 0; document < catalog.documents(); document++) {
      long end = position + catalog.boundaries().length(document);
      if (catalog.boundaries().start(document) != position || text.get(end) != Symbols.SEPARATOR) {
        throw corrupt(IndexArray.TEXT, "its separators are not where the documents end");
      }
      endOfFile = document == endOfFile ? enterFile(document, sink) : endOfFile;
      catalog.names().begin(document, sink);
      catalogBytes += bytesADocument;
      do {
        int length = (int) Math.min(STEP, end - position);
        decode(RawArray.reading(text.slice(position, position + length)), bytes);
        sink.append(bytes, 0, length);
        position += length;
        if (position - released + catalogBytes >= RELEASE_EVERY) {
          release(text, released, position);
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
    release(text, released, position);
  }

  /** Tells a sink the file that starts with a document, and returns the document after it. */
  private long enterFile(long document, DocumentSink sink) {
    FileTable files = catalog.files();
    if (files == null) {
      sink.inFile(null);
      return catalog.documents();
    }
    long file = files.fileOf(document);
    sink.inFile(files.name(file));
    return files.firstDocument(file + 1);
  }

  private CorruptIndexException outOfBounds() {
    return PartReader.corrupt(source.stored().folder(), "it refers to a place that it lacks");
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

  private void release(IntArray text, long from, long to) {
    Paging.release(text.segment(), from * text.width().bytes(), to * text.width().bytes());
    Arrays.stream(Catalog.parts(source.stored())).forEach(PartReader::release);
  }

  private PartReader partOf(IndexArray array) {
    return source.stored().part(Catalog.fileOf(array));
  }

  private CorruptIndexException corrupt(IndexArray array, String reason) {
    return stores(array)
        ? partOf(array).corrupt(reason)
        : PartReader.corrupt(source.stored().folder(), reason);
  }

  private boolean stores(IndexArray array) {
    return source.kind().storedArray(array) != null;
  }
}
