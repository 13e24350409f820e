package dev.suffolk.engine.internal.collection;

import dev.suffolk.engine.internal.succinct.Structures;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.part.PartWriter;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.Mappings;
import dev.suffolk.succinct.SortedSequence;
import java.io.IOException;

/** Where each document lies in the text. */
public final class Boundaries {
  public static final String PART = "boundaries";

  private static final int STARTS_BETWEEN_DROPS = 1 << 17;

  private final PartReader part;
  private final Starts starts;
  private final long documents;
  private final long symbols;

  Boundaries(PartReader part, long documents, long symbols) {
    this.part = part;
    this.starts =
        Catalog.readsAsCompact(part)
            ? new CompactStarts(Structures.readSortedSequence(part))
            : new PlainStarts(part.readArray(documents + 1));
    if (starts.length() != documents + 1) {
      throw part.corrupt("it doesn't suit the collection");
    }
    this.documents = documents;
    this.symbols = symbols;
  }

  /** Writes the part, from each document's start followed by the terminator's position. */
  public static void write(PartWriter out, IntArray starts) throws IOException {
    out.writeLong(Catalog.PLAIN_ENCODING);
    StoredArrays.writeRising(out, starts);
  }

  /** Writes the same starts as a compact index stores them. */
  public static void writeCompact(PartWriter out, IntArray starts, Arena arena) throws IOException {
    writeCompact(out, new PlainStarts(starts), arena);
  }

  /** Writes these boundaries, which have been verified, as a compact index stores them. */
  public void writeCompactTo(PartWriter out) throws IOException {
    try (Arena arena = new Arena()) {
      writeCompact(out, starts, arena);
    }
  }

  /** Returns the position of a document's first byte, or of its separator if it is empty. */
  public long start(long document) {
    return starts.get(document);
  }

  /** Returns a document's bytes in number. Its separator follows them. */
  public long length(long document) {
    long start = starts.get(document);
    long next = starts.get(document + 1);
    if (start < 0 || next <= start || next >= symbols) {
      throw part.corrupt("document " + document + " has impossible bounds");
    }
    return next - start - 1;
  }

  /** Returns the document that holds a position, at once if it is the {@code likely} one. */
  public long documentAt(long position, long likely) {
    return starts.documentAt(position, likely);
  }

  public PartReader part() {
    return part;
  }

  void verify() {
    if (start(0) != 0 || start(documents) != symbols - 1) {
      throw part.corrupt("the documents don't cover the text");
    }
    for (long document = 1, previous = 0; document <= documents; document++) {
      long start = start(document);
      if (start <= previous) {
        throw part.corrupt("the documents are out of order");
      }
      previous = start;
    }
    if (starts instanceof CompactStarts) {
      verifyRanks();
    }
  }

  /** Rank has tables of its own. Steps of half an average document meet all of its buckets. */
  private void verifyRanks() {
    long step = Math.max(1, symbols / (documents + 1) / 2);
    for (long position = 0; position < symbols - 1; position += step) {
      long document = documentAt(position, documents);
      if (position < start(document) || position >= start(document + 1)) {
        throw part.corrupt("position " + position + " is in the wrong document");
      }
    }
  }

  private static void writeCompact(PartWriter out, Starts starts, Arena arena) throws IOException {
    long symbols = starts.get(starts.length() - 1) + 1;
    var sequence = SortedSequence.eliasFano(arena, starts.length(), symbols);
    for (long i = 0; i < starts.length(); i++) {
      sequence.append(starts.get(i));
      if (i % STARTS_BETWEEN_DROPS == 0) {
        Mappings.dropPages(arena);
      }
    }
    out.writeLong(Catalog.COMPACT_ENCODING);
    Structures.write(out, sequence.build());
  }

  /** Each document's start, and then the terminator's position. */
  private sealed interface Starts {
    long length();

    long get(long document);

    long documentAt(long position, long likely);
  }

  private record PlainStarts(IntArray array) implements Starts {
    @Override
    public long length() {
      return array.length();
    }

    @Override
    public long get(long document) {
      return array.get(document);
    }

    @Override
    public long documentAt(long position, long likely) {
      if (likely < length() - 1 && get(likely) <= position && position < get(likely + 1)) {
        return likely;
      }
      return StoredArrays.lastAtMost(array, length() - 1, position);
    }
  }

  private record CompactStarts(SortedSequence sequence) implements Starts {
    @Override
    public long length() {
      return sequence.length();
    }

    @Override
    public long get(long document) {
      return sequence.get(document);
    }

    /** One rank costs less than trying the likely document would. */
    @Override
    public long documentAt(long position, long likely) {
      return Math.min(sequence.rank(position + 1), length() - 1) - 1;
    }
  }
}
