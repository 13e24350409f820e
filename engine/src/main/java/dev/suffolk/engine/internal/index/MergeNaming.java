package dev.suffolk.engine.internal.index;

import dev.suffolk.engine.internal.collection.FileTable;
import dev.suffolk.engine.internal.collection.NameTable;
import dev.suffolk.engine.internal.collection.Names;
import dev.suffolk.engine.internal.collection.Renaming;
import dev.suffolk.engine.internal.construct.Merge;
import dev.suffolk.engine.internal.index.shardset.IndexFolder;
import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.input.Naming;
import dev.suffolk.io.internal.input.text.Utf8;
import dev.suffolk.memory.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells apart the files of merged indexes. Two that were built from {@code stdin}, or from folders
 * laid out alike, have files of equal names. Those of the later one then start with its own name.
 */
public final class MergeNaming {
  private MergeNaming() {}

  /** Returns the members of some indexes, in order. */
  public static List<Merge.Source> sources(List<IndexFolder> indexes) {
    List<Merge.Source> sources = new ArrayList<>();
    long files = indexes.stream().flatMap(MergeNaming::tables).mapToLong(FileTable::size).sum();
    try (Arena arena = new Arena()) {
      NameTable taken = new NameTable(arena, files);
      for (IndexFolder index : indexes) {
        String own =
            String.valueOf(index.stored().folder().toAbsolutePath().normalize().getFileName());
        String label = "";
        for (int copy = 1; keys(index, label).anyMatch(taken::contains); copy++) {
          label = own + (copy == 1 ? "" : "#" + copy) + "/";
        }
        keys(index, label).forEach(key -> taken.add(key, 0));
        byte[] start = Utf8.bytes(label);
        byte[] ofLines = Utf8.bytes(indexes.size() > 1 ? own + ":" : "");
        for (OpenIndex member : index.members()) {
          sources.add(new Merge.Source(member, sink -> new Labelled(sink, start, ofLines)));
          member.release();
        }
      }
    }
    return sources;
  }

  private static Stream<FileTable> tables(IndexFolder index) {
    return index.members().stream().flatMap(member -> Stream.ofNullable(member.catalog().files()));
  }

  private static Stream<UUID> keys(IndexFolder index, String label) {
    byte[] start = Utf8.bytes(label);
    return tables(index)
        .flatMap(table -> LongStream.range(0, table.size()).mapToObj(table::name))
        .map(name -> Naming.joined(start, name))
        .map(name -> NameTable.keyOf(name, 0, name.length, 0));
  }

  /** Puts a label before each file's name, also where a document's name starts with that. */
  private static final class Labelled implements DocumentSink {
    private final DocumentSink sink;
    private final byte[] label;
    private final byte[] ofLinesWithoutFile;
    private byte[] filePrefix = {};
    private byte[] ofLines = {};

    Labelled(DocumentSink sink, byte[] label, byte[] ofLinesWithoutFile) {
      this.sink = sink;
      this.label = label;
      this.ofLinesWithoutFile = ofLinesWithoutFile;
    }

    @Override
    public void inFile(byte @Nullable [] name) {
      filePrefix = name == null ? new byte[0] : Naming.joined(name, new byte[] {':'});
      // Among other files, a build would name a line by its file too.
      boolean alone = ofLinesWithoutFile.length == 0;
      ofLines =
          alone || name == null ? ofLinesWithoutFile : labelled(filePrefix, filePrefix.length);
      sink.inFile(name == null ? null : labelled(name, name.length));
    }

    @Override
    public void begin(byte[] name, int nameLength) {
      if (label.length > 0 && Renaming.startsWith(name, nameLength, filePrefix)) {
        sink.begin(labelled(name, nameLength), label.length + nameLength);
      } else {
        sink.begin(name, nameLength);
      }
    }

    @Override
    public void beginLine(byte[] prefix, long line) {
      sink.beginLine(prefix.length == 0 ? ofLines : prefix, line);
    }

    @Override
    public void append(byte[] bytes, int offset, int length) {
      sink.append(bytes, offset, length);
    }

    @Override
    public void end() {
      sink.end();
    }

    private byte[] labelled(byte[] name, int length) {
      byte[] longer = Naming.joined(label, name, length);
      Names.requireWithinLimit(longer);
      return longer;
    }
  }
}
