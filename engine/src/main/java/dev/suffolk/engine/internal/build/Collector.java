package dev.suffolk.engine.internal.build;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.full.FullIndex;
import dev.suffolk.engine.internal.index.Alphabet;
import dev.suffolk.engine.internal.index.Boundaries;
import dev.suffolk.engine.internal.index.Names;
import dev.suffolk.engine.internal.index.NamesBuilder;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.work.Workers;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.part.Column;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Gathers documents off the heap, or in temporary files once it is spilled, and turns them into a
 * text of dense codes.
 *
 * <p>Codes are known only at the end, so bytes are kept as they come. A separator's place holds a
 * copy of the byte before it until then, which adds no value to those in use.
 */
final class Collector implements DocumentSink, AutoCloseable {
  private static final long CHECK_EVERY = 16L << 20;

  private final Spillable raw = new Spillable();
  private final Arena codedArena = new Arena();
  private final Spillable catalog = new Spillable();
  private final Column text;
  private final Column starts;
  private final NamesBuilder names;
  private final Consumer<Collector> growthCheck;
  private long documents;
  private long leadingEmpty;
  private long lastStart;
  private long longest;
  private byte lastByte;
  private long nextCheck = CHECK_EVERY;

  /** Takes a check that runs every few megabytes, and throws when the collection is too large. */
  Collector(long expectedBytes, Consumer<Collector> growthCheck) {
    this.text = raw.add(expectedBytes);
    this.starts = catalog.add(0);
    this.names = new NamesBuilder(() -> catalog.add(0));
    this.growthCheck = growthCheck;
    starts.appendLong(0);
  }

  @Override
  public void begin(byte[] name, int nameLength) {
    names.add(name, nameLength);
  }

  @Override
  public void beginLine(byte[] prefix, long line) {
    names.addNumbered(prefix, line);
  }

  @Override
  public void append(byte[] bytes, int offset, int length) {
    if (length > 0) {
      text.append(bytes, offset, length);
      lastByte = bytes[offset + length - 1];
      checkGrowth();
    }
  }

  @Override
  public void end() {
    if (text.size() == leadingEmpty) {
      leadingEmpty++;
    }
    text.appendByte(lastByte);
    starts.appendLong(text.size());
    longest = Math.max(longest, text.size() - lastStart);
    lastStart = text.size();
    documents++;
    checkGrowth();
  }

  long documents() {
    return documents;
  }

  ShardedFootprint shardedFootprint(BuildPlan plan, int codes) {
    return new ShardedFootprint(
        new Footprint(plan, text.size() + 1, documents, catalogBytes(), codes),
        Math.max(longest, text.size() - lastStart));
  }

  boolean isSpilled() {
    return raw.isSpilled();
  }

  /** Moves what it holds to temporary files in a folder, where all that follows goes too. */
  void spill(Path folder) {
    raw.spill(folder);
    catalog.spill(folder);
  }

  /** Returns the alphabet of all documents, of which there must be one at least. */
  Alphabet alphabet(boolean foldsCase, Job job) {
    if (documents == 0) {
      throw new BadInputException("there are no documents to index");
    }
    Segment bytes = text.segment().slice(leadingEmpty, text.size());
    return new Alphabet(
        isSpilled()
            ? new SpilledText(bytes, job).bytesInUse()
            : Recoder.bytesInUse(bytes, job.workers()),
        foldsCase);
  }

  /** Ends the collection, and returns its text. */
  IntArray encode(Alphabet alphabet, Workers workers) {
    text.appendByte(lastByte);
    IntArray codes;
    if (alphabet.width() == Width.BITS_8) {
      codes = IntArray.over(text.segment(), Width.BITS_8);
      Recoder.encode(text.segment(), alphabet, codes, workers);
    } else {
      codes = IntArray.allocate(codedArena, text.size(), alphabet.width());
      Recoder.encode(text.segment(), alphabet, codes, workers);
      raw.close();
    }
    Recoder.placeMarks(starts(), codes, workers);
    return codes;
  }

  /** Writes the names and boundaries, and frees them. */
  void moveCatalogTo(PendingIndex index) {
    index.write(Boundaries.PART, out -> Boundaries.write(out, starts()));
    index.write(Names.PART, names::writeTo);
    catalog.close();
  }

  /** Does the same in a compact index's encodings. */
  void moveCompactCatalogTo(PendingIndex index) {
    index.write(Boundaries.PART, out -> Boundaries.writeCompact(out, starts()));
    index.write(Names.PART, names::writeCompactTo);
    catalog.close();
  }

  /** Ends a spilled collection, and writes its text, names and boundaries. The starts remain. */
  void moveSpilledTo(PendingIndex index, Alphabet alphabet, boolean compact, Job job) {
    text.appendByte(lastByte);
    IntArray starts = starts();
    write(
        index,
        FullIndex.partOf(IndexArray.TEXT),
        out -> new SpilledText(text.segment(), job).write(out, alphabet, starts));
    raw.close();
    write(
        index,
        Boundaries.PART,
        compact
            ? out -> Boundaries.writeCompact(out, starts)
            : out -> Boundaries.write(out, starts));
    write(index, Names.PART, compact ? names::writeCompactTo : names::writeTo);
  }

  @Override
  public void close() {
    try (raw;
        catalog) {
      codedArena.close();
    }
  }

  /** Returns each document's start, and then the terminator's position. */
  IntArray starts() {
    return IntArray.over(starts.segment(), Width.BITS_64);
  }

  private void write(PendingIndex index, String part, PendingIndex.Content content) {
    index.write(
        part,
        out -> {
          out.holdLittle(catalog::release);
          content.writeTo(out);
        });
    catalog.release();
  }

  private long catalogBytes() {
    return starts.size() + names.bytes();
  }

  private void checkGrowth() {
    long held = text.size() + catalogBytes();
    if (held >= nextCheck) {
      nextCheck = held + CHECK_EVERY;
      growthCheck.accept(this);
    }
  }
}
