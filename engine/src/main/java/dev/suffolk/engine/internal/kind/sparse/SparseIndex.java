package dev.suffolk.engine.internal.kind.sparse;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.collection.Boundaries;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.engine.internal.sparse.select.Rule;
import dev.suffolk.engine.internal.sparse.sort.Positions;
import dev.suffolk.engine.internal.sparse.text.Text;
import dev.suffolk.engine.internal.sparse.text.TextPieces;
import dev.suffolk.engine.internal.spi.IndexReader;
import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** What both kinds of sparse index share: a text of plain bytes, and b chosen positions in it. */
public abstract sealed class SparseIndex implements IndexReader permits ArrayIndex, HeapIndex {
  static final String TEXT = "text";
  static final String POSITIONS = "positions";

  /** Bounds the workspace of building or verifying, in bytes a position. */
  static final int WORKSPACE = 90;

  private static final long PLAIN_ENCODING = 0;

  final StoredIndex stored;
  final Catalog catalog;

  final long count;

  private final Segment bytes;
  private final @Nullable Rule rule;

  SparseIndex(StoredIndex stored, Catalog catalog) {
    this.stored = stored;
    this.catalog = catalog;
    this.count = stored.property(POSITIONS, 0, catalog.symbols() - catalog.documents() - 1);
    PartReader part = stored.part(TEXT);
    IntArray text = part.readArray(catalog.symbols());
    if (text.width() != Width.BITS_8) {
      throw part.corrupt("its entries have the wrong width");
    }
    this.bytes = text.segment();
    this.rule = Rule.read(stored.part(Rule.PART));
  }

  @Override
  public final OptionalLong sparsePositions() {
    return OptionalLong.of(count);
  }

  @Override
  public final Map<String, String> settings() {
    return Map.of("selection", rule == null ? "positions" : rule.describe());
  }

  @Override
  public final boolean findsEveryOccurrence() {
    return false;
  }

  @Override
  public final Matches find(byte[] pattern) {
    return find(new Probe(bytes, catalog.boundaries(), pattern));
  }

  @Override
  public final void extract(long position, byte[] target) {
    bytes.getBytes(position, target, 0, target.length);
  }

  @Override
  public final RowArray array(IndexArray which, Arena arena, Job job) {
    return which == IndexArray.TEXT ? codes(job) : rows(which, job);
  }

  @Override
  public final void verify(Job job) {
    job.requireMemory("verifying", WORKSPACE * count, bytes.size());
    job.phase("checking text");
    Text text = checkedText(job);
    job.phase("checking positions");
    verifyPositions(text, job);
    job.phase("checking " + positionsPart());
    verifyStructure(text, job);
  }

  @Override
  public Map<String, Integer> widths() {
    return new LinkedHashMap<>(Map.of(TEXT, Byte.SIZE));
  }

  /** Returns the code at a position. A zero is a letter only if it doesn't end a document. */
  final long codeAt(long position) {
    byte value = bytes.getByte(position);
    Boundaries boundaries = catalog.boundaries();
    return value == 0 && boundaries.start(boundaries.documentAt(position, 0) + 1) == position + 1
        ? Symbols.SEPARATOR
        : catalog.alphabet().code(value);
  }

  abstract Matches find(Probe probe);

  /** Returns an array other than the text, or refuses it. */
  abstract RowArray rows(IndexArray which, Job job);

  /** Returns the positions, in any order. */
  abstract IntArray positions();

  abstract String positionsPart();

  /** Proves the rest right, given that the positions are those of bytes. */
  abstract void verifyStructure(Text text, Job job);

  private Text checkedText(Job job) {
    PartReader boundaries = stored.part(Boundaries.PART);
    boundaries.readLong(PLAIN_ENCODING, PLAIN_ENCODING);
    Text text = new Text(bytes, boundaries.readArray());
    BitSet inUse = TextPieces.bytesInUse(text, job.workers());
    if (inUse.cardinality() != catalog.alphabet().distinctBytes()
        || !inUse.stream().allMatch(value -> catalog.alphabet().contains((byte) value))) {
      throw stored.part(TEXT).corrupt("its bytes are not those that the manifest lists");
    }
    int marks = text.byteAt(text.length() - 1);
    for (long document = 0; document < text.documents(); document++) {
      marks |= text.byteAt(text.end(document));
    }
    if (marks != 0) {
      throw stored.part(TEXT).corrupt("its separators are not where the documents end");
    }
    return text;
  }

  private void verifyPositions(Text text, Job job) {
    PartReader part = stored.part(positionsPart());
    IntArray positions = positions();
    for (long i = 0; i < count; i++) {
      if (positions.get(i) < 0 || positions.get(i) >= text.length()) {
        throw part.corrupt("a position lies outside the text");
      }
    }
    try (Arena arena = new Arena()) {
      IntArray rising = Positions.distinct(arena, positions, positions.width(), job.workers());
      if (rising.length() != count || !areOfBytes(text, rising)) {
        throw part.corrupt("a position is repeated, or is that of no byte");
      }
      if (rule != null && !follow(rule, text, rising, job)) {
        throw otherPositions();
      }
    }
  }

  private static boolean areOfBytes(Text text, IntArray rising) {
    long document = 0;
    for (long i = 0; i < rising.length(); i++) {
      document = text.documentAt(rising.get(i), document);
      if (rising.get(i) >= text.end(document)) {
        return false;
      }
    }
    return true;
  }

  private boolean follow(Rule rule, Text text, IntArray rising, Job job) {
    try (Arena arena = new Arena()) {
      Width width = Width.forPositions(text.length());
      IntArray chosen = rule.select(arena, text, width, this::requireCount, job.workers());
      for (long i = 0; i < count; i++) {
        if (chosen.get(i) != rising.get(i)) {
          return false;
        }
      }
      return true;
    }
  }

  private void requireCount(long chosen) {
    if (chosen != count) {
      throw otherPositions();
    }
  }

  private RuntimeException otherPositions() {
    return stored.part(positionsPart()).corrupt("its positions are not those of its selection");
  }

  /** Returns the text in the codes that every kind exports. */
  private RowArray codes(Job job) {
    job.requireMemory("exporting", 0, bytes.size());
    job.phase("checksums");
    job.verifyChecksums(stored.part(TEXT), catalog.boundaries().part());
    catalog.verify();
    Text text = checkedText(job);
    return RowArray.of(
        bytes.size(),
        catalog.alphabet().width(),
        job.workers(),
        (firstRow, out, from, to) -> {
          long document = 0;
          for (long i = from; i < to; i++) {
            long position = firstRow + i;
            if (position > text.end(document)) {
              document = text.documentAt(position, document);
            }
            long mark = position == text.end(document) ? Symbols.SEPARATOR : Symbols.TERMINATOR;
            boolean isByte = position < text.end(document);
            out.set(i, isByte ? catalog.alphabet().code((byte) text.byteAt(position)) : mark);
          }
        });
  }
}
