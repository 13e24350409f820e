package dev.suffolk.engine.internal.sparse;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.sparse.fingerprint.Effort;
import dev.suffolk.engine.internal.sparse.fingerprint.FingerprintLcp;
import dev.suffolk.engine.internal.sparse.fingerprint.Tuning;
import dev.suffolk.engine.internal.sparse.text.Text;
import dev.suffolk.engine.internal.sparse.verify.Claims;
import dev.suffolk.engine.internal.sparse.verify.MatchVerifier;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;

/** A batch of LCP queries on a text of one document. Positions run from 0 to its length. */
public record BatchedLcp(Text text, IntArray lefts, IntArray rights) {
  private static final int GRAIN = 1 << 9;
  private static final int MOST_TASKS = 1 << 20;

  public IntArray answer(Arena arena, Effort effort) {
    IntArray answers = IntArray.allocate(arena, lefts.length(), Width.forPositions(text.length()));
    effort.attempt(
        tuning -> fill(answers, tuning, effort.workers()),
        () -> areRight(answers, effort.tuning(), effort.workers()),
        () -> {});
    return answers;
  }

  public boolean areRight(IntArray answers, Tuning tuning, Workers workers) {
    for (long query = 0; query < answers.length(); query++) {
      long shared = answers.get(query);
      if (shared < 0 || shared > most(query)) {
        return false;
      }
      if (shared < most(query)
          && text.agree(lefts.get(query) + shared, rights.get(query) + shared, 1)) {
        return false;
      }
    }
    return new MatchVerifier(text, tuning, workers).allMatch(new Claims(lefts, rights, answers));
  }

  private void fill(IntArray answers, Tuning tuning, Workers workers) {
    try (Arena arena = new Arena()) {
      FingerprintLcp lcp = new FingerprintLcp(arena, text, answers.length(), tuning, workers);
      Span.whole(workers)
          .forRanges(
              answers.length(),
              GRAIN + answers.length() / MOST_TASKS,
              (from, to, worker) -> {
                for (long query = from; query < to; query++) {
                  answers.set(query, lcp.shared(lefts.get(query), rights.get(query), most(query)));
                }
              });
    }
  }

  private long most(long query) {
    return text.length() - Math.max(lefts.get(query), rights.get(query));
  }
}
