package dev.suffolk.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.Index;
import dev.suffolk.engine.internal.index.ClusterFacade.Member;
import dev.suffolk.engine.internal.index.shardset.ShardSummary;
import dev.suffolk.error.CorruptIndexException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An executor's copies, on a disk with room for two. */
class LocalCopiesTest {
  private static final Configuration HADOOP = new Configuration();

  @TempDir Path remote;
  @TempDir Path local;
  private LocalCopies copies;

  @BeforeEach
  void leaveRoomForTwo() {
    copies = new LocalCopies(local, () -> local.toFile().list().length < 2 ? Long.MAX_VALUE : 0);
  }

  @Test
  void theCopyUnusedLongestMakesWayAndStaysReadable() {
    Member first = shard("first");
    Member second = shard("second");
    Member third = shard("third");
    open(first).close();
    try (Index evicted = open(second)) {
      open(first).close();
      open(third).close();

      assertThat(local.toFile().list())
          .containsExactlyInAnyOrder(first.identity().toString(), third.identity().toString());
      assertThat(evicted.count("second")).isOne();
    }
  }

  @Test
  void aDamagedForeignOrMissingShardIsRefusedUntilItIsMended() throws IOException {
    Member shard = shard("banana");
    Path text =
        remote
            .resolve(shard.path())
            .toFile()
            .listFiles((in, name) -> name.startsWith("text."))[0]
            .toPath();
    byte[] whole = Files.readAllBytes(text);
    byte[] flipped = whole.clone();
    flipped[whole.length - 8] ^= 1;
    Files.write(text, flipped);

    assertRefused(shard, "fail their checksum");
    assertRefused(new Member(shard("other").path(), shard.identity(), 0), "another index");
    assertRefused(new Member("none", shard.identity(), 0), "missing");
    Files.write(text, whole);
    try (Index mended = open(shard)) {
      assertThat(mended.count("an")).isEqualTo(2);
    }
  }

  private Index open(Member shard) {
    return copies.open(new org.apache.hadoop.fs.Path(remote.toUri()), shard, HADOOP);
  }

  private void assertRefused(Member shard, String reason) {
    assertThatThrownBy(() -> open(shard))
        .isInstanceOf(CorruptIndexException.class)
        .hasMessageContaining(reason);
  }

  private Member shard(String text) {
    Path folder = remote.resolve(text);
    Index.builder().addDocument("d", text).build(folder).close();
    return new Member(text, ShardSummary.of(folder).identity(), 0);
  }
}
