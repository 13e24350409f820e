package dev.suffolk.engine.internal.collection;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.part.Column;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.Mappings;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Gathers documents off the heap, or in temporary files once it is spilled, and turns them into a
 * text of dense codes.
 *
 * <p>Codes are known only at the end, so bytes are kept as they come, with a zero in the place of
 * each separator and of the terminator.
 */
public final class Collector implements DocumentSink, AutoCloseable {
  private static final long CHECK_EVERY = 16L << 20;

  private final Spillable raw = new Spillable();
  private final Arena codedArena = new Arena();
  private final Spillable catalog = new Spillable();
  private final Column starts = catalog.add(0);
  private NamesBuilder names = new NamesBuilder(() -> catalog.add(0));
  private final FileTable.Builder files = new FileTable.Builder(() -> catalog.add(0));
  private final Column text;
  private final Consumer<Collector> growthCheck;
  private @Nullable Segment complete;
  private long[] byteCounts = {};
  private long documents;
  private long replacedNameBytes;
  private long nextCheck = CHECK_EVERY;

  /** Takes a check that runs every few megabytes, and throws when the collection is too large. */
  public Collector(long expectedBytes, Consumer<Collector> growthCheck) {
    this.text = raw.add(expectedBytes);
    this.growthCheck = growthCheck;
    starts.appendLong(0);
  }

  /** Sends the bytes to a given column, and the names to temporary files in a folder. */
  public Collector(Column text, Path tmp) {
    this.text = text;
    this.growthCheck = sofar -> {};
    catalog.spill(tmp);
    starts.appendLong(0);
  }

  @Override
  public void inFile(byte @Nullable [] name) {
    files.inFile(name);
  }

  @Override
  public void begin(byte[] name, int nameLength) {
    names.begin(name, nameLength);
  }

  @Override
  public void beginLine(byte[] prefix, long line) {
    names.beginLine(prefix, line);
  }

  @Override
  public void append(byte[] bytes, int offset, int length) {
    text.append(bytes, offset, length);
    checkGrowth();
  }

  @Override
  public void end() {
    text.appendByte((byte) 0);
    starts.appendLong(text.size());
    files.add(documents++);
    checkGrowth();
  }

  public long documents() {
    return documents;
  }

  /** Returns the length of the text so far, with its terminator. */
  public long symbols() {
    return complete == null ? text.size() + 1 : complete.size();
  }

  public long catalogBytes() {
    return starts.size() + names.bytes() + replacedNameBytes + files.bytes();
  }

  public boolean isSpilled() {
    return raw.isSpilled();
  }

  /** Moves what it holds to temporary files in a folder, where all that follows goes too. */
  public void spill(Path folder) {
    raw.spill(folder);
    catalog.spill(folder);
  }

  /** Starts with its file each name that another file has too, once all documents have come. */
  public void separateNames(Job job) {
    if (!files.hasSeveral()) {
      return;
    }
    try (NameClashes clashes =
        new NameClashes(List.of(files.listing(names.view(), catalog::release)), job)) {
      clashes
          .rename(0, () -> new NamesBuilder(() -> catalog.add(0)))
          .ifPresent(
              renamed -> {
                replacedNameBytes = names.bytes();
                names = renamed;
              });
    }
  }

  /** Ends the collection, which must have a document, and returns its alphabet. */
  public Alphabet complete(boolean foldsCase, Job job) {
    if (documents == 0) {
      throw new BadInputException("there are no documents to index");
    }
    Catalog.requireWithinLimit(symbols());
    text.appendByte((byte) 0);
    complete = text.segment();
    byteCounts = CodeCounts.histogram(IntArray.over(complete, Width.BITS_8), isSpilled(), job);
    byteCounts[0] -= documents + 1;
    BitSet inUse = new BitSet();
    IntStream.range(0, byteCounts.length)
        .filter(value -> byteCounts[value] > 0)
        .forEach(inUse::set);
    return new Alphabet(inUse, foldsCase);
  }

  /** Returns how often each code occurs in the complete text. */
  public long[] counts() {
    return LongStream.concat(
            LongStream.of(1, documents), Arrays.stream(byteCounts).filter(count -> count > 0))
        .toArray();
  }

  /** Returns the complete text as it was read. A spill makes it move. */
  public Segment bytes() {
    return isSpilled() ? text.segment() : Objects.requireNonNull(complete);
  }

  /** Returns each document's start, and then the terminator's position. */
  public IntArray starts() {
    return IntArray.over(starts.segment(), Width.BITS_64);
  }

  /** Turns a text that is in memory into codes. */
  public IntArray encode(Alphabet alphabet, Workers workers) {
    boolean narrow = alphabet.width() == Width.BITS_8;
    IntArray codes =
        narrow
            ? IntArray.over(bytes(), Width.BITS_8)
            : IntArray.allocate(codedArena, symbols(), alphabet.width());
    new Recoder(alphabet, starts()).encode(0, bytes(), codes, workers);
    if (!narrow) {
      raw.close();
    }
    return codes;
  }

  /** Writes the codes of a spilled text to their part, a piece at a time, and deletes the bytes. */
  public void moveTextTo(PendingIndex index, Alphabet alphabet, Job job) {
    writeText(index, alphabet, job);
    freeText();
  }

  /** Does the same, and keeps the bytes. */
  public void writeText(PendingIndex index, Alphabet alphabet, Job job) {
    Recoder recoder = new Recoder(alphabet, starts());
    IntArray buffer =
        IntArray.allocate(codedArena, Math.min(Paging.REACH, symbols()), alphabet.width());
    write(
        index,
        Catalog.fileOf(IndexArray.TEXT),
        out -> {
          out.beginArray(symbols(), alphabet.width());
          Paging.forEach(
              IntArray.over(bytes(), Width.BITS_8),
              0,
              symbols(),
              (from, piece) -> {
                IntArray codes = buffer.slice(0, piece.length());
                recoder.encode(from, piece.segment(), codes, job.workers());
                out.append(codes.segment());
                job.progress(from + codes.length(), symbols());
              });
        },
        catalog::release);
  }

  /** Writes the names, boundaries and files, in a self-index's encodings if asked. */
  public void writeCatalog(PendingIndex index, boolean compact) {
    IntArray all = starts();
    if (files.isComplete()) {
      write(index, FileTable.PART, out -> files.writeTo(out, documents), catalog::release);
    }
    if (!compact) {
      write(index, Boundaries.PART, out -> Boundaries.write(out, all), catalog::release);
      write(index, Names.PART, names::writeTo, catalog::release);
      return;
    }
    try (Arena arena =
        isSpilled() ? Mappings.pagedArena(index.parent(), catalog::release) : new Arena()) {
      Runnable release = () -> Mappings.dropPages(arena);
      write(index, Boundaries.PART, out -> Boundaries.writeCompact(out, all, arena), release);
      write(index, Names.PART, out -> names.writeCompactTo(out, arena), release);
    }
  }

  public void freeText() {
    try (raw) {
      codedArena.close();
    }
  }

  public void freeCatalog() {
    catalog.close();
  }

  @Override
  public void close() {
    try (catalog) {
      freeText();
    }
  }

  private void write(
      PendingIndex index, String part, PendingIndex.Content content, Runnable release) {
    index.write(
        part,
        out -> {
          if (isSpilled()) {
            out.holdLittle(release);
          }
          content.writeTo(out);
        });
    catalog.release();
  }

  private void checkGrowth() {
    long held = text.size() + catalogBytes();
    if (held >= nextCheck) {
      nextCheck = held + CHECK_EVERY;
      growthCheck.accept(this);
    }
  }
}
