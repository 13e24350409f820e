package dev.suffolk.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.Index;
import dev.suffolk.engine.internal.shardset.ShardSummary;
import dev.suffolk.error.CorruptIndexException;
import java.io.File;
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
    RemoteSet.Shard first = shard("first");
    RemoteSet.Shard second = shard("second");
    RemoteSet.Shard third = shard("third");
    copies.open(first, HADOOP).close();
    try (Index evicted = copies.open(second, HADOOP)) {
      copies.open(first, HADOOP).close();
      copies.open(third, HADOOP).close();

      assertThat(local.toFile().list())
          .containsExactlyInAnyOrder(first.identity().toString(), third.identity().toString());
      assertThat(evicted.count("second")).isOne();
    }
  }

  @Test
  void aDamagedForeignOrMissingShardIsRefusedUntilItIsMended() throws IOException {
    RemoteSet.Shard shard = shard("banana");
    Path text = new File(shard.uri()).listFiles((in, name) -> name.startsWith("text."))[0].toPath();
    byte[] whole = Files.readAllBytes(text);
    byte[] flipped = whole.clone();
    flipped[whole.length - 8] ^= 1;
    Files.write(text, flipped);

    assertRefused(shard, "fail their checksum");
    assertRefused(new RemoteSet.Shard(shard("other").uri(), shard.identity(), 0), "another index");
    assertRefused(
        new RemoteSet.Shard(remote.resolve("none").toUri(), shard.identity(), 0), "missing");
    Files.write(text, whole);
    try (Index mended = copies.open(shard, HADOOP)) {
      assertThat(mended.count("an")).isEqualTo(2);
    }
  }

  private void assertRefused(RemoteSet.Shard shard, String reason) {
    assertThatThrownBy(() -> copies.open(shard, HADOOP))
        .isInstanceOf(CorruptIndexException.class)
        .hasMessageContaining(reason);
  }

  private RemoteSet.Shard shard(String text) {
    Path folder = remote.resolve(text);
    Index.builder().addDocument("d", text).build(folder).close();
    return new RemoteSet.Shard(folder.toUri(), ShardSummary.of(folder).identity(), 0);
  }
}
