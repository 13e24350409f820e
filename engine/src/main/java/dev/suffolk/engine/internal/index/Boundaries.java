package dev.suffolk.engine.internal.index;

import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.part.PartWriter;
import dev.suffolk.memory.IntArray;
import java.io.IOException;

/** Where each document lies in the text. */
public final class Boundaries {
  public static final String PART = "boundaries";

  private final PartReader part;
  private final IntArray starts;
  private final long documents;
  private final long symbols;

  Boundaries(PartReader part, long documents, long symbols) {
    Catalog.requirePlainEncoding(part);
    this.part = part;
    this.starts = part.readArray(documents + 1);
    this.documents = documents;
    this.symbols = symbols;
  }

  /** Writes the part, from each document's start followed by the terminator's position. */
  public static void write(PartWriter out, IntArray starts) throws IOException {
    out.writeLong(Catalog.PLAIN_ENCODING);
    StoredArrays.writeRising(out, starts);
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
    if (likely < documents && start(likely) <= position && position < start(likely + 1)) {
      return likely;
    }
    return StoredArrays.lastAtMost(starts, documents, position);
  }

  public PartReader part() {
    return part;
  }

  void verify() {
    if (start(0) != 0 || start(documents) != symbols - 1) {
      throw part.corrupt("the documents don't cover the text");
    }
    if (!StoredArrays.rises(starts, 1)) {
      throw part.corrupt("the documents are out of order");
    }
  }
}
