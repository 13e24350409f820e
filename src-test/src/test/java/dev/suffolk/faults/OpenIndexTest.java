package dev.suffolk.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.Hit;
import dev.suffolk.Index;
import dev.suffolk.memory.internal.NativeMemory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What happens to an index while it is open. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OpenIndexTest {
  private static final int THREADS = 16;
  private static final List<Function<Index, Object>> ALL =
      Stream.of(Queries.SEARCHES, Queries.NAMES, Queries.EXPORTS).flatMap(List::stream).toList();

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void everyQueryAfterCloseThrows(Specimen specimen) {
    Index index = Index.open(specimen.buildAt(folder.resolve("x")));
    Iterator<Hit> hits = index.locate("an").iterator();
    Hit first = hits.next();
    String name = index.name(first.document());
    index.close();
    index.close();

    for (Function<Index, Object> query : ALL) {
      assertThatThrownBy(() -> query.apply(index)).isInstanceOf(IllegalStateException.class);
    }
    assertThatThrownBy(index::verify).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(hits::next).isInstanceOf(IllegalStateException.class);
    assertThat(first.name()).isEqualTo(name);
  }

  @ParameterizedTest
  @EnumSource
  void queriesThatRaceCloseAreRightOrThrow(Specimen specimen) throws Exception {
    Path target = specimen.buildAt(folder.resolve("x"));
    long mapped = NativeMemory.mappedFiles();
    List<Object> sound;
    try (Index index = Index.open(target)) {
      sound = Queries.ask(index, ALL);
    }
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try {
      for (int round = 0; round < 15; round++) {
        race(Index.open(target), sound, threads);
        assertThat(NativeMemory.mappedFiles()).isEqualTo(mapped);
      }
    } finally {
      threads.shutdownNow();
    }
  }

  @ParameterizedTest
  @EnumSource
  void anOpenIndexSurvivesBeingReplaced(Specimen specimen) {
    Path target = specimen.buildAt(folder.resolve("x"));
    try (Index asked = Index.open(target);
        Index untouched = Index.open(target)) {
      List<Object> before = Queries.ask(asked, ALL);
      try (Index replacement = Index.builder().addDocument("new", "z").force(true).build(target)) {
        assertThat(replacement.documents()).isEqualTo(1);
      }

      assertThat(Queries.ask(untouched, ALL)).isEqualTo(before);
      untouched.verify();
    }
  }

  private static void race(Index index, List<Object> sound, ExecutorService threads)
      throws Exception {
    CountDownLatch answered = new CountDownLatch(THREADS);
    List<Future<?>> readers = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      readers.add(threads.submit(() -> askUntilClosed(index, sound, answered)));
    }
    answered.await();
    index.close();
    for (Future<?> reader : readers) {
      reader.get();
    }
  }

  private static void askUntilClosed(Index index, List<Object> sound, CountDownLatch answered) {
    try {
      while (true) {
        assertThat(Queries.ask(index, ALL)).isEqualTo(sound);
        answered.countDown();
      }
    } catch (IllegalStateException closed) {
      assertThat(closed).hasMessageMatching("the index .* is closed");
    } finally {
      answered.countDown();
    }
  }
}
