package dev.suffolk.bench.succinct;

import dev.suffolk.memory.Arena;
import dev.suffolk.succinct.BitVector;
import dev.suffolk.succinct.PlcpArray;
import dev.suffolk.succinct.Structure;
import dev.suffolk.succinct.WaveletTree;
import it.unimi.dsi.sux4j.bits.Rank9;
import it.unimi.dsi.sux4j.bits.SimpleSelect;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntToLongFunction;

/**
 * A Java structure with its queries, ready to be timed.
 *
 * <p>Suffolk's are queried in their mapped files, so on the small pages that the peers have too.
 */
record Subject(long bytes, Window window) {
  static final int WINDOW = 4096;

  /** Sums the answers to the {@link #WINDOW} queries from one on. */
  interface Window {
    long answer(int first);
  }

  private interface Batch {
    void answer(int first, long[] queriesThenAnswers);
  }

  static Subject of(Arena arena, Workload workload, Trial trial) throws IOException {
    if (!trial.structure().equals("plcp")) {
      return ofTree(arena, workload, trial);
    }
    long[] queries = workload.numbers(trial.queryFile());
    if (trial.library().equals("sux4j")) {
      return ofSux4j(workload.plcpWords(arena).toArray(), 2 * workload.length(), trial, queries);
    }
    Path file = Builds.saved(workload, trial);
    if (trial.operation().equals("rank")) {
      BitVector bits = BitVector.open(arena, file);
      Batch batch = (first, window) -> bits.rank1(window, window, WINDOW);
      return of(bits, trial, queries, i -> bits.rank1(queries[i]), batch);
    }
    PlcpArray plcp = PlcpArray.open(arena, file);
    Batch batch = (first, window) -> plcp.get(window, window, WINDOW);
    return of(plcp, trial, queries, i -> plcp.get(queries[i]), batch);
  }

  private static Subject of(
      Structure structure, Trial trial, long[] queries, IntToLongFunction single, Batch batch) {
    boolean batched = trial.library().equals("batched");
    return new Subject(
        structure.totalBytes(), batched ? together(queries, batch) : oneByOne(single));
  }

  private static Subject ofTree(Arena arena, Workload workload, Trial trial) throws IOException {
    WaveletTree tree = WaveletTree.open(arena, Builds.saved(workload, trial));
    long[] symbols = workload.numbers("bwt.symbols");
    long[] queries = workload.numbers(trial.queryFile());
    long[] windowSymbols = new long[WINDOW];
    boolean rank = trial.operation().equals("rank");
    Batch batch =
        (first, window) -> {
          System.arraycopy(symbols, first, windowSymbols, 0, WINDOW);
          if (rank) {
            tree.rank(windowSymbols, window, window, WINDOW);
          } else {
            tree.select(windowSymbols, window, window, WINDOW);
          }
        };
    IntToLongFunction single =
        rank ? i -> tree.rank(symbols[i], queries[i]) : i -> tree.select(symbols[i], queries[i]);
    return of(tree, trial, queries, single, batch);
  }

  private static Subject ofSux4j(long[] words, long length, Trial trial, long[] queries) {
    if (trial.operation().equals("rank")) {
      Rank9 rank = new Rank9(words, length);
      return new Subject((length + rank.numBits()) / 8, oneByOne(i -> rank.rank(queries[i])));
    }
    SimpleSelect select = new SimpleSelect(words, length);
    return new Subject(
        (length + select.numBits()) / 8, oneByOne(i -> select.select(queries[i]) - 2 * queries[i]));
  }

  private static Window oneByOne(IntToLongFunction query) {
    return first -> {
      long sum = 0;
      for (int i = first; i < first + WINDOW; i++) {
        sum += query.applyAsLong(i);
      }
      return sum;
    };
  }

  private static Window together(long[] queries, Batch batch) {
    long[] window = new long[WINDOW];
    return first -> {
      System.arraycopy(queries, first, window, 0, WINDOW);
      batch.answer(first, window);
      long sum = 0;
      for (long answer : window) {
        sum += answer;
      }
      return sum;
    };
  }
}
