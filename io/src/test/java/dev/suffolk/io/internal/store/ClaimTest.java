package dev.suffolk.io.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Claims whose locks are free, by who made them and how long ago they last beat. */
@EnabledOnOs(OS.LINUX)
class ClaimTest {
  private static final String ELSEWHERE = "other-host pid:[1] 7 7\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "HOST SPACE PROCESS START, P2D, false",
    "HOST SPACE PROCESS 0, PT0S, true",
    "HOST SPACE 99999999 START, PT0S, true",
    "HOST container PROCESS START, PT5S, false",
    "HOST container PROCESS START, PT1M, true",
    "other SPACE 99999999 START, PT6H, false",
    "other SPACE PROCESS START, P1D, true",
    "cut sho, PT6H, false",
    "'', PT5S, false",
    "'', PT1M, true"
  })
  void onlyThoseKnownToHaveEndedAreCleared(String owner, Duration silence, boolean ended)
      throws IOException {
    Owner self = Owner.SELF;
    String line =
        owner
            .replace("HOST", self.kernel())
            .replace("SPACE", self.namespace())
            .replace("PROCESS", self.process())
            .replace("START", self.started());
    Path claim = Files.writeString(folder.resolve("claim"), line);
    Path work = Files.createFile(folder.resolve("work"));
    Files.setLastModifiedTime(claim, FileTime.from(Instant.now().minus(silence)));

    assertThat(Claim.clearIfEnded(claim, false, Duration.ZERO, () -> Files.delete(work)))
        .isEqualTo(ended);
    assertThat(folder.toFile().list()).hasSize(ended ? 0 : 2);
  }

  @Test
  void anotherHostsPartitionsAreTakenOnlyAfterItsHeartbeatStops() throws Exception {
    IndexTarget target = IndexTarget.check(folder.resolve("x"), false);
    Path kept;
    try (PartitionFolder first = PartitionFolder.open(folder, target)) {
      kept = Files.createFile(first.path().resolve("partition"));
      first.keep(true);
    }
    Path claim = Files.writeString(kept.resolveSibling("lock"), ELSEWHERE);
    ScheduledExecutorService heart = Executors.newSingleThreadScheduledExecutor();
    heart.scheduleWithFixedDelay(
        () -> claim.toFile().setLastModified(System.currentTimeMillis()),
        0,
        20,
        TimeUnit.MILLISECONDS);
    try (PartitionFolder second = PartitionFolder.open(folder, target)) {
      assertThat(second.names()).isEmpty();
    } finally {
      heart.shutdown();
      heart.awaitTermination(1, TimeUnit.MINUTES);
    }
    PartitionFolder.clear(folder, target);

    try (PartitionFolder third = PartitionFolder.open(folder, target, Duration.ofMillis(50))) {
      assertThat(third.names()).containsExactly("partition");
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aBuildThatWasTakenForEndedStopsAndDeletesNothing() throws IOException {
    Path theirs;
    try (PartitionFolder paused =
        PartitionFolder.open(folder, IndexTarget.check(folder.resolve("x"), false))) {
      theirs = Files.createFile(paused.path().resolve("partition"));
      Files.delete(theirs.resolveSibling("lock"));
      Files.writeString(theirs.resolveSibling("lock"), ELSEWHERE);

      assertThatThrownBy(paused::path).hasMessageContaining("took over");
    }
    assertThat(theirs.getParent().toFile().list()).containsOnly("lock", "partition");
  }
}
