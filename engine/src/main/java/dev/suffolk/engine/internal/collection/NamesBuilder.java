package dev.suffolk.engine.internal.collection;

import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.part.Column;
import dev.suffolk.io.internal.part.PartWriter;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects names off the heap, and writes the part that {@link Names} reads. */
public final class NamesBuilder implements DocumentSink {
  private final Column runDocuments;
  private final Column runStrings;
  private final Column runNumbers;
  private final Column stringStarts;
  private final Column strings;
  private long documents;
  private long stringCount;
  private long largestFirstNumber;
  private byte @Nullable [] runPrefix;
  private long nextNumber;

  public NamesBuilder(Arena arena) {
    this(() -> Column.inMemory(arena));
  }

  public NamesBuilder(Supplier<Column> columns) {
    this.runDocuments = columns.get();
    this.runStrings = columns.get();
    this.runNumbers = columns.get();
    this.stringStarts = columns.get();
    this.strings = columns.get();
    stringStarts.appendLong(0);
  }

  @Override
  public void begin(byte[] name, int length) {
    addString(name, length);
    if (documents == 0 || runPrefix != null) {
      startRun(Names.LITERAL);
      runPrefix = null;
    }
    documents++;
  }

  @Override
  public void beginLine(byte[] prefix, long number) {
    boolean samePrefix = Arrays.equals(prefix, runPrefix);
    if (!samePrefix) {
      addString(prefix, prefix.length);
      runPrefix = prefix;
    }
    if (!samePrefix || number != nextNumber) {
      startRun(number);
    }
    nextNumber = number + 1;
    documents++;
  }

  /** Returns the memory held, which is more than the part will take. */
  public long bytes() {
    return 3 * runDocuments.size() + stringStarts.size() + strings.size();
  }

  /** Returns the names so far, until the next is added. */
  Names view() {
    return new Names(
        documents, longs(runDocuments), longs(runStrings), longs(runNumbers), strings());
  }

  public void writeTo(PartWriter out) throws IOException {
    out.writeLong(Catalog.PLAIN_ENCODING);
    writeRuns(out);
    StoredArrays.writeRising(out, longs(stringStarts));
    out.writeBlock(strings.segment());
  }

  public void writeCompactTo(PartWriter out, Arena arena) throws IOException {
    out.writeLong(Catalog.COMPACT_ENCODING);
    writeRuns(out);
    NameBlocks.write(out, strings(), arena);
  }

  private NameStrings strings() {
    return new PlainStrings(longs(stringStarts), strings.segment(), IllegalStateException::new);
  }

  private void writeRuns(PartWriter out) throws IOException {
    StoredArrays.writeRising(out, longs(runDocuments));
    StoredArrays.writeRising(out, longs(runStrings));
    StoredArrays.write(out, longs(runNumbers), Width.holding(largestFirstNumber));
  }

  private void addString(byte[] bytes, int length) {
    strings.append(bytes, 0, length);
    stringStarts.appendLong(strings.size());
    stringCount++;
  }

  private void startRun(long firstNumber) {
    runDocuments.appendLong(documents);
    runStrings.appendLong(stringCount - 1);
    runNumbers.appendLong(firstNumber);
    largestFirstNumber = Math.max(largestFirstNumber, firstNumber);
  }

  private static IntArray longs(Column values) {
    return IntArray.over(values.segment(), Width.BITS_64);
  }
}
