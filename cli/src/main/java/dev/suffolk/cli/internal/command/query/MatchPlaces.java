package dev.suffolk.cli.internal.command.query;

import dev.suffolk.Hit;
import dev.suffolk.Index;
import dev.suffolk.LocateOptions;
import dev.suffolk.Match;
import dev.suffolk.Resources;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds where matches occur, by locating their bytes, many matches at once. */
final class MatchPlaces {
  private static final int MOST_MATCHES = 1 << 14;
  private static final long MOST_BYTES = 4 << 20;
  private static final int LONGEST_WHOLE = 1 << 12;

  /** Takes an occurrence, of which the hit gives the document and the strand. */
  @FunctionalInterface
  interface Sink {
    void accept(Match match, Hit hit, long offset);
  }

  private final Index index;
  private final MatchPrinter.Queries queries;
  private final LocateOptions all;
  private final long limit;
  private final Resources resources;
  private final List<Match> matches = new ArrayList<>();
  private final List<byte[]> patterns = new ArrayList<>();
  private long bytes;

  MatchPlaces(
      Index index,
      MatchPrinter.Queries queries,
      long limit,
      boolean bothStrands,
      Resources resources) {
    this.index = index;
    this.queries = queries;
    this.all = LocateOptions.defaults().withBothStrands(bothStrands);
    this.limit = limit;
    this.resources = resources;
  }

  void forEach(Stream<Match> found, Sink sink) {
    found.forEachOrdered(
        match -> {
          byte[] pattern = patternOf(match);
          matches.add(match);
          patterns.add(pattern);
          bytes += pattern.length;
          if (matches.size() == MOST_MATCHES || bytes >= MOST_BYTES) {
            locate(sink);
          }
        });
    locate(sink);
  }

  /** A match may not fit the heap. A prefix that occurs just as often occurs at the same places. */
  private byte[] patternOf(Match match) {
    for (long length = LONGEST_WHOLE; ; length *= 4) {
      int end = (int) Math.min(match.end(), match.start() + length);
      byte[] prefix = queries.bytes(match.query(), match.start(), end);
      if (end == match.end() || index.count(prefix, all) == match.occurrences()) {
        return prefix;
      }
    }
  }

  private void locate(Sink sink) {
    try (Stream<Hit> hits = index.locateAll(patterns, all.withLimit(limit), resources)) {
      hits.forEachOrdered(
          hit -> {
            Match match = matches.get(hit.pattern());
            int length = match.end() - match.start();
            sink.accept(match, hit, hit.isReverse() ? hit.end() - length : hit.start());
          });
    }
    matches.clear();
    patterns.clear();
    bytes = 0;
  }
}
