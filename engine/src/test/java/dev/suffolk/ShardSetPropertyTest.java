package dev.suffolk;

import static dev.suffolk.RetrievalModel.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.engine.internal.index.shardset.PendingShardSet;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.store.IndexTarget;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Any split into shards, of any kind, gives the answers of the single index. */
class ShardSetPropertyTest {
  private static final Resources TWO_THREADS = Resources.defaults().withThreads(2);

  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.range(0, 40);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aSetAnswersAsTheSingleIndexDoes(long seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    RetrievalModel model = RetrievalModel.random(random);
    boolean folds = random.nextInt(4) == 0;
    try (Index single = builder(model, folds).build(folder.resolve("single"));
        Index set =
            anyKind(builder(model, folds), random)
                .shardSize(1 + single.symbols() / (1 + random.nextInt(9)))
                .build(folder.resolve("set"))) {
      set.verify();
      assertSameAnswers(set, single, model, random);
    }
  }

  /** No shard size makes these cuts, which fall between any two documents. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void soDoUnevenShardsOfMixedKinds(int seed) {
    Random random = new Random(seed * 0xC2B2AE3D27D4EB4FL);
    RetrievalModel model = RetrievalModel.random(random);
    List<String> documents = model.documents();
    try (PendingShardSet set =
        new PendingShardSet(IndexTarget.check(folder.resolve("set"), false))) {
      for (int next = 0; next < documents.size(); set.keep()) {
        IndexBuilder shard = anyKind(Index.builder().with(OptionalPart.WORDS), random);
        for (int end = random.nextInt(next, documents.size()); next <= end; next++) {
          shard.addDocument("d" + next, bytes(documents.get(next)));
        }
        shard.build(set.next().path()).close();
      }
      set.commit(1);
    }
    try (Index single = builder(model, false).build(folder.resolve("single"));
        Index set = Index.open(folder.resolve("set"));
        Index compact = set.compact().with(OptionalPart.WORDS).build(folder.resolve("compact"));
        Index merged = IndexMerger.of(List.of(folder.resolve("set"))).build(folder.resolve("m"))) {
      assertSameAnswers(set, single, model, random);
      assertSameAnswers(compact, single, model, random);
      assertThat(compact.info().shards()).isEqualTo(set.info().shards());
      for (IndexArray array : List.of(IndexArray.SA, IndexArray.DA)) {
        assertThat(Indexes.array(merged, array)).isEqualTo(Indexes.array(single, array));
      }
    }
  }

  private static IndexBuilder builder(RetrievalModel model, boolean folds) {
    IndexBuilder builder = model.builder().with(OptionalPart.WORDS);
    return folds ? builder.ignoreCase() : builder;
  }

  private static IndexBuilder anyKind(IndexBuilder builder, Random random) {
    if (random.nextBoolean()) {
      builder.with(OptionalPart.RANKING);
    }
    if (random.nextBoolean()) {
      CompactOptions.Kind kind = CompactOptions.Kind.values()[random.nextInt(4)];
      builder.compact(CompactOptions.defaults().withKind(kind).withSample(4));
    }
    return builder.storeDocumentArray(random.nextBoolean());
  }

  private static void assertSameAnswers(
      Index set, Index single, RetrievalModel model, Random random) {
    List<Function<Index, Object>> questions = new ArrayList<>();
    questions.add(index -> List.of(index.documents(), index.symbols(), index.foldsCase()));
    questions.add(index -> index.info().distinctBytes());
    questions.add(index -> Indexes.export(index, IndexArray.TEXT, ExportFormat.BINARY));
    questions.add(index -> index.name(index.documents()));
    questions.add(index -> index.listDocuments("").count());
    questions.add(index -> index.locate("").count());
    for (int i = 0; i < 8; i++) {
      List<byte[]> terms = model.terms(random).stream().map(RetrievalModel::bytes).toList();
      addQuestions(questions, terms, single.documents(), random);
      assertLimitHolds(set, single, terms, random.nextInt(1 << random.nextInt(8)));
    }
    for (int i = 0; i < questions.size(); i++) {
      assertThat(answer(questions.get(i), set))
          .as("question %d", i)
          .isEqualTo(answer(questions.get(i), single));
    }
  }

  private static void addQuestions(
      List<Function<Index, Object>> questions, List<byte[]> terms, long documents, Random random) {
    byte[] pattern = terms.get(0);
    long k = random.nextInt(8) == 0 ? Long.MAX_VALUE : random.nextInt(1 << random.nextInt(9));
    long document = random.nextLong(documents);
    long to = random.nextLong(documents + 1);
    long from = random.nextLong(to + 1);
    LocateOptions options = LocateOptions.defaults().withBothStrands(random.nextBoolean());
    questions.add(index -> index.count(pattern));
    questions.add(index -> index.countAll(terms, TWO_THREADS));
    questions.add(index -> index.locateAll(terms, options, TWO_THREADS).toList());
    questions.add(index -> index.locate(pattern).limit(50).toList().toString());
    questions.add(index -> index.listDocuments(pattern).toList().toString());
    questions.add(index -> index.documentsWith(pattern).toArray());
    questions.add(index -> index.countDocuments(pattern));
    questions.add(index -> index.countDocuments(pattern, from, to));
    questions.add(index -> index.topDocuments(pattern, k).toList().toString());
    questions.add(index -> index.extract(document));
    questions.add(index -> index.extract(document, 1, 3));
    questions.add(index -> index.document("d" + document));
    for (boolean words : new boolean[] {false, true}) {
      Query query = Query.of(terms).withTop(k).withWords(words);
      questions.add(index -> index.search(query).toList());
      questions.add(index -> index.snippets(query, document, 2));
    }
  }

  /** Which hits a limit keeps may differ, but not how many, nor their order. */
  private static void assertLimitHolds(Index set, Index single, List<byte[]> terms, int limit) {
    LocateOptions all = LocateOptions.defaults().withBothStrands(true);
    List<Hit> some = set.locateAll(terms, all.withLimit(limit), TWO_THREADS).toList();
    assertThat(some.stream().map(Hit::pattern).toList())
        .isEqualTo(
            single.locateAll(terms, all.withLimit(limit), TWO_THREADS).map(Hit::pattern).toList());
    assertThat(
            single.locateAll(terms, all, TWO_THREADS).filter(Set.copyOf(some)::contains).toList())
        .isEqualTo(some);
  }

  private static Object answer(Function<Index, Object> question, Index index) {
    try {
      return question.apply(index);
    } catch (BadInputException refusal) {
      return refusal.getMessage();
    }
  }
}
