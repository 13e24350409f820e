package dev.suffolk.engine.internal.sparse;

import dev.suffolk.engine.internal.index.Alphabet;
import dev.suffolk.engine.internal.index.Boundaries;
import dev.suffolk.engine.internal.index.Catalog;
import dev.suffolk.engine.internal.index.Names;
import dev.suffolk.engine.internal.index.NamesBuilder;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.part.Column;
import dev.suffolk.io.internal.part.SpooledPart;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.util.BitSet;
import java.util.function.Supplier;

/** Sends documents to files as they are read, so that memory holds neither them nor their names. */
final class SpooledCollection implements DocumentSink {
  private final SpooledPart text;
  private final Column starts;
  private final NamesBuilder names;
  private final boolean[] seen = new boolean[Alphabet.BYTE_VALUES];

  SpooledCollection(SpooledPart text, Supplier<Column> columns) {
    this.text = text;
    this.starts = columns.get();
    this.names = new NamesBuilder(columns);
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
    text.append(bytes, offset, length);
    boolean[] marks = seen;
    for (int i = offset; i < offset + length; i++) {
      marks[bytes[i] & 0xFF] = true;
    }
  }

  @Override
  public void end() {
    text.append((byte) 0);
    starts.appendLong(text.length());
  }

  BitSet bytesInUse() {
    return Stretches.asSet(seen);
  }

  /** Ends the collection, and returns its text over read-only mappings. */
  Text map() {
    if (text.length() == 0) {
      throw new BadInputException("there are no documents to index");
    }
    Catalog.requireWithinLimit(text.length() + 1);
    text.append((byte) 0);
    return new Text(text.end(), IntArray.over(starts.segment(), Width.BITS_64));
  }

  void writeCatalog(PendingIndex index, Text mapped) {
    index.write(Boundaries.PART, out -> Boundaries.write(out, mapped.starts()));
    index.write(Names.PART, names::writeTo);
  }
}
