package dev.suffolk.engine.internal.search.matches;

/** A range of a query that is matched as if it were a whole one. */
final class Window {
  final int query;
  final QueryText bytes;
  final int from;
  final int to;

  /** The super-maximal matches so far, in offsets from the window's start. */
  MatchList matches = new MatchList();

  Window(int query, QueryText bytes, int from, int to) {
    this.query = query;
    this.bytes = bytes;
    this.from = from;
    this.to = to;
  }

  int length() {
    return to - from;
  }
}
