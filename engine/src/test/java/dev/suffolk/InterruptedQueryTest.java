package dev.suffolk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.error.NoRoomException;
import dev.suffolk.memory.internal.NativeMemory;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each query whose time grows with the collection can be stopped, and then holds no memory. */
class InterruptedQueryTest {
  private static final int DOCUMENTS = 300;
  private static final Map<String, Consumer<Index>> QUERIES =
      Map.of(
          "locate", index -> index.locate("a").forEach(hit -> {}),
          "list", index -> index.listDocuments("a").forEach(found -> {}),
          "names", index -> index.documentsWith("a").forEach(found -> {}),
          "top", index -> index.topDocuments("a", 3).forEach(found -> {}),
          "search", index -> index.search(Query.of("a", "b")).forEach(found -> {}),
          "words", index -> index.search(Query.of("ba").withWords(true)).forEach(found -> {}),
          "snippets", index -> index.snippets(Query.of("a"), 1, 5),
          "word snippets", index -> index.snippets(Query.of("ba").withWords(true), 1, 5),
          "extract", index -> index.extract(0, 0, 3, OutputStream.nullOutputStream()),
          "lookup", index -> index.documentsNamed("none", 1));

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anInterruptEndsEachQuery(boolean ranking) {
    IndexBuilder builder = documents().with(OptionalPart.WORDS);
    try (Index index =
        (ranking ? builder.with(OptionalPart.RANKING) : builder).build(folder.resolve("x"))) {
      QUERIES.forEach(
          (name, query) -> {
            AtomicLong held = new AtomicLong();
            NativeMemory.metered(
                held::addAndGet, () -> assertIsStopped(name, () -> query.accept(index)));
            assertThat(held).as(name).hasValue(0);
            query.accept(index);
          });
    }
  }

  @Test
  void namesAreFoundWithoutRoomForTheirTableAndAfterAnInterruptedOne() {
    LongConsumer noRoom =
        bytes -> {
          if (bytes > 0) {
            throw new NoRoomException("none");
          }
        };
    try (Index index = documents().build(folder.resolve("x"))) {
      for (long document = 0; document < 5; document++) {
        String name = index.name(document);
        assertThat(NativeMemory.metered(noRoom, () -> index.document(name))).isEqualTo(document);
      }
      assertIsStopped("lookup", () -> index.document(index.name(0)));
      for (long document = 0; document < DOCUMENTS; document++) {
        assertThat(index.document(index.name(document))).isEqualTo(document);
      }
    }
  }

  private static IndexBuilder documents() {
    List<byte[]> documents =
        IntStream.range(0, DOCUMENTS).mapToObj(i -> Indexes.bytes("ba ".repeat(1 + i))).toList();
    return Indexes.of(documents);
  }

  private static boolean assertIsStopped(String name, Runnable query) {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(query::run, name).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).as("the flag after " + name).isTrue();
    }
    return true;
  }
}
