package dev.suffolk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.error.BadInputException;
import dev.suffolk.memory.Width;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every array and query against brute force, on seeded collections under seeded options. */
class IndexPropertyTest {
  @TempDir Path folder;

  static LongStream seeds() {
    return new Random(2019).longs(160);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithBruteForce(long seed) {
    Random random = new Random(seed);
    byte[] letters = letters(random);
    List<byte[]> documents = documents(random, letters);
    Model model = new Model(documents);
    Resources resources = Resources.defaults().withThreads(random.nextBoolean() ? 1 : 5);
    try (Index index =
        options(Indexes.of(documents), random, resources).build(folder.resolve("x"))) {
      index.verify(resources);
      checkArrays(index, model);
      checkDocuments(index, documents, random);
      checkQueries(index, model, patterns(random, documents, letters), resources);
    }
  }

  private static IndexBuilder options(IndexBuilder builder, Random random, Resources resources) {
    DocumentArrayMethod[] methods = DocumentArrayMethod.values();
    for (OptionalPart part : OptionalPart.values()) {
      if (random.nextBoolean()) {
        builder.with(part);
      }
    }
    return builder
        .resources(resources)
        .width(random.nextBoolean() ? Width.BITS_32 : Width.BITS_64)
        .storeDocumentArray(random.nextInt(4) > 0)
        .documentArrayMethod(methods[random.nextInt(methods.length)]);
  }

  /** Codes take 16 bits from 255 byte values on. */
  private static byte[] letters(Random random) {
    int count = new int[] {1, 2, 2, 4, 20, 254, 255, 256}[random.nextInt(8)];
    int first = random.nextInt(257 - count);
    byte[] letters = new byte[count];
    for (int i = 0; i < count; i++) {
      letters[i] = (byte) (first + i);
    }
    return letters;
  }

  private static List<byte[]> documents(Random random, byte[] letters) {
    List<byte[]> documents = new ArrayList<>();
    int count = random.nextInt(8) == 0 ? 253 + random.nextInt(5) : 1 + random.nextInt(8);
    while (documents.size() < count) {
      int length = random.nextInt(4) == 0 ? 0 : random.nextInt(count > 100 ? 6 : 300);
      boolean repeat = !documents.isEmpty() && random.nextInt(4) == 0;
      documents.add(
          repeat ? documents.get(random.nextInt(documents.size())) : draw(random, letters, length));
    }
    if (letters.length > 200) {
      documents.set(random.nextInt(count), letters);
    }
    return documents;
  }

  private static byte[] draw(Random random, byte[] letters, int length) {
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[i] = letters[random.nextInt(letters.length)];
    }
    return bytes;
  }

  /** Substrings, some of which run past their document's end or have one byte changed. */
  private static List<byte[]> patterns(Random random, List<byte[]> documents, byte[] letters) {
    List<byte[]> patterns = new ArrayList<>();
    while (patterns.size() < 60) {
      byte[] document = documents.get(random.nextInt(documents.size()));
      byte[] pattern = draw(random, letters, 1 + random.nextInt(random.nextBoolean() ? 4 : 35));
      int start = random.nextInt(document.length + 1);
      System.arraycopy(
          document, start, pattern, 0, Math.min(pattern.length, document.length - start));
      if (random.nextInt(4) == 0) {
        pattern[random.nextInt(pattern.length)] += (byte) (random.nextBoolean() ? 1 : -1);
      }
      patterns.add(pattern);
    }
    return patterns;
  }

  private static void checkArrays(Index index, Model model) {
    for (IndexArray array : IndexArray.values()) {
      if (model.hasReservedBytes() && (array == IndexArray.BWT || array == IndexArray.TEXT)) {
        assertThatThrownBy(() -> Indexes.array(index, array)).isInstanceOf(BadInputException.class);
      } else {
        assertThat(Indexes.array(index, array)).as("%s", array).isEqualTo(model.array(array));
      }
    }
  }

  private static void checkDocuments(Index index, List<byte[]> documents, Random random) {
    assertThat(index.documents()).isEqualTo(documents.size());
    for (int i = 0; i < documents.size(); i++) {
      byte[] document = documents.get(i);
      int end = random.nextInt(document.length + 1);
      int start = random.nextInt(end + 1);
      assertThat(index.document("d" + i)).isEqualTo(i);
      assertThat(index.extract(i)).isEqualTo(document);
      assertThat(index.extract(i, start, end)).isEqualTo(Arrays.copyOfRange(document, start, end));
    }
  }

  private static void checkQueries(
      Index index, Model model, List<byte[]> patterns, Resources resources) {
    long[] counts = index.countAll(patterns, resources);
    List<String> all = new ArrayList<>();
    for (int i : IntStream.range(0, patterns.size()).toArray()) {
      byte[] pattern = patterns.get(i);
      List<String> hits = model.hits(pattern, null);
      assertThat(index.count(pattern)).isEqualTo(counts[i]).isEqualTo(hits.size());
      assertThat(index.locate(pattern).map(Hit::toString).toList()).isEqualTo(hits);
      List<String> some =
          index.locate(pattern, LocateOptions.defaults().withLimit(3)).map(Hit::toString).toList();
      assertThat(some)
          .hasSize(Math.min(3, hits.size()))
          .isEqualTo(hits.stream().filter(some::contains).toList());
      hits.forEach(hit -> all.add(i + " " + hit));
    }
    assertThat(
            index
                .locateAll(patterns, LocateOptions.defaults(), resources)
                .map(hit -> hit.pattern() + " " + hit)
                .toList())
        .isEqualTo(all);
  }
}
