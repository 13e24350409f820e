package dev.suffolk.cli.internal.command.query;

import dev.suffolk.Match;
import dev.suffolk.cli.internal.console.Rows;
import java.util.List;
import java.util.stream.Stream;

/** Prints the matches of a batch of queries. */
final class MatchPrinter {
  /** A batch, wherever its bytes are held. */
  interface Queries {
    List<byte[]> labels();

    int length(int query);

    byte[] bytes(int query, int from, int to);
  }

  private final Queries queries;
  private final Rows rows;

  MatchPrinter(Queries queries, Rows rows) {
    this.queries = queries;
    this.rows = rows;
  }

  /** Starts a match's line. */
  Rows range(Match match) {
    return rows.text("query", queries.labels().get(match.query()))
        .number("start", match.start())
        .number("end", match.end())
        .number("occurrences", match.occurrences());
  }

  /** Prints a line for every query, also for one without matches. */
  void coverage(Stream<Match> matches) {
    int[] covered = new int[queries.labels().size()];
    int[] reached = new int[covered.length];
    matches.forEachOrdered(
        match -> {
          covered[match.query()] += match.end() - Math.max(match.start(), reached[match.query()]);
          reached[match.query()] = match.end();
        });
    for (int i = 0; i < covered.length; i++) {
      rows.text("query", queries.labels().get(i)).number("length", queries.length(i));
      rows.number("covered", covered[i]).end();
    }
  }
}
