package dev.suffolk.engine.internal.search.inexact;

import java.util.Arrays;

/**
 * The hits of a group of patterns in one index, and the accounts of their time and room. A pattern
 * that overdraws either is given up here, and left to a {@link Scan}.
 */
final class Findings {
  /** What has become of a pattern. */
  enum State {
    OPEN,
    /** It has as many hits as were asked for. */
    ENOUGH,
    /** Its seeds, candidates or hits don't fit. */
    CROWDED,
    /** Scanning the whole text is cheaper. */
    COSTLY
  }

  private final boolean counting;
  private final long limit;
  private final State[] states;
  private final LongList[] keys;
  private final long[] counts;
  private final long[] held;
  private final double[] allowances;
  private long room;

  /** Takes whether only the number of hits is wanted. */
  Findings(int patterns, boolean counting, long limit, long room) {
    this.counting = counting;
    this.limit = limit;
    this.room = room;
    this.states = new State[patterns];
    this.keys = new LongList[patterns];
    this.counts = new long[patterns];
    this.held = new long[patterns];
    this.allowances = new double[patterns];
    Arrays.fill(states, limit == 0 ? State.ENOUGH : State.OPEN);
    Arrays.setAll(keys, pattern -> new LongList());
  }

  State state(int pattern) {
    return states[pattern];
  }

  boolean isOpen(int pattern) {
    return states[pattern] == State.OPEN;
  }

  boolean isGivenUp(int pattern) {
    return states[pattern] == State.CROWDED || states[pattern] == State.COSTLY;
  }

  /** Sets the time that a pattern may take, and gives it up if it is expected to take more. */
  void allow(int pattern, double allowance, double expected) {
    allowances[pattern] = allowance;
    if (expected > allowance) {
      leaveToScan(pattern);
    }
  }

  void leaveToScan(int pattern) {
    if (isOpen(pattern)) {
      states[pattern] = State.COSTLY;
    }
  }

  /** Charges time to a pattern, and tells whether it is still open. */
  boolean spend(int pattern, double cost) {
    allowances[pattern] -= cost;
    if (allowances[pattern] < 0) {
      leaveToScan(pattern);
    }
    return isOpen(pattern);
  }

  /** Takes room, from the patterns that hold most if need be, and tells whether this one got it. */
  boolean hold(int pattern, long entries) {
    if (isGivenUp(pattern)) {
      return false;
    }
    held[pattern] += entries;
    room -= entries;
    while (room < 0) {
      int largest = pattern;
      for (int other = 0; other < held.length; other++) {
        largest = states[other] != State.CROWDED && held[other] > held[largest] ? other : largest;
      }
      states[largest] = State.CROWDED;
      room += held[largest];
      counts[largest] = held[largest];
      held[largest] = 0;
      keys[largest].clear();
    }
    return !isGivenUp(pattern);
  }

  /** Counts some hits, and returns how many of them the caller must {@link #store}. */
  long claim(int pattern, long hits) {
    long taken = Math.min(hits, limit - counts[pattern]);
    if (!isOpen(pattern) || !(counting || hold(pattern, taken))) {
      return 0;
    }
    counts[pattern] += taken;
    if (counts[pattern] == limit) {
      states[pattern] = State.ENOUGH;
    }
    return counting ? 0 : taken;
  }

  void store(int pattern, long key) {
    if (!isGivenUp(pattern)) {
      keys[pattern].add(key);
    }
  }

  void add(int pattern, long key) {
    if (claim(pattern, 1) > 0) {
      keys[pattern].add(key);
    }
  }

  /** Returns a pattern's hits in number, or what it held if it is crowded. */
  long count(int pattern) {
    return counts[pattern];
  }

  long[] takeKeys(int pattern) {
    return keys[pattern].takeSorted();
  }
}
