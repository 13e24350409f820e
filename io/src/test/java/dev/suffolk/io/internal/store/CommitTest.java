package dev.suffolk.io.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.error.BadInputException;
import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommitTest {
  @TempDir Path folder;
  private Path target;

  @BeforeEach
  void chooseTarget() {
    target = folder.resolve("x.idx");
  }

  @Test
  void nothingAppearsBeforeTheCommitOrStaysWithoutOne() {
    try (PendingIndex pending = pending(1, false)) {
      assertThat(target).doesNotExist();
      assertThat(folder).isNotEmptyDirectory();
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void replacingDeletesTheOldPartsAndKeepsTheUsersFiles() throws IOException {
    store(1);
    Files.writeString(target.resolve("notes.txt"), "mine");
    store(2);

    assertThat(read()).isEqualTo(2);
    assertThat(target.toFile().list()).hasSize(5).contains("notes.txt", "manifest");
    assertThat(folder.toFile().list()).containsExactly("x.idx");
  }

  @Test
  void replacesThroughALinkAndIntoAnEmptyFolder() throws IOException {
    Path real = Files.createDirectories(folder.resolve("elsewhere/real.idx"));
    Files.createSymbolicLink(target, real);
    store(1);
    store(2);

    assertThat(target).isSymbolicLink();
    assertThat(read()).isEqualTo(2);
  }

  @Test
  void replacesAnIndexThatLostItsManifest() throws IOException {
    store(1);
    Files.delete(target.resolve("manifest"));
    store(2);

    assertThat(target.toFile().list()).hasSize(4);
  }

  @Test
  void neverReplacesAFolderThatOnlyLooksLikeAnIndex() throws IOException {
    Files.createDirectory(target);
    Files.writeString(target.resolve("manifest"), "a list of samples");

    assertThatThrownBy(() -> store(1)).hasMessageContaining("is not an index");
  }

  @Test
  void theSecondOfTwoBuildsNeedsLeaveToReplaceTheFirst() {
    try (PendingIndex first = pending(1, false);
        PendingIndex second = pending(2, false);
        PendingIndex third = pending(3, true)) {
      first.commit("demo", Map.of("value", 1L));
      assertThatThrownBy(() -> second.commit("demo", Map.of("value", 2L)))
          .isInstanceOf(BadInputException.class);
      assertThat(read()).isEqualTo(1);
      third.commit("demo", Map.of("value", 3L));
    }
    assertThat(read()).isEqualTo(3);
  }

  @Test
  void partsOfABuildKilledInMidCommitAreCleared() throws IOException {
    store(1);
    Path stray = Files.writeString(target.resolve("a.0123456789abcdef"), "moved in, never listed");
    Files.createFile(folder.resolve(".suffolk-lock.0123456789abcdef"));
    Files.createDirectories(folder.resolve(".suffolk-work.0123456789abcdef/deep"));

    IndexTarget.check(target, true);

    assertThat(stray).doesNotExist();
    assertThat(folder.toFile().list()).containsExactly("x.idx");
    assertThat(read()).isEqualTo(1);
  }

  @Test
  void readersAlwaysFindOneWholeGenerationWhileTwoWritersRace() {
    store(0);
    List<CompletableFuture<Void>> writers = List.of(storeMany(100), storeMany(200));
    while (!writers.stream().allMatch(CompletableFuture::isDone)) {
      read();
    }
    writers.forEach(CompletableFuture::join);

    assertThat(read()).isIn(139L, 239L);
    assertThat(target.toFile().list()).hasSize(4);
  }

  private CompletableFuture<Void> storeMany(long first) {
    return CompletableFuture.runAsync(
        () -> LongStream.range(first, first + 40).forEach(this::store),
        task -> new Thread(task).start());
  }

  private PendingIndex pending(long value, boolean replace) {
    PendingIndex pending = new PendingIndex(IndexTarget.check(target, replace));
    pending.write("a", out -> out.writeLong(value));
    pending.write("b", out -> out.writeLong(-value));
    return pending;
  }

  private void store(long value) {
    try (PendingIndex pending = pending(value, true)) {
      pending.commit("demo", Map.of("value", value));
    }
  }

  private long read() {
    try (Arena arena = new Arena()) {
      StoredIndex index = StoredIndex.open(arena, target);
      long value = index.property("value", 0, 1000);
      assertThat(index.part("a").readLong()).isEqualTo(value);
      assertThat(index.part("b").readLong()).isEqualTo(-value);
      return value;
    }
  }
}
