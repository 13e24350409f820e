package dev.suffolk.engine.internal.search.matches;

/**
 * Finds the super-maximal matches of one strand of a query in one index, by <em>probes</em>: each
 * asks how far the query matches from one offset. Offsets count in the direction in which the
 * cursor grows, and the caller runs the probes, so that many sweeps can share a batch.
 *
 * <p>The end of the longest match never falls as its start rises. So a probe from t that stops
 * short of what the first open start x needs rules out all of {@code [x, t]}, and one that doesn't
 * is a <em>witness</em> that bounds a bisection. Probing a little ahead of x skips several starts
 * at once, as Gagie's search for long matches does with a second index that runs the other way.
 */
final class Sweep {
  private static final int NONE = -1;

  final Strand strand;

  final MatchList found = new MatchList();

  /** The probe has matched {@code [start, reached)}, and may stop at {@code enough}. */
  int start;

  int reached;
  int enough;

  /** A probe that ends before this offset fails. */
  long needed;

  private final int minLength;
  private final int rareLength;

  /** Matches from other strands and shards. What lies strictly within one isn't sought. */
  private final MatchList known;

  private int nextKnown;
  private int open;
  private int leastEnd;
  private int witness = NONE;
  private int witnessEnd;

  /** Takes a length at which strings seldom occur by chance. */
  Sweep(Strand strand, MatchList known, int minLength, int rareLength) {
    this.strand = strand;
    this.known = known;
    this.minLength = minLength;
    this.rareLength = Math.min(minLength, rareLength);
  }

  /** Chooses the next probe, and tells whether one is needed. */
  boolean plan() {
    needed = neededEnd();
    if (needed > strand.length) {
      return false;
    }
    if (witness < open || witnessEnd < needed) {
      witness = NONE;
      boolean isFirst = open == 0 && known.size() == 0;
      // Most reads match from their first byte.
      start = isFirst ? 0 : Math.max(open, (int) needed - rareLength);
    } else {
      // Probes double in length, so that they cost no more than a few times the match.
      start = Math.max((open + witness) >>> 1, witness - 2 * ((int) needed - witness));
    }
    reached = start;
    long useful = Math.max(needed, (long) start + minLength);
    enough = start == open ? strand.length : (int) Math.min(strand.length, useful);
    return true;
  }

  /** Takes the end of a probe: how often {@code [start, reached)} occurs. */
  void finish(long occurrences) {
    if (reached < needed) {
      open = start + 1;
    } else if (start == open) {
      found.add(start, reached, occurrences);
      leastEnd = reached + 1;
      open++;
    } else {
      witness = start;
      witnessEnd = reached;
    }
  }

  /** Returns the least end of a new match from the first open start. It never falls. */
  private long neededEnd() {
    for (; nextKnown < known.size() && known.start(nextKnown) < open; nextKnown++) {
      leastEnd = Math.max(leastEnd, known.end(nextKnown) + 1);
    }
    boolean startsHere = nextKnown < known.size() && known.start(nextKnown) == open;
    return Math.max(
        (long) open + minLength, Math.max(leastEnd, startsHere ? known.end(nextKnown) : 0));
  }
}
