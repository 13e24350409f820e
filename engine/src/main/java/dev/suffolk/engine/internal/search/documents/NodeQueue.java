package dev.suffolk.engine.internal.search.documents;

import dev.suffolk.engine.internal.score.TopK;
import java.util.Arrays;

/** A bounded priority queue of states of one size, in the order that {@link TopK} has. */
final class NodeQueue {
  private static final int FIRST_CAPACITY = 64;

  private final int stateLongs;
  private final int limit;
  private long[] keys = {};
  private long[] documents = {};
  private long[] states = {};

  /** Where each item's state lies. Past the last item are the places that are free. */
  private int[] places = {};

  private int size;

  NodeQueue(int stateLongs, int limit) {
    this.stateLongs = stateLongs;
    this.limit = limit;
  }

  /** Tells whether the first node could hold a document that would be kept. */
  boolean hasNodeFor(TopK best) {
    return size > 0 && best.admits(keys[0], documents[0]);
  }

  /** Adds a copy of a state, or returns false if the queue is full. */
  boolean add(long key, long firstDocument, long[] state) {
    if (size == limit) {
      return false;
    }
    if (size == keys.length) {
      grow();
    }
    int place = places[size];
    System.arraycopy(state, 0, states, place, stateLongs);
    rise(size++, key, firstDocument, place);
    return true;
  }

  /** Lets the hole sink to the bottom first, since the last item nearly always belongs there. */
  void removeBest(long[] state) {
    int freed = places[0];
    System.arraycopy(states, freed, state, 0, stateLongs);
    size--;
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      if (TopK.isWorse(keys[child], documents[child], keys[child + 1], documents[child + 1])
          && child + 1 < size) {
        child++;
      }
      set(hole, keys[child], documents[child], places[child]);
      hole = child;
    }
    rise(hole, keys[size], documents[size], places[size]);
    places[size] = freed;
  }

  private void rise(int from, long key, long document, int place) {
    int slot = from;
    while (slot > 0) {
      int parent = (slot - 1) >>> 1;
      if (!TopK.isWorse(keys[parent], documents[parent], key, document)) {
        break;
      }
      set(slot, keys[parent], documents[parent], places[parent]);
      slot = parent;
    }
    set(slot, key, document, place);
  }

  private void set(int slot, long key, long document, int place) {
    keys[slot] = key;
    documents[slot] = document;
    places[slot] = place;
  }

  private void grow() {
    int capacity = Math.min(limit, Math.max(FIRST_CAPACITY, 2 * size));
    keys = Arrays.copyOf(keys, capacity);
    documents = Arrays.copyOf(documents, capacity);
    states = Arrays.copyOf(states, capacity * stateLongs);
    places = Arrays.copyOf(places, capacity);
    for (int slot = size; slot < capacity; slot++) {
      places[slot] = slot * stateLongs;
    }
  }
}
