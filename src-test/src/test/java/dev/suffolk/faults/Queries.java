package dev.suffolk.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.ExportFormat;
import dev.suffolk.Index;
import dev.suffolk.IndexArray;
import dev.suffolk.LocateOptions;
import dev.suffolk.Query;
import dev.suffolk.Resources;
import dev.suffolk.error.SuffolkException;
import dev.suffolk.tree.SuffixTree;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** One use of every query, for the specimens' documents. A new query adds a line. */
final class Queries {
  static final Resources ONE_THREAD = Resources.defaults().withThreads(1);

  private static final List<byte[]> PATTERNS =
      Stream.of("a", "n", "ana", "banana", "an".repeat(12), "TGTAATC", "nb", "z")
          .map(pattern -> pattern.getBytes(UTF_8))
          .toList();
  private static final LocateOptions BOTH = LocateOptions.defaults().withBothStrands(true);

  static final List<Function<Index, Object>> SEARCHES =
      List.of(
          index -> PATTERNS.stream().map(index::count).toList(),
          index -> Arrays.toString(index.countAll(PATTERNS, ONE_THREAD)),
          index -> PATTERNS.stream().flatMap(index::listDocuments).toList(),
          index -> PATTERNS.stream().flatMapToLong(index::documentsWith).boxed().toList(),
          index -> PATTERNS.stream().map(index::countDocuments).toList(),
          index -> PATTERNS.stream().flatMap(pattern -> index.topDocuments(pattern, 2)).toList(),
          index -> index.search(Query.of(PATTERNS)).toList(),
          index -> index.search(Query.of(PATTERNS).withWords(true)).toList(),
          index -> index.snippets(Query.of(PATTERNS), 0, 2),
          index -> index.locateAll(PATTERNS, BOTH, ONE_THREAD).toList(),
          index -> documents(index).mapToObj(index::extract).map(Arrays::toString).toList(),
          Queries::walkTree);

  static final List<Function<Index, Object>> NAMES =
      List.of(
          index -> documents(index).mapToObj(index::name).toList(),
          index -> index.files().list(index.listDocuments("a")).map(String::valueOf).toList(),
          index -> Stream.of("gene", "1", "repeat", "4").map(index::document).toList());

  static final List<Function<Index, Object>> EXPORTS =
      Stream.of(IndexArray.values())
          .<Function<Index, Object>>map(array -> index -> export(index, array))
          .toList();

  private Queries() {}

  /** Returns each query's answer, or its clean error. Any other exception escapes. */
  static List<Object> ask(Index index, List<Function<Index, Object>> queries) {
    List<Object> answers = new ArrayList<>();
    for (Function<Index, Object> query : queries) {
      try {
        answers.add(query.apply(index));
      } catch (SuffolkException clean) {
        answers.add(clean.getClass());
      }
    }
    return answers;
  }

  private static List<Object> walkTree(Index index) {
    try (SuffixTree tree = index.suffixTree(ONE_THREAD)) {
      return List.of(
          tree.toGraphviz(),
          PATTERNS.stream()
              .flatMap(pattern -> tree.locus(pattern).stream())
              .map(locus -> locus.node() + Arrays.toString(locus.nextSymbols()))
              .toList());
    }
  }

  private static LongStream documents(Index index) {
    return LongStream.range(0, index.documents());
  }

  private static String export(Index index, IndexArray array) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    index.export(array, ExportFormat.BINARY, out, ONE_THREAD);
    return Arrays.toString(out.toByteArray());
  }
}
