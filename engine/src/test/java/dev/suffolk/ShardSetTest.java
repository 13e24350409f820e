package dev.suffolk;

import static dev.suffolk.Indexes.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.error.BadInputException;
import dev.suffolk.error.CorruptIndexException;
import dev.suffolk.memory.internal.NativeMemory;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is particular to shard sets: their cuts, their folder, and many hits or shards. */
class ShardSetTest {
  private static final LocateOptions BOTH = LocateOptions.defaults().withBothStrands(true);

  @TempDir Path folder;

  @Test
  void aShardTakesTheDocumentsThatStartInItsStretch() throws IOException {
    Indexes.of("ab", "c", "d".repeat(20), "", "e", "f").shardSize(5).build(set()).close();

    assertThat(shards().stream().map(shard -> shard.getFileName().toString().substring(0, 15)))
        .containsExactly("000000000000000", "000000000000002", "000000000000003");
    try (Index last = Index.open(shards().get(2))) {
      assertThat(last.name(0)).isEqualTo("d3");
    }
  }

  @Test
  void aPairsWithTAndWithUInEveryShard() {
    try (Index dna = Indexes.of("UUG", "TTG", "CCC").shardSize(1).build(set());
        Index rna = Indexes.of("UUG", "CCC").shardSize(1).build(folder.resolve("rna"))) {
      assertThat(dna.locate(bytes("AA"), BOTH).map(Hit::toString))
          .containsExactly("d0:0-2(-)", "d1:0-2(-)");
      assertThat(rna.locate(bytes("AA"), BOTH).map(Hit::toString)).containsExactly("d0:0-2(-)");
    }
  }

  @Test
  void manyHitsAndManyPatternsComeInOrder() {
    String[] documents = {"a".repeat(140_000), "ab".repeat(9_000), "cab", "a".repeat(70_000) + "c"};
    List<byte[]> patterns = new ArrayList<>();
    for (int i = 0; i < 70_000; i++) {
      patterns.add(bytes(i % 30_000 == 7 ? "a" : i % 3_000 == 1 ? "ba" : i % 2 == 0 ? "c" : "bb"));
    }
    try (Index single = Indexes.of(documents).build(folder.resolve("single"));
        Index set = Indexes.of(documents).shardSize(1).build(set())) {
      Iterator<Hit> hits = set.locateAll(patterns, BOTH, Resources.defaults()).iterator();

      assertThat(
              single
                  .locateAll(patterns, BOTH, Resources.defaults())
                  .filter(hit -> !hit.equals(hits.next())))
          .isEmpty();
      assertThat(hits).isExhausted();

      long held = NativeMemory.current();
      try (Stream<Hit> many = set.locate("a")) {
        many.iterator().next();
        assertThat(NativeMemory.current()).isGreaterThan(held);
      }
      assertThat(NativeMemory.current()).isLessThanOrEqualTo(held);
    }
  }

  @Test
  void manyCompactShardsMergeIntoTheSingleIndex() {
    String[] documents = new String[20];
    Arrays.setAll(documents, i -> i == 7 ? "banana".repeat(9) : "an" + i);
    Indexes.of(documents).compact(CompactOptions.defaults()).shardSize(1).build(set()).close();

    try (Index single = Indexes.of(documents).build(folder.resolve("single"));
        Index merged = IndexMerger.of(List.of(set())).withoutShards().force(true).build(set())) {
      assertThat(Indexes.array(merged, IndexArray.SA))
          .isEqualTo(Indexes.array(single, IndexArray.SA));
      assertThat(set().toFile().list()).noneMatch(name -> name.startsWith("shard"));
    }
  }

  @Test
  void aShardThatOutgrowsMemoryLeavesNoTemporaryFiles() throws IOException {
    Path tmp = Files.createDirectory(folder.resolve("tmp"));
    IndexBuilder builder =
        Indexes.of("banana", "anaba", "anan", "nab").shardSize(10).mostPartitionSymbols(4);

    try (Index set = builder.resources(Resources.defaults().withTmp(tmp)).build(set())) {
      set.verify();
      assertThat(set.count("ana")).isEqualTo(4);
    }
    assertThat(tmp).isEmptyDirectory();
  }

  @Test
  void aBuildThatFailsInALaterShardLeavesTheOldSet() throws IOException {
    Indexes.of("old", "set").shardSize(1).build(set()).close();
    byte[] cutShort = bytes("@a\nAC\n+\nII\n@b\nGT\n+\nII\n@c\nACGT\n+\nI");
    IndexBuilder builder = Index.builder().add("reads", new ByteArrayInputStream(cutShort));

    assertThatThrownBy(() -> builder.shardSize(1).force(true).build(set()))
        .isInstanceOf(BadInputException.class);
    assertThat(folder.toFile().list()).containsExactly("set");
    try (Index old = Index.open(set())) {
      assertThat(old.extract(1)).asString().isEqualTo("set");
    }
  }

  @Test
  void aMissingSwappedOrForeignShardIsRefused() throws IOException {
    Indexes.of("same", "same").shardSize(1).build(set()).close();
    Indexes.of("same").build(folder.resolve("foreign")).close();
    List<Path> shards = shards();

    Files.move(shards.get(1), folder.resolve("second"));
    assertRefused(shards.get(1) + " is missing");
    Files.move(folder.resolve("foreign"), shards.get(1));
    assertRefused(shards.get(1) + " is damaged: it belongs to another index");
    Files.move(shards.get(0), folder.resolve("first"));
    Files.move(folder.resolve("second"), shards.get(0));
    assertRefused(shards.get(0) + " is damaged: it belongs to another index");
  }

  @Test
  void aSetThatIsBeingReplacedAlwaysOpens() throws Exception {
    IndexBuilder builder = Indexes.of("a", "b", "c", "d").shardSize(1).force(true);
    builder.build(set()).close();
    CompletableFuture<Void> replacing =
        CompletableFuture.runAsync(
            () -> IntStream.range(0, 10).forEach(i -> builder.build(set()).close()));

    do {
      try (Index index = Index.open(set())) {
        assertThat(index.count("d")).isOne();
      }
    } while (!replacing.isDone());
    replacing.get();
    assertThat(set().toFile().list()).hasSize(4);
  }

  private Path set() {
    return folder.resolve("set");
  }

  private List<Path> shards() throws IOException {
    try (Stream<Path> entries = Files.walk(set(), 2)) {
      return entries.filter(entry -> set().relativize(entry).getNameCount() == 2).sorted().toList();
    }
  }

  private void assertRefused(String message) {
    assertThatThrownBy(() -> Index.open(set()))
        .isInstanceOf(CorruptIndexException.class)
        .hasMessageContaining(message);
  }
}
