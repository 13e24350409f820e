package dev.suffolk.engine.internal.part.words;

/** Some documents in order, each with what is known of its score. */
final class Candidates {
  private long[] documents;
  private double[] estimates;
  private long[] spareDocuments;
  private double[] spareEstimates;
  private int size;

  Candidates(int capacity) {
    this.documents = new long[capacity];
    this.estimates = new double[capacity];
    this.spareDocuments = new long[capacity];
    this.spareEstimates = new double[capacity];
  }

  int size() {
    return size;
  }

  long document(int index) {
    return documents[index];
  }

  double estimate(int index) {
    return estimates[index];
  }

  void raise(int index, double share) {
    estimates[index] += share;
  }

  void clear() {
    size = 0;
  }

  /** Adds documents that are in order, or raises those that it has. No branch depends on them. */
  void merge(long[] others, double[] shares, int count) {
    long[] merged = spareDocuments;
    double[] sums = spareEstimates;
    int mine = 0;
    int theirs = 0;
    int length = 0;
    for (; mine < size && theirs < count; length++) {
      long gap = documents[mine] - others[theirs];
      int takesMine = (int) ((gap - 1) >>> 63);
      int takesTheirs = (int) (~gap >>> 63);
      merged[length] = others[theirs] + (gap & (gap >> 63));
      sums[length] = takesMine * estimates[mine] + takesTheirs * shares[theirs];
      mine += takesMine;
      theirs += takesTheirs;
    }
    // At most one of the two has any left.
    System.arraycopy(documents, mine, merged, length, size - mine);
    System.arraycopy(estimates, mine, sums, length, size - mine);
    System.arraycopy(others, theirs, merged, length, count - theirs);
    System.arraycopy(shares, theirs, sums, length, count - theirs);
    size = length + size - mine + count - theirs;
    spareDocuments = documents;
    spareEstimates = estimates;
    documents = merged;
    estimates = sums;
  }

  /** Drops the documents whose estimates are less, and tells whether any remain. */
  boolean keepFrom(double least) {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      documents[kept] = documents[i];
      estimates[kept] = estimates[i];
      kept += (int) (~Double.doubleToRawLongBits(estimates[i] - least) >>> 63);
    }
    size = kept;
    return kept > 0;
  }
}
