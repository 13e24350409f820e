package dev.suffolk.engine.internal.search.inexact;

import dev.suffolk.IndexArray;
import dev.suffolk.LocateOptions;
import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.search.exact.ReverseComplement;
import dev.suffolk.engine.internal.search.exact.Shard;
import dev.suffolk.engine.internal.spi.IndexReader;
import dev.suffolk.engine.internal.spi.SearchCursor;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One index or shard, with what every search of one request needs to know of it. */
final class Target {
  final IndexReader kind;
  final Catalog catalog;
  final long firstDocument;
  final LocateOptions options;
  final Limits limits;
  final Letters letters;
  final HitCoder coder;
  final boolean growsLeft;

  /** For each byte of a pattern, the codes that it matches. */
  final int[][] codes;

  /** The most errors, of either sort. */
  final int errors;

  /** By how much a hit's length may differ from its pattern's. It is 0 without edits. */
  final int slack;

  /** The text's codes, if they are stored a byte each. */
  final @Nullable Segment text;

  final CostModel costs;

  /** Throws, on any thread, once the search is to stop. */
  final Runnable checkpoint;

  private final Shard shard;
  private final ReverseComplement complement;

  Target(Shard shard, LocateOptions options, Limits limits, Runnable checkpoint) {
    this.checkpoint = checkpoint;
    this.shard = shard;
    this.kind = shard.index().kind();
    this.catalog = shard.index().catalog();
    this.firstDocument = shard.firstDocument();
    this.options = options;
    this.limits = limits;
    this.letters = Letters.of(options);
    this.codes = letters.codesIn(catalog.alphabet());
    this.errors = options.mismatches() + options.edits();
    this.slack = options.edits();
    this.coder = new HitCoder(errors, slack, catalog.symbols());
    this.complement = new ReverseComplement(catalog.alphabet());
    IntArray stored = kind.storedArray(IndexArray.TEXT);
    this.text = stored != null && stored.width() == Width.BITS_8 ? stored.segment() : null;
    SearchCursor cursor = shard.cursor();
    this.growsLeft = cursor.growsLeft();
    this.costs = new CostModel(cursor, stored != null, options, limits);
  }

  SearchCursor cursor(int patterns) {
    return shard.cursor(patterns);
  }

  /** Returns the strands to search for a pattern. */
  List<Strand> strands(int place, byte[] pattern) {
    byte[] folded = catalog.alphabet().foldsCase() ? Alphabet.upperCase(pattern) : pattern;
    Strand forward = strand(place, false, folded);
    return options.bothStrands()
        ? List.of(forward, strand(place, true, complement.apply(folded)))
        : List.of(forward);
  }

  /** Returns the byte that the cursor meets at a depth. */
  byte byteAt(byte[] pattern, int depth) {
    return pattern[growsLeft ? pattern.length - 1 - depth : depth];
  }

  Matcher matcher(Strand strand, LongConsumer hits) {
    return slack > 0
        ? new EditMatcher(this, strand, hits)
        : new MismatchMatcher(this, strand, hits);
  }

  private Strand strand(int place, boolean reverse, byte[] bytes) {
    if (!options.iupac() || isPlain(bytes)) {
      return new Strand(place, reverse, bytes, costs.partition(bytes.length));
    }
    int[] choices = new int[bytes.length];
    Arrays.setAll(choices, depth -> codes[byteAt(bytes, depth) & 0xFF].length);
    return new Strand(place, reverse, bytes, costs.partition(choices));
  }

  private boolean isPlain(byte[] pattern) {
    for (byte next : pattern) {
      if (codes[next & 0xFF].length > 1) {
        return false;
      }
    }
    return true;
  }
}
