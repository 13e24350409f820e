package dev.suffolk.engine.internal.construct.external;

import dev.suffolk.IndexArray;
import dev.suffolk.io.internal.store.TapeReader;
import dev.suffolk.io.internal.store.TapeWriter;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The arrays of one partition, in tapes or in the files of an index. The tapes' names hold its
 * bounds and a digest of the text up to the end of its last document, which is all that their
 * contents depend on.
 */
final class SortedPartition {
  /** The number at the front changes with the tapes' layout. */
  private static final Pattern NAME = Pattern.compile("2-(\\d{1,15})-(\\d{1,15})-.*");

  private final Partition partition;
  private final Path folder;
  private final String prefix;
  private final Map<IndexArray, IntArray> mapped = new EnumMap<>(IndexArray.class);

  SortedPartition(Partition partition, Path folder, String digest) {
    this.partition = partition;
    this.folder = folder;
    this.prefix = "2-" + partition.start() + "-" + partition.end() + "-" + digest + ".";
  }

  /** Returns where the partition of a file ends, if it is one that starts at a position. */
  static OptionalLong endOf(String file, long start) {
    Matcher name = NAME.matcher(file);
    return name.matches() && Long.parseLong(name.group(1)) == start
        ? OptionalLong.of(Long.parseLong(name.group(2)))
        : OptionalLong.empty();
  }

  Partition partition() {
    return partition;
  }

  String prefix() {
    return prefix;
  }

  TapeWriter newTape(IndexArray array) {
    return new TapeWriter(tape(array));
  }

  /** Takes an array from a mapped file, which holds just the partition's own rows. */
  void useMapped(IndexArray array, IntArray rows) {
    mapped.put(array, rows);
  }

  /** Opens an array. If it is {@code usedUp}, its tape's files go as they are read. */
  ArrayReader open(IndexArray array, Width codes, boolean usedUp) {
    IntArray rows = mapped.get(array);
    return rows != null
        ? new ArrayReader.Mapped(rows)
        : new ArrayReader.Taped(
            new TapeReader(tape(array), usedUp), partition.widthOf(array, codes));
  }

  /** Stores the row of its first suffix among its own. */
  void writeStartRow(long row) {
    try (TapeWriter tape = new TapeWriter(tape("start"))) {
      tape.appendNumber(row);
      tape.finish();
    }
  }

  long readStartRow() {
    try (TapeReader tape = new TapeReader(tape("start"), false)) {
      return tape.readNumber();
    }
  }

  /** Tells whether its tapes were finished and are undamaged. */
  boolean isWhole(boolean withDocuments) {
    return Stream.of(tape("start"), tape(IndexArray.BWT), tape(IndexArray.SA))
            .allMatch(TapeReader::isWhole)
        && (!withDocuments || TapeReader.isWhole(tape(IndexArray.DA)));
  }

  private Path tape(IndexArray array) {
    return tape(array.name().toLowerCase(Locale.ROOT));
  }

  private Path tape(String content) {
    return folder.resolve(prefix + content);
  }
}
