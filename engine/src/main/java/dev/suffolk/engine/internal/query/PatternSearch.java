package dev.suffolk.engine.internal.query;

import dev.suffolk.LocateOptions;
import dev.suffolk.engine.internal.index.Alphabet;
import dev.suffolk.engine.internal.index.IndexKind;
import dev.suffolk.engine.internal.index.Matches;
import dev.suffolk.engine.internal.work.Workers;
import dev.suffolk.error.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Takes patterns as users give them to a kind of index: checked, folded, and shared by threads. */
public final class PatternSearch {
  private static final int PATTERNS_A_TASK = 512;

  private final IndexKind kind;
  private final Alphabet alphabet;

  public PatternSearch(IndexKind kind, Alphabet alphabet) {
    this.kind = kind;
    this.alphabet = alphabet;
  }

  /** Returns a pattern that a user gave, unless it is empty. */
  public static byte[] requirePattern(byte[] pattern) {
    if (pattern.length == 0) {
      throw new BadInputException("a pattern is empty; give at least one byte");
    }
    return pattern;
  }

  public Matches find(byte[] pattern) {
    byte[] prepared = prepare(pattern);
    return prepared == null ? Matches.NONE : kind.find(prepared);
  }

  public Matches[] findAll(List<byte[]> patterns, int threads) {
    return findAll(patterns.toArray(byte[][]::new), UnaryOperator.identity(), threads);
  }

  /**
   * Finds each pattern, and chooses which of its occurrences become hits.
   *
   * @param collection the alphabet of the whole collection, which settles what A pairs with
   */
  public HitKeys[] selectHits(
      List<byte[]> list, LocateOptions options, Alphabet collection, int threads) {
    byte[][] patterns = list.toArray(byte[][]::new);
    Matches[] forward = findAll(patterns, UnaryOperator.identity(), threads);
    Matches[] reverse =
        options.bothStrands()
            ? findAll(patterns, new ReverseComplement(collection), threads)
            : null;
    HitKeys[] hits = new HitKeys[patterns.length];
    for (int i = 0; i < hits.length; i++) {
      Matches other = reverse == null ? Matches.NONE : reverse[i];
      hits[i] = new HitKeys(forward[i], other, options.limit(), patterns[i].length);
    }
    return hits;
  }

  private Matches[] findAll(byte[][] patterns, UnaryOperator<byte[]> strand, int threads) {
    if (patterns.length == 1) {
      return new Matches[] {find(strand.apply(patterns[0]))};
    }
    Matches[] found = new Matches[patterns.length];
    try (Workers workers = new Workers(Math.min(threads, patterns.length / PATTERNS_A_TASK + 1))) {
      workers.forRanges(
          patterns.length,
          PATTERNS_A_TASK,
          (from, to, worker) -> findRange(patterns, strand, (int) from, (int) to, found));
    }
    return found;
  }

  private void findRange(
      byte[][] patterns, UnaryOperator<byte[]> strand, int from, int to, Matches[] found) {
    byte[][] possible = new byte[to - from][];
    int[] places = new int[to - from];
    int count = 0;
    for (int i = from; i < to; i++) {
      found[i] = Matches.NONE;
      byte[] prepared = prepare(strand.apply(patterns[i]));
      if (prepared != null) {
        places[count] = i;
        possible[count++] = prepared;
      }
    }
    Matches[] matches = kind.findAll(Arrays.copyOf(possible, count));
    for (int i = 0; i < count; i++) {
      found[places[i]] = matches[i];
    }
  }

  /** Returns the pattern as the index would have stored it, or null if it can't occur. */
  private byte @Nullable [] prepare(byte[] pattern) {
    requirePattern(pattern);
    byte[] folded = alphabet.foldsCase() ? Alphabet.upperCase(pattern) : pattern;
    for (byte next : folded) {
      if (!alphabet.contains(next)) {
        return null;
      }
    }
    return folded;
  }
}
