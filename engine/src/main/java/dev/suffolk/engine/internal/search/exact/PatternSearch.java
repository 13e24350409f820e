package dev.suffolk.engine.internal.search.exact;

import dev.suffolk.LocateOptions;
import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.spi.IndexReader;
import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.error.BadInputException;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.internal.BlockChecks;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Takes patterns as users give them to a kind of index: checked, folded, and shared by threads. */
public final class PatternSearch {
  private static final int PATTERNS_A_TASK = 512;

  /** With a pattern for so many bytes of a file, nearly all of its blocks will be read. */
  private static final long BYTES_A_PATTERN = 64 << 10;

  private static final long CHECKED_A_TASK = 4 << 20;

  private final AtomicLong batched = new AtomicLong();
  private final IndexReader kind;
  private final Alphabet alphabet;

  public PatternSearch(IndexReader kind, Alphabet alphabet) {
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

  /** Finds each pattern, and chooses which of its occurrences become hits. */
  public HitKeys[] selectHits(List<byte[]> list, LocateOptions options, int threads) {
    byte[][] patterns = list.toArray(byte[][]::new);
    Matches[] forward;
    Matches[] reverse = null;
    if (options.bothStrands()) {
      forward = findBases(patterns, UnaryOperator.identity(), threads);
      reverse = findBases(patterns, new ReverseComplement(alphabet), threads);
    } else {
      forward = findAll(patterns, UnaryOperator.identity(), threads);
    }
    HitKeys[] hits = new HitKeys[patterns.length];
    for (int i = 0; i < hits.length; i++) {
      Matches other = reverse == null ? Matches.NONE : reverse[i];
      hits[i] = new HitKeys(forward[i], other, options.limit(), patterns[i].length);
    }
    return hits;
  }

  /** Finds a strand of each pattern, with T and U as one base. */
  private Matches[] findBases(byte[][] patterns, UnaryOperator<byte[]> strand, int threads) {
    UnaryOperator<byte[]> spelled =
        pattern -> Spellings.adapt(fold(strand.apply(pattern)), alphabet);
    if (!Spellings.areMixed(alphabet)) {
      return findAll(patterns, spelled, threads);
    }
    return Arrays.stream(patterns)
        .map(pattern -> prepare(spelled.apply(pattern)))
        .map(pattern -> pattern == null ? Matches.NONE : Spellings.findAll(kind, alphabet, pattern))
        .toArray(Matches[]::new);
  }

  private byte[] fold(byte[] pattern) {
    return alphabet.foldsCase() ? Alphabet.upperCase(pattern) : pattern;
  }

  private Matches[] findAll(byte[][] patterns, UnaryOperator<byte[]> strand, int threads) {
    if (patterns.length == 1) {
      return new Matches[] {find(strand.apply(patterns[0]))};
    }
    Matches[] found = new Matches[patterns.length];
    try (Workers workers = new Workers(Math.min(threads, patterns.length / PATTERNS_A_TASK + 1))) {
      checkAhead(batched.addAndGet(patterns.length), workers);
      workers.forRanges(
          patterns.length,
          PATTERNS_A_TASK,
          (from, to, worker) -> findRange(patterns, strand, (int) from, (int) to, found));
    }
    return found;
  }

  /** A file is checked faster in order than at random, and its searches then test nothing. */
  private void checkAhead(long patterns, Workers workers) {
    for (Segment file : kind.searchedBytes()) {
      if (file.size() / BYTES_A_PATTERN <= patterns && BlockChecks.arePending(file)) {
        workers.forRanges(
            file.size(), CHECKED_A_TASK, (from, to, worker) -> file.slice(from, to).address());
      }
    }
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
    byte[] folded = fold(pattern);
    for (byte next : folded) {
      if (!alphabet.contains(next)) {
        return null;
      }
    }
    return folded;
  }
}
