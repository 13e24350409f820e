package dev.suffolk.engine.internal.part.words;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.OptionalPart;
import dev.suffolk.RetrievalModel;
import dev.suffolk.RetrievalModel.Entry;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.score.Bm25;
import dev.suffolk.engine.internal.score.DocumentValues;
import dev.suffolk.engine.internal.score.Search;
import dev.suffolk.engine.internal.score.TopK;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Splitting into words, and searches over lists long enough to be skipped through. */
class WordIndexTest {
  @TempDir Path folder;

  @Property(seed = "7", tries = 2000)
  void wordsAreThoseOfTheDecodedText(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(12); i > 0; i--) {
      int codePoint = random.nextInt(new int[] {0x80, 0x500, 0xD000, 0x11000}[random.nextInt(4)]);
      String bytes = new String(Character.toString(codePoint).getBytes(UTF_8), ISO_8859_1);
      text.append(
          switch (random.nextInt(8)) {
            case 0 -> bytes.substring(1);
            case 1 -> bytes.substring(0, bytes.length() - 1);
            case 2 -> new String[] {"\301\201", "\340\201\201", "\367\277\277\277", "\377"}[i % 4];
            default -> bytes;
          });
    }
    assertThat(Words.of(List.of(RetrievalModel.bytes(text.toString()))))
        .map(word -> new String(word, UTF_8))
        .isEqualTo(RetrievalModel.words(text.toString()));
  }

  @ParameterizedTest
  @ValueSource(ints = {128, 129, 256, 1000, 5000})
  void skippingLosesNoDocumentUnderAnyAverageLength(int documents) {
    Random random = new Random(documents);
    RetrievalModel model =
        new RetrievalModel(Stream.generate(() -> sentence(random)).limit(documents).toList());
    Path path = folder.resolve("x");
    model.builder().with(OptionalPart.WORDS).build(path).close();
    try (Arena arena = new Arena()) {
      StoredIndex stored = StoredIndex.open(arena, path);
      WordIndex index = WordIndex.read(stored, Catalog.read(stored));
      for (int i = 0; i < 60; i++) {
        List<String> terms = Stream.generate(() -> word(random)).limit(1 + i % 5).toList();
        int k = 1 << random.nextInt(8);
        int stretch = random.nextBoolean() ? 1 : 7;
        Search search = index.search(terms.stream().map(RetrievalModel::bytes).toList());
        Bm25 scoring =
            new Bm25(documents, stretch * search.totalLength(), search.documentFrequencies());
        DocumentValues found = search.top(scoring, k, arena);
        assertThat(
                LongStream.range(0, found.size())
                    .mapToObj(at -> new Entry(found.document(at), TopK.scoreOf(found.value(at)))))
            .isEqualTo(model.searchWords(terms, k, stretch));
      }
    }
  }

  /** Every sentence holds the first word, and a few hold one word very often. */
  private static String sentence(Random random) {
    String run = random.nextInt(100) == 0 ? (word(random) + " ").repeat(random.nextInt(200)) : "";
    return Stream.generate(() -> word(random))
        .limit(random.nextInt(6))
        .collect(Collectors.joining(" ", "w0 " + run, "."));
  }

  private static String word(Random random) {
    return "w" + random.nextInt(1 << random.nextInt(10));
  }
}
