package dev.suffolk.engine.internal.build;

import dev.suffolk.engine.internal.index.Alphabet;
import dev.suffolk.engine.internal.index.Boundaries;
import dev.suffolk.engine.internal.index.Names;
import dev.suffolk.engine.internal.index.NamesBuilder;
import dev.suffolk.engine.internal.work.Workers;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.GrowingSegment;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.util.function.Consumer;

/**
 * Gathers documents off the heap, and turns them into a text of dense codes.
 *
 * <p>Codes are known only at the end, so bytes are kept as they come. A separator's place holds a
 * copy of the byte before it until then, which adds no value to those in use.
 */
final class Collector implements DocumentSink, AutoCloseable {
  private static final long CHECK_EVERY = 16L << 20;

  private final Arena rawArena = new Arena();
  private final Arena codedArena = new Arena();
  private final Arena catalogArena = new Arena();
  private final GrowingSegment text;
  private final GrowingSegment starts;
  private final NamesBuilder names;
  private final Consumer<Collector> growthCheck;
  private long documents;
  private long leadingEmpty;
  private byte lastByte;
  private long nextCheck = CHECK_EVERY;

  /** Takes a check that runs every few megabytes, and throws when the collection is too large. */
  Collector(long expectedBytes, Consumer<Collector> growthCheck) {
    this.text = rawArena.allocateGrowing(expectedBytes);
    this.starts = catalogArena.allocateGrowing(0);
    this.names = new NamesBuilder(catalogArena);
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
    documents++;
    checkGrowth();
  }

  long documents() {
    return documents;
  }

  Footprint footprint(BuildPlan plan, int codes) {
    return new Footprint(plan, text.size() + 1, documents, catalogBytes(), codes);
  }

  /** Returns the alphabet of all documents, of which there must be one at least. */
  Alphabet alphabet(boolean foldsCase, Workers workers) {
    if (documents == 0) {
      throw new BadInputException("there are no documents to index");
    }
    return new Alphabet(
        Recoder.bytesInUse(text.segment().slice(leadingEmpty, text.size()), workers), foldsCase);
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
      rawArena.close();
    }
    Recoder.placeMarks(starts(), codes, workers);
    return codes;
  }

  /** Writes the names and boundaries, and frees them. */
  void moveCatalogTo(PendingIndex index) {
    index.write(Boundaries.PART, out -> Boundaries.write(out, starts()));
    index.write(Names.PART, names::writeTo);
    catalogArena.close();
  }

  /** Does the same in a compact index's encodings. */
  void moveCompactCatalogTo(PendingIndex index) {
    index.write(Boundaries.PART, out -> Boundaries.writeCompact(out, starts()));
    index.write(Names.PART, names::writeCompactTo);
    catalogArena.close();
  }

  @Override
  public void close() {
    rawArena.close();
    codedArena.close();
    catalogArena.close();
  }

  private IntArray starts() {
    return IntArray.over(starts.segment(), Width.BITS_64);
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
