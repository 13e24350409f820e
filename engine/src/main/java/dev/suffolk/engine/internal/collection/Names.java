package dev.suffolk.engine.internal.collection;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.part.PartWriter;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Function;

/**
 * The documents' names: a table of strings, and runs of documents that use it. In a literal run
 * each document has the next string. In a numbered run all share one, and add their line numbers.
 */
public final class Names {
  public static final String PART = "names";
  public static final int MAX_BYTES = 1 << 16;

  /** The first number of a literal run. */
  static final long LITERAL = 0;

  private final Function<String, RuntimeException> blame;
  private final long documents;
  private final IntArray runDocuments;
  private final IntArray runStrings;
  private final IntArray runNumbers;
  private final NameStrings strings;

  public Names(PartReader part, long documents) {
    boolean compact = Catalog.readsAsCompact(part);
    this.blame = part::corrupt;
    this.documents = documents;
    this.runDocuments = part.readArray();
    this.runStrings = part.readArray(runDocuments.length());
    this.runNumbers = part.readArray(runDocuments.length());
    this.strings =
        compact
            ? new NameBlocks(part)
            : new PlainStrings(part.readArray(), part.readBlock(), part::corrupt);
  }

  /** Shows names that are still being collected. */
  Names(
      long documents,
      IntArray runDocuments,
      IntArray runStrings,
      IntArray runNumbers,
      NameStrings strings) {
    this.blame = IllegalStateException::new;
    this.documents = documents;
    this.runDocuments = runDocuments;
    this.runStrings = runStrings;
    this.runNumbers = runNumbers;
    this.strings = strings;
  }

  public static void requireWithinLimit(byte[] name) {
    if (name.length > MAX_BYTES) {
      throw new BadInputException("a name has " + name.length + " bytes; the limit is 64 KiB");
    }
  }

  public long size() {
    return documents;
  }

  public byte[] get(long document) {
    long run = StoredArrays.lastAtMost(runDocuments, runDocuments.length(), document);
    long place = document - runDocuments.get(run);
    long firstNumber = runNumbers.get(run);
    if (firstNumber == LITERAL) {
      return string(runStrings.get(run) + place);
    }
    byte[] prefix = string(runStrings.get(run));
    byte[] number = Long.toString(firstNumber + place).getBytes(US_ASCII);
    byte[] name = Arrays.copyOf(prefix, prefix.length + number.length);
    System.arraycopy(number, 0, name, prefix.length, number.length);
    return name;
  }

  /** Begins a document in a sink under its name. A line stays a line. */
  public void begin(long document, DocumentSink sink) {
    long run = StoredArrays.lastAtMost(runDocuments, runDocuments.length(), document);
    long place = document - runDocuments.get(run);
    if (runNumbers.get(run) == LITERAL) {
      byte[] name = string(runStrings.get(run) + place);
      sink.begin(name, name.length);
    } else {
      sink.beginLine(string(runStrings.get(run)), runNumbers.get(run) + place);
    }
  }

  /** Writes these names, which have been verified, as a compact index stores them. */
  public void writeCompactTo(PartWriter out) throws IOException {
    out.writeLong(Catalog.COMPACT_ENCODING);
    out.writeArray(runDocuments);
    out.writeArray(runStrings);
    out.writeArray(runNumbers);
    try (Arena arena = new Arena()) {
      NameBlocks.write(out, strings, arena);
    }
  }

  void verify() {
    long runs = runDocuments.length();
    if (runs == 0 || runDocuments.get(0) != 0 || !StoredArrays.rises(runDocuments, 1)) {
      throw blame.apply("its runs are out of order");
    }
    for (long document = 0; document < documents; document++) {
      get(document);
    }
  }

  private byte[] string(long index) {
    if (index < 0 || index >= strings.size()) {
      throw blame.apply("a document has no name");
    }
    return strings.get(index);
  }
}
