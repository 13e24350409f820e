package dev.suffolk.engine.internal.score;

import java.util.Objects;

/**
 * Okapi BM25 for the terms of one query, from the statistics of a whole collection.
 *
 * <p>A term that occurs f times in a document adds {@code weight * f / (f + norm)}. The statistics
 * are arguments, so that the shards of a collection can all score by their sums.
 */
public final class Bm25 {
  private static final double K1 = 1.2;
  private static final double B = 0.75;

  /** Below this frequency, one more occurrence adds far more to a score than rounding can take. */
  private static final long STEADY_FREQUENCIES = 1 << 20;

  private final double averageLength;
  private final double[] weights;

  /** Takes the documents in number, their lengths in sum, and how many hold each term. */
  public Bm25(long documents, long totalLength, long[] documentFrequencies) {
    this.averageLength = averageLength(documents, totalLength);
    this.weights = new double[documentFrequencies.length];
    for (int term = 0; term < weights.length; term++) {
      long holders = Objects.checkIndex(documentFrequencies[term], documents + 1);
      // Strict, so that every machine orders near ties alike.
      weights[term] = StrictMath.log(1 + (documents - holders + 0.5) / (holders + 0.5)) * (K1 + 1);
    }
  }

  /** Where there is no length at all, no term occurs and any average serves. */
  public static double averageLength(long documents, long totalLength) {
    return totalLength == 0 ? 1 : (double) totalLength / documents;
  }

  public static double norm(long length, double averageLength) {
    return K1 * (1 - B + B * length / averageLength);
  }

  public double averageLength() {
    return averageLength;
  }

  public double norm(long length) {
    return norm(length, averageLength);
  }

  /** Returns what a term's share of a score nears as it grows more frequent. */
  public double weight(int term) {
    return weights[term];
  }

  public double share(int term, long frequency, double norm) {
    return weights[term] * frequency / (frequency + norm);
  }

  public double score(long[] frequencies, long length) {
    double norm = norm(length);
    double sum = 0;
    for (int term = 0; term < weights.length; term++) {
      sum += share(term, frequencies[term], norm);
    }
    return sum;
  }

  /** Returns a score that no longer document with lower frequencies exceeds, even by rounding. */
  public double bound(long[] frequencies, long length) {
    double norm = norm(length);
    double sum = 0;
    for (int term = 0; term < weights.length; term++) {
      long frequency = frequencies[term];
      sum += frequency < STEADY_FREQUENCIES ? share(term, frequency, norm) : weights[term];
    }
    return sum;
  }
}
