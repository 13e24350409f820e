package dev.suffolk.engine.internal.construct.external;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * The shape of a wavelet tree with eight branches a node, by Huffman's method. DNA, with its
 * separators and a few more letters, fits the root alone.
 */
final class DigitTree {
  static final int ABSENT = -1;

  private final int codes;

  /** For each node and code below it, the digit, and above that the next node or 0. */
  private final int[] steps;

  private final int nodes;

  /** Takes how often each code occurs. One that never does has no branch. */
  DigitTree(long[] counts) {
    this.codes = counts.length;
    PriorityQueue<Subtree> lightest =
        new PriorityQueue<>(Comparator.comparingLong(Subtree::weight));
    for (int code = 0; code < codes; code++) {
      if (counts[code] > 0) {
        lightest.add(new Subtree(counts[code], 0, List.of(code)));
      }
    }
    int fanOut = DigitSequence.DIGITS;
    this.nodes = Math.max(1, (lightest.size() + fanOut - 3) / (fanOut - 1));
    this.steps = new int[nodes * codes];
    Arrays.fill(steps, ABSENT);
    // Only the deepest node may lack branches.
    int take = lightest.size() - (nodes - 1) * (fanOut - 1);
    for (int node = nodes - 1; node >= 0; node--, take = fanOut) {
      long weight = 0;
      List<Integer> below = new ArrayList<>();
      for (int digit = 0; digit < take; digit++) {
        Subtree child = lightest.remove();
        for (int code : child.codes()) {
          steps[node * codes + code] = child.node() << DigitSequence.DIGIT_BITS | digit;
        }
        weight += child.weight();
        below.addAll(child.codes());
      }
      lightest.add(new Subtree(weight, node, below));
    }
  }

  static int digitOf(int step) {
    return step & (DigitSequence.DIGITS - 1);
  }

  /** Returns the node that a step leads to, or 0 if it is the code's last. */
  static int childOf(int step) {
    return step >> DigitSequence.DIGIT_BITS;
  }

  int nodes() {
    return nodes;
  }

  /** Returns the step that a code takes at a node, or {@link #ABSENT}. */
  int step(int node, int code) {
    return steps[node * codes + code];
  }

  /** Returns how many of some codes pass through a node. */
  long weight(int node, long[] counts) {
    long weight = 0;
    for (int code = 0; code < codes; code++) {
      weight += step(node, code) == ABSENT ? 0 : counts[code];
    }
    return weight;
  }

  private record Subtree(long weight, int node, List<Integer> codes) {}
}
