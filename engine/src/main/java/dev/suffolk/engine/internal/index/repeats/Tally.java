package dev.suffolk.engine.internal.index.repeats;

/**
 * The documents and their bytes that were read, and what became of them.
 *
 * @param tooShort the items of the test set that were too short to be looked for
 */
public record Tally(
    long documents, long bytes, long removedBytes, long changed, long dropped, long tooShort) {
  static final Tally NOTHING = new Tally(0, 0, 0, 0, 0, 0);

  Tally plus(Tally other) {
    return new Tally(
        documents + other.documents,
        bytes + other.bytes,
        removedBytes + other.removedBytes,
        changed + other.changed,
        dropped + other.dropped,
        tooShort + other.tooShort);
  }
}
