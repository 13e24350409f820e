package dev.suffolk.engine.internal.collection;

import dev.suffolk.io.internal.part.Column;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.part.PartWriter;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The input files that the documents came from, each with a range of documents. An index has this
 * part only if every document came from a file, and none that the first release built has it.
 */
public final class FileTable {
  public static final String PART = "files";

  /** The files divide the documents as the documents divide the text. */
  private final Boundaries firstDocuments;

  private final Names names;

  private FileTable(PartReader part, long documents) {
    long files = part.readLong(1, documents);
    this.firstDocuments = new Boundaries(part, files, documents + 1);
    this.names = new Names(part, files);
  }

  static @Nullable FileTable read(StoredIndex stored, long documents) {
    return stored.has(PART) ? new FileTable(stored.part(PART), documents) : null;
  }

  public long size() {
    return names.size();
  }

  public long fileOf(long document) {
    return Objects.checkIndex(firstDocuments.documentAt(document, 0), size());
  }

  /** Returns a file's first document, or for {@link #size} the number of documents. */
  public long firstDocument(long file) {
    return firstDocuments.start(file);
  }

  public byte[] name(long file) {
    return names.get(file);
  }

  public NameClashes.Listing listing(Names documents, Runnable release) {
    return new NameClashes.Listing(documents, names, this::firstDocument, release);
  }

  /** Writes this table again, once it has been verified. */
  public void writeTo(PartWriter out) throws IOException {
    out.writeLong(size());
    firstDocuments.writeCompactTo(out);
    names.writeCompactTo(out);
  }

  void verify() {
    firstDocuments.verify();
    names.verify();
  }

  /** Collects the table off the heap, as documents come. */
  static final class Builder {
    private static final byte[] NO_FILE = {};

    private final Column firstDocuments;
    private final NamesBuilder names;
    private byte @Nullable [] current;
    private byte @Nullable [] recorded;
    private boolean complete = true;

    Builder(Supplier<Column> columns) {
      this.firstDocuments = columns.get();
      this.names = new NamesBuilder(columns);
    }

    void inFile(byte @Nullable [] name) {
      current = name;
    }

    void add(long document) {
      complete &= current != null;
      byte[] name = Objects.requireNonNullElse(current, NO_FILE);
      if (!Arrays.equals(name, recorded)) {
        firstDocuments.appendLong(document);
        names.begin(name, name.length);
      }
      recorded = name;
    }

    boolean hasSeveral() {
      return firstDocuments.size() > Long.BYTES;
    }

    NameClashes.Listing listing(Names documents, Runnable release) {
      IntArray firsts = IntArray.over(firstDocuments.segment(), Width.BITS_64);
      return new NameClashes.Listing(
          documents,
          names.view(),
          file -> file < firsts.length() ? firsts.get(file) : documents.size(),
          release);
    }

    boolean isComplete() {
      return complete;
    }

    long bytes() {
      return firstDocuments.size() + names.bytes();
    }

    /** Writes the part, once. */
    void writeTo(PartWriter out, long documents) throws IOException {
      out.writeLong(firstDocuments.size() / Long.BYTES);
      firstDocuments.appendLong(documents);
      try (Arena scratch = new Arena()) {
        Boundaries.writeCompact(
            out, IntArray.over(firstDocuments.segment(), Width.BITS_64), scratch);
        names.writeCompactTo(out, scratch);
      }
    }
  }
}
