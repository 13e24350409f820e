package dev.suffolk.engine.internal.search.inexact;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.LocateOptions;
import dev.suffolk.Resources;
import dev.suffolk.engine.internal.job.CloseGuard;
import dev.suffolk.engine.internal.search.exact.PatternSearch;
import dev.suffolk.engine.internal.search.exact.Shard;
import dev.suffolk.engine.internal.search.exact.Spellings;
import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.error.BadInputException;
import java.util.List;

/** Patterns to seek in the shards of an open index. */
public record Request(
    CloseGuard guard,
    List<Shard> shards,
    List<byte[]> patterns,
    LocateOptions options,
    Resources resources) {

  /** Tells whether exact search can answer it, apart from the text of the hits. */
  public boolean isExact() {
    if (options.iupac() || errors() > 0) {
      return false;
    }
    // Exact search tries the spellings with T and U one by one, which only a sparse index needs.
    for (Shard shard : options.bothStrands() ? shards : List.<Shard>of()) {
      OpenIndex index = shard.index();
      if (Spellings.areMixed(index.catalog().alphabet()) && index.kind().findsEveryOccurrence()) {
        return false;
      }
    }
    return true;
  }

  /** Returns it with patterns of its own, which a stream can read after the call has returned. */
  public Request withCopies() {
    return new Request(
        guard, shards, patterns.stream().map(byte[]::clone).toList(), options, resources);
  }

  /** Refuses what can't be answered. */
  void check() {
    shards.get(0).requireEveryPosition("hits with mismatches, edits or ambiguity codes");
    String errors = errors() + (options.edits() > 0 ? " edits" : " mismatches");
    if (errors() > Node.MOST_ERRORS) {
      throw new BadInputException(errors + " are past the limit of " + Node.MOST_ERRORS);
    }
    for (byte[] pattern : patterns) {
      if (PatternSearch.requirePattern(pattern).length <= errors()) {
        throw new BadInputException(
            "the pattern '%s' would match everywhere with %s; allow fewer than its %s bytes"
                .formatted(new String(pattern, UTF_8), errors, pattern.length));
      }
      if (pattern.length > Node.LONGEST_PATTERN) {
        throw new BadInputException("a pattern is past the limit of 2^28 - 1 bytes");
      }
    }
  }

  private int errors() {
    return options.mismatches() + options.edits();
  }
}
