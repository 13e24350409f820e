package dev.suffolk.engine.internal.index;

import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.collection.FileTable;
import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.engine.internal.score.DocumentValues;
import dev.suffolk.engine.internal.score.TopK;
import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.error.BadInputException;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.LongConsumer;

/**
 * The input files of an index or a shard set, numbered from 0. A file that runs on from one shard
 * into the next is one file. Calls come from inside the {@link CloseGuard}.
 */
public final class FileList {
  private final List<FileTable> tables = new ArrayList<>();

  // For each shard: its first document, and the number of that document's file.
  private final long[] firstDocuments;
  private final long[] firstFiles;

  private long size;

  /** Takes the folder that the user named, and its shards or else the index itself. */
  public FileList(Path folder, List<OpenIndex> members) {
    this.firstDocuments = new long[members.size()];
    this.firstFiles = new long[members.size()];
    byte[] lastName = null;
    long documents = 0;
    for (int shard = 0; shard < members.size(); shard++) {
      Catalog catalog = members.get(shard).catalog();
      FileTable table = catalog.files();
      if (table == null) {
        throw new BadInputException(
            folder
                + " didn't record its files: an earlier release built it or one merged into it, or"
                + " some documents came from no file; build it again from its files");
      }
      firstDocuments[shard] = documents;
      firstFiles[shard] = Arrays.equals(lastName, table.name(0)) ? size - 1 : size;
      size = firstFiles[shard] + table.size();
      documents += catalog.documents();
      lastName = table.name(table.size() - 1);
      tables.add(table);
    }
  }

  public long size() {
    return size;
  }

  /** Takes a document's number that has been checked. */
  public long fileOf(long document) {
    int shard = lastAtMost(firstDocuments, document);
    return firstFiles[shard] + tables.get(shard).fileOf(document - firstDocuments[shard]);
  }

  /** Takes a file's number that has been checked. */
  public byte[] name(long file) {
    int shard = lastAtMost(firstFiles, file);
    return tables.get(shard).name(file - firstFiles[shard]);
  }

  /** Returns the files whose sums aren't zero: all in order, or the best {@code top} of them. */
  public static DocumentValues nonZero(IntArray sums, OptionalLong top, Arena arena) {
    if (top.isPresent()) {
      TopK best = new TopK(arena, top.getAsLong(), sums.length());
      forEachNonZero(sums, file -> best.offer(sums.get(file), file));
      return best.finish();
    }
    DocumentValues all = new DocumentValues(arena, sums.length(), sums.length(), -1);
    forEachNonZero(sums, file -> all.add(file, sums.get(file)));
    return all;
  }

  private static void forEachNonZero(IntArray sums, LongConsumer action) {
    for (long file = 0; file < sums.length(); file++) {
      Interruption.checkAt(file);
      if (sums.get(file) != 0) {
        action.accept(file);
      }
    }
  }

  private static int lastAtMost(long[] rising, long value) {
    int found = Arrays.binarySearch(rising, value);
    return found >= 0 ? found : -found - 2;
  }
}
