package dev.suffolk.engine.internal.search.matches;

/** One strand of a range of a query, as the codes that a cursor meets in turn. */
final class Strand {
  final int length;

  private final QueryText query;
  private final char[] codes;
  private final int first;
  private final int step;

  /** Takes the code that each byte is sought as, and whether the range is read from its start. */
  Strand(QueryText query, int from, int to, char[] codes, boolean forwards) {
    this.length = to - from;
    this.query = query;
    this.codes = codes;
    this.first = forwards ? from : to - 1;
    this.step = forwards ? 1 : -1;
  }

  /** Returns a code, which is 0 for a byte that the text lacks. */
  char code(int offset) {
    return codes[query.at(first + step * offset) & 0xFF];
  }
}
