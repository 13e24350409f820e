package dev.suffolk.bench.retrieval;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/** Times contestants on the same queries, in turns. */
final class Stopwatch {
  private static final long LEAST_ROUND_NANOS = 20_000_000;

  private Stopwatch() {}

  /**
   * Returns each contestant's median microseconds a query, over the later half of the rounds.
   *
   * <p>A contestant returns a digest of its answer, which must be the same in every pass.
   */
  static <Q> Map<String, Double> race(
      Map<String, ToLongFunction<Q>> contestants, List<Q> queries, int rounds) {
    Map<String, List<Double>> times = new LinkedHashMap<>();
    for (int round = 0; round < rounds; round++) {
      contestants.forEach(
          (name, contestant) ->
              times
                  .computeIfAbsent(name, unused -> new ArrayList<>())
                  .add(time(contestant, queries)));
    }
    Map<String, Double> medians = new LinkedHashMap<>();
    times.forEach(
        (name, all) -> {
          List<Double> warm = all.subList(rounds / 2, rounds).stream().sorted().toList();
          medians.put(name, warm.get(warm.size() / 2));
        });
    return medians;
  }

  private static <Q> double time(ToLongFunction<Q> contestant, List<Q> queries) {
    long start = System.nanoTime();
    long digest = pass(contestant, queries);
    long passes = 1;
    for (; System.nanoTime() - start < LEAST_ROUND_NANOS; passes++) {
      if (pass(contestant, queries) != digest) {
        throw new IllegalStateException("an answer changed between passes");
      }
    }
    return (System.nanoTime() - start) / 1e3 / (passes * queries.size());
  }

  private static <Q> long pass(ToLongFunction<Q> contestant, List<Q> queries) {
    long digest = 0;
    for (Q query : queries) {
      digest += contestant.applyAsLong(query);
    }
    return digest;
  }
}
