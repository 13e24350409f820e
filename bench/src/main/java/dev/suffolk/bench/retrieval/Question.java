package dev.suffolk.bench.retrieval;

import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/** What an {@link Engine} can be asked about some patterns. */
enum Question {
  COUNT,
  COUNT_DOCUMENTS,
  LIST,
  NAMES,
  TOP,
  SEARCH;

  private static final int TERMS = 3;

  /** Returns a query for each pattern, or for every three in a search. Each gives a digest. */
  List<LongSupplier> about(Engine engine, List<byte[]> patterns) {
    int terms = this == SEARCH ? TERMS : 1;
    return IntStream.iterate(0, from -> from < patterns.size(), from -> from + terms)
        .mapToObj(
            from -> query(engine, patterns.subList(from, Math.min(patterns.size(), from + terms))))
        .toList();
  }

  private LongSupplier query(Engine engine, List<byte[]> terms) {
    byte[] pattern = terms.get(0);
    return switch (this) {
      case COUNT -> () -> engine.count(pattern);
      case COUNT_DOCUMENTS -> () -> engine.countDocuments(pattern);
      case LIST -> () -> engine.list(pattern);
      case NAMES -> () -> engine.names(pattern);
      case TOP -> () -> engine.top(pattern);
      case SEARCH -> () -> engine.search(terms);
    };
  }
}
