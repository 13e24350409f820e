package dev.suffolk.spark.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.Index;
import dev.suffolk.engine.internal.index.ClusterFacade.Shard;
import dev.suffolk.error.BadInputException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.util.Progressable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Attempts that lose, die or come late, and what the target may hold before. */
class PublicationTest {
  private static final Configuration HADOOP = new Configuration();

  @TempDir Path folder;

  /** A file system on which some step comes before each file is made. */
  public static final class Watched extends RawLocalFileSystem {
    static Consumer<String> beforeEachFile = name -> {};

    @Override
    public FSDataOutputStream create(
        org.apache.hadoop.fs.Path file,
        boolean overwrite,
        int buffer,
        short copies,
        long block,
        Progressable progress)
        throws IOException {
      beforeEachFile.accept(file.getName());
      return super.create(file, overwrite, buffer, copies, block, progress);
    }
  }

  /** A connector that, like many, has no {@code AbstractFileSystem}. */
  public static final class Connector extends FilterFileSystem {
    public Connector() {
      super(
          new RawLocalFileSystem() {
            @Override
            public URI getUri() {
              return URI.create("connector:///");
            }

            @Override
            public FileStatus getFileStatus(org.apache.hadoop.fs.Path path) throws IOException {
              // The disk's own status reads permissions only through a file: URI.
              FileStatus local = super.getFileStatus(path);
              return new FileStatus(local.getLen(), local.isDirectory(), 1, 1, 0, local.getPath());
            }
          });
    }
  }

  @BeforeAll
  static void watchTheLocalDisk() {
    HADOOP.setClass("fs.file.impl", Watched.class, FileSystem.class);
    HADOOP.setBoolean("fs.file.impl.disable.cache", true);
  }

  @AfterEach
  void stopWatching() {
    Watched.beforeEachFile = name -> {};
  }

  @Test
  void onlyTheChosenAttemptStays() throws IOException {
    try (Publication publication = publication(false)) {
      deliver(publication, "loser");
      Shard winner = deliver(publication, "winner");
      // An error stands in for a killed executor: no clean-up runs.
      before(
          "manifest",
          () -> {
            throw new UnknownError();
          });
      assertThatThrownBy(() -> deliver(publication, "dead")).isInstanceOf(UnknownError.class);
      stopWatching();
      assertThat(shards()).hasSize(3);
      assertThat(target().resolve("manifest")).doesNotExist();

      publication.commit(List.of(winner), 1);

      assertThatThrownBy(() -> deliver(publication, "late"))
          .hasMessageContaining("takes no shards");
    }
    assertHolds("winner");
  }

  @Test
  void anAttemptThatTheCommitOvertakesWithdraws() throws IOException {
    try (Publication publication = publication(false)) {
      Shard winner = deliver(publication, "winner");
      before("manifest", () -> publication.commit(List.of(winner), 1));

      assertThatThrownBy(() -> deliver(publication, "slow"))
          .hasMessageContaining("takes no shards");
    }
    assertHolds("winner");
  }

  @Test
  void theOldIndexServesUntilTheNewIsWhole() throws IOException {
    Index.builder().addDocument("d", "old").build(target()).close();
    Files.writeString(target().resolve("notes.txt"), "mine");
    assertThatThrownBy(() -> publication(false)).hasMessageContaining("--force");
    String[] files = target().toFile().list();
    try (Publication abandoned = publication(true)) {
      deliver(abandoned, "abandoned");
    }
    assertThat(target().toFile().list()).containsExactlyInAnyOrder(files);

    try (Publication publication = publication(true)) {
      Watched.beforeEachFile = name -> assertThat(text()).isEqualTo("old");
      publication.commit(List.of(deliver(publication, "new")), 1);
    }

    Files.delete(target().resolve("notes.txt"));
    assertHolds("new");
  }

  @Test
  void aReplacementThatCannotBeAtomicIsRefusedBeforeTheBuild() throws IOException {
    Configuration hadoop = new Configuration();
    hadoop.setClass("fs.connector.impl", Connector.class, FileSystem.class);
    org.apache.hadoop.fs.Path set = Storage.path("connector://" + target());
    try (Publication first =
        new Publication(set, true, Files.createTempDirectory(folder, "work"), hadoop)) {
      Path shard = shard("first");
      first.inbox().deliver(shard, Shard.of(shard).folderName(0), hadoop);
      first.commit(List.of(Shard.of(shard)), 1);
    }

    assertThatThrownBy(
            () -> new Publication(set, true, Files.createTempDirectory(folder, "work"), hadoop))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("can't replace a file in one step");
    assertHolds("first");
  }

  @Test
  void anEmptyFolderTakesTheSet() throws IOException {
    Files.createDirectory(target());
    try (Publication publication = publication(false)) {
      publication.commit(List.of(deliver(publication, "new")), 1);
    }
    assertHolds("new");
  }

  @Test
  void theNextJobClearsWhatAKilledDriverLeft() throws IOException {
    try (Publication killed = publication(false)) {
      deliver(killed, "left");
      try (Publication next = publication(false)) {
        next.commit(List.of(deliver(next, "next")), 1);
      }
      assertHolds("next");
    }
  }

  @Test
  void aFolderOfOtherFilesIsNeverReplaced() throws IOException {
    Files.writeString(Files.createDirectory(target()).resolve("manifest"), "of a cargo");

    assertThatThrownBy(() -> publication(true))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("not an index");
    assertThat(target().toFile().list()).containsExactly("manifest");
  }

  @Test
  void aShardThatNeverArrivedStopsTheCommit() throws IOException {
    try (Publication publication = publication(false)) {
      List<Shard> elsewhere = List.of(Shard.of(shard("unshared")));

      assertThatThrownBy(() -> publication.commit(elsewhere, 1))
          .hasMessageContaining("all machines share");
    }
    assertThat(target()).doesNotExist();
  }

  private Path target() {
    return folder.resolve("set");
  }

  private Publication publication(boolean replace) throws IOException {
    Path work = Files.createTempDirectory(folder, "work");
    return new Publication(new org.apache.hadoop.fs.Path(target().toUri()), replace, work, HADOOP);
  }

  private Path shard(String text) {
    Index.builder().addDocument("d", text).build(folder.resolve(text)).close();
    return folder.resolve(text);
  }

  private Shard deliver(Publication publication, String text) {
    Path shard = shard(text);
    Shard summary = Shard.of(shard);
    publication.inbox().deliver(shard, summary.folderName(0), HADOOP);
    return summary;
  }

  private static void before(String file, Executable step) {
    Watched.beforeEachFile =
        name -> {
          if (name.equals(file)) {
            try {
              step.execute();
            } catch (IOException failure) {
              throw new UncheckedIOException(failure);
            }
          }
        };
  }

  private interface Executable {
    void execute() throws IOException;
  }

  private File[] shards() {
    return target().toFile().listFiles(File::isDirectory)[0].listFiles(File::isDirectory);
  }

  private String text() {
    try (Index index = Index.open(target())) {
      return new String(index.extract(0), UTF_8);
    }
  }

  private void assertHolds(String text) {
    assertThat(text()).isEqualTo(text);
    assertThat(target().toFile().list()).hasSize(4);
    assertThat(shards()[0].getParentFile().list()).hasSize(1);
  }
}
