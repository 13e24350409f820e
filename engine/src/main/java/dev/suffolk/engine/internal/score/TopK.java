package dev.suffolk.engine.internal.score;

import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.memory.Arena;
import java.util.Objects;

/**
 * The k documents with the highest keys among those offered. Ties go to the lower number.
 *
 * <p>It is a binary heap with the worst at its root, off the Java heap.
 */
public final class TopK {
  /** The threshold while there is room. Keys are never negative. */
  private static final long ANY_KEY = -1;

  private final DocumentValues heap;
  private final long collection;
  private long worstKey;
  private long worstDocument;

  /** Keeps at most {@code k} of a collection's documents. */
  public TopK(Arena arena, long k, long collection) {
    this.heap = new DocumentValues(arena, Math.min(k, collection), collection, -1);
    this.collection = collection;
    this.worstKey = k == 0 ? keyOf(Double.POSITIVE_INFINITY) : ANY_KEY;
  }

  /** Returns a score's key. Doubles that aren't negative are ordered as their bits are. */
  public static long keyOf(double score) {
    return Double.doubleToRawLongBits(score);
  }

  public static double scoreOf(long key) {
    return Double.longBitsToDouble(key);
  }

  /** Returns the score that a later document has to beat, which is 0 while there is room. */
  public double threshold() {
    return worstKey == ANY_KEY ? 0 : scoreOf(worstKey);
  }

  /** Tells whether a document with this key would be kept. */
  public boolean admits(long key, long document) {
    return isWorse(worstKey, worstDocument, key, document);
  }

  public void offer(long key, long document) {
    if (!admits(key, document)) {
      return;
    }
    Objects.checkIndex(document, collection);
    if (heap.size() < heap.capacity()) {
      heap.add(document, key);
      if (heap.size() < heap.capacity()) {
        return;
      }
      heapify();
    } else {
      sink(0, heap.size(), key, document);
    }
    worstKey = heap.value(0);
    worstDocument = heap.document(0);
  }

  /** Returns the documents with their keys, the best first. Nothing may be offered afterwards. */
  public DocumentValues finish() {
    heapify();
    for (long last = heap.size() - 1; last > 0; last--) {
      Interruption.check();
      long key = heap.value(last);
      long document = heap.document(last);
      heap.set(last, heap.document(0), heap.value(0));
      sink(0, last, key, document);
    }
    return heap;
  }

  public static boolean isWorse(long key, long document, long otherKey, long otherDocument) {
    return key < otherKey || (key == otherKey && document > otherDocument);
  }

  private void heapify() {
    for (long slot = heap.size() / 2 - 1; slot >= 0; slot--) {
      sink(slot, heap.size(), heap.value(slot), heap.document(slot));
    }
  }

  private void sink(long from, long size, long key, long document) {
    long slot = from;
    for (long child = 2 * slot + 1; child < size; child = 2 * slot + 1) {
      if (child + 1 < size && isWorseThan(child + 1, heap.value(child), heap.document(child))) {
        child++;
      }
      if (!isWorseThan(child, key, document)) {
        break;
      }
      heap.set(slot, heap.document(child), heap.value(child));
      slot = child;
    }
    heap.set(slot, document, key);
  }

  private boolean isWorseThan(long slot, long key, long document) {
    return isWorse(heap.value(slot), heap.document(slot), key, document);
  }
}
