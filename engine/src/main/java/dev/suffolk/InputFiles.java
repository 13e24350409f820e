package dev.suffolk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.index.FileList;
import dev.suffolk.engine.internal.index.ResultSpliterator;
import dev.suffolk.engine.internal.job.CloseGuard;
import dev.suffolk.engine.internal.score.DocumentValues;
import dev.suffolk.error.BadInputException;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * The files that an index's documents came from, numbered from 0 in the order in which they were
 * read. An assembly is a file of many contigs, so this tells which assemblies carry a sequence:
 *
 * <pre>{@code
 * index.files().list(index.listDocuments("GATTACA")).forEach(System.out::println);
 * }</pre>
 *
 * <p>A file that gave no document is left out, and neighbours of one name count as one. It lasts as
 * long as its index is open, and any threads may use it.
 */
public final class InputFiles {
  private final CloseGuard guard;
  private final FileList files;
  private final long documents;

  InputFiles(CloseGuard guard, FileList files, long documents) {
    this.guard = guard;
    this.files = files;
    this.documents = documents;
  }

  /** Returns the number of files. */
  public long count() {
    return files.size();
  }

  /** Returns the number of a document's file. */
  public long fileOf(long document) {
    Catalog.requireDocument(document, documents);
    return guard.call(() -> files.fileOf(document));
  }

  /** Returns a file's name, read as UTF-8. */
  public String name(long file) {
    return new String(nameBytes(file), UTF_8);
  }

  /** Returns a file's name as it is stored. */
  public byte[] nameBytes(long file) {
    if (file < 0 || file >= count()) {
      throw new BadInputException(
          "there is no file " + file + "; numbers run from 0 to " + (count() - 1));
    }
    return guard.call(() -> files.name(file));
  }

  /** Adds up some documents' occurrences by file, and closes their stream. Files come in order. */
  public Stream<FileCount> list(Stream<DocumentCount> found) {
    return sum(found, OptionalLong.empty());
  }

  /**
   * Adds up as {@link #list} does, and returns the k files with the most. Ties go to the lower
   * number.
   */
  public Stream<FileCount> top(Stream<DocumentCount> found, long k) {
    Query.requireTop(k);
    return sum(found, OptionalLong.of(k));
  }

  private Stream<FileCount> sum(Stream<DocumentCount> found, OptionalLong top) {
    try (found;
        Arena scratch = new Arena()) {
      IntArray sums = DocumentValues.allocate(scratch, count(), Width.BITS_64);
      found.forEachOrdered(
          counted -> {
            long file = fileOf(counted.document());
            sums.set(file, sums.get(file) + counted.occurrences());
          });
      return ResultSpliterator.stream(
          guard,
          arena -> FileList.nonZero(sums, top, arena),
          (file, occurrences) -> new FileCount(file, files.name(file), occurrences));
    }
  }
}
