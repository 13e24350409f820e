package dev.suffolk.faults;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.suffolk.Deduplicator;
import dev.suffolk.ProgressListener;
import dev.suffolk.Resources;
import dev.suffolk.cli.Main;
import dev.suffolk.error.BadInputException;
import dev.suffolk.error.SuffolkException;
import dev.suffolk.harness.InFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However {@code dedup} fails, the inputs are as they were and there is no output. */
@EnabledOnOs(OS.LINUX)
class DedupFaultsTest extends InFolder {
  private static final String SHARD =
      IntStream.range(0, 20_000)
          .mapToObj(line -> "{\"text\":\"" + line + " is the same old story\"}\n")
          .collect(Collectors.joining());

  private Path in;
  private Path out;

  @FunctionalInterface
  private interface Action {
    void run() throws IOException;
  }

  /** Stops within the rewriting until its standard input closes. */
  static final class Pausing {
    private Pausing() {}

    public static void main(String[] args) {
      Action pause =
          () -> {
            System.out.println("paused");
            System.in.readAllBytes();
          };
      try {
        dedup(Path.of(args[0]), "rewriting", 0.6, pause).write(Path.of(args[1]));
      } catch (SuffolkException failure) {
        System.out.println(failure);
        System.exit(1);
      }
    }
  }

  @BeforeEach
  void writeShards() {
    file("in/a.jsonl", SHARD);
    file("in/b.jsonl", SHARD);
    in = folder.resolve("in");
    out = folder.resolve("out");
  }

  @ParameterizedTest
  @ValueSource(strings = {"letter", "quote", "longer", "shorter", "gone"})
  void anInputThatChangesIsRefused(String how) throws IOException {
    Path shard = in.resolve("a.jsonl");
    FileTime modified = Files.getLastModifiedTime(shard);
    Action change =
        () -> {
          switch (how) {
            case "letter" -> Files.writeString(shard, SHARD.replace("19999", "19990"));
            case "quote" -> Files.writeString(shard, SHARD.replace('"', '\''));
            case "longer" -> Files.writeString(shard, "\n", APPEND);
            case "shorter" -> Files.writeString(shard, "");
            default -> Files.delete(shard);
          }
          if (Files.exists(shard)) {
            Files.setLastModifiedTime(shard, modified);
          }
        };

    assertThatThrownBy(() -> dedup(in, "comparing", 0, change).write(out))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("a.jsonl changed between its two readings");
    assertThat(folder.toFile().list()).containsExactly("in");
  }

  @Test
  void anOutputThatAppearsMeanwhileStays() {
    Deduplicator dedup = dedup(in.resolve("a.jsonl"), "rewriting", 0, () -> file("out", "theirs"));

    assertThatThrownBy(() -> dedup.write(out)).hasMessageContaining("already exists");
    assertThat(out).hasContent("theirs");
  }

  @ParameterizedTest
  @ValueSource(strings = {"reading", "sorting", "comparing", "marking", "rewriting"})
  void anInterruptLeavesNothing(String phase) {
    Deduplicator dedup = dedup(in, phase, 0, () -> Thread.currentThread().interrupt());

    try {
      assertThatThrownBy(() -> dedup.write(out)).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
    assertNothingHappened();
  }

  @ParameterizedTest
  @ValueSource(strings = {"TERM", "KILL"})
  void aSignalLeavesNoOutput(String signal) throws Exception {
    try (Child child = Child.start(List.of(), Pausing.class, in, out)) {
      child.awaitLine("paused");
      child.signal(signal);
      assertThat(child.end().status()).isGreaterThan(128);
    }
    assertThat(out).doesNotExist();
    if (signal.equals("KILL")) {
      // The next run clears the hidden folders.
      Deduplicator.minLength(10).add(in.resolve("a.jsonl")).write(out);
      Files.delete(out);
    }
    assertNothingHappened();
  }

  @Test
  void aWriteThatFailsLateLeavesNothing() throws Exception {
    // The last file is untouched, and so is written whole.
    file("in/c.jsonl", "{\"text\":\"\"}\n".repeat(1000));
    try (Child child = Child.start(List.of(), Pausing.class, in, out)) {
      child.awaitLine("paused");
      assertThat(Child.succeeds("prlimit", "--pid", child.pid(), "--fsize=1000")).isTrue();
      child.input().close();

      assertThat(child.end().output()).contains("NoRoomException", "out/c.jsonl").hasLineCount(1);
    }
    assertNothingHappened();
  }

  @Test
  void aFullDiskLeavesNothing() throws Exception {
    String disk = Files.createDirectory(folder.resolve("disk")).toString();
    String mount = "mount -t tmpfs -o size=100k none \"$0\"";
    assumeTrue(Child.succeeds("unshare", "-rm", "sh", "-c", mount, disk), "needs a user namespace");
    String script = mount + " && \"$@\"; status=$?; ls -A \"$0\" | sed 's/^/left /'; exit $status";
    Object[] call = {"dedup", in, "-o", disk + "/out", "--min-length", 10, "--tmp", folder, "-q"};

    try (Child child =
        Child.start(List.of("unshare", "-rm", "sh", "-c", script, disk), Main.class, call)) {
      Child.Ending ending = child.end();

      assertThat(ending.output()).contains("No space left", "make room").hasLineCount(1);
      assertThat(ending.status()).isEqualTo(1);
    }
    Files.delete(Path.of(disk));
    assertNothingHappened();
  }

  private void assertNothingHappened() {
    assertThat(folder.toFile().list()).containsExactly("in");
    assertThat(List.of("a.jsonl", "b.jsonl"))
        .allSatisfy(name -> assertThat(in.resolve(name)).hasContent(SHARD));
  }

  /** Returns a run that does an action once, when a phase has come so far. */
  private static Deduplicator dedup(Path input, String phase, double done, Action action) {
    ProgressListener listener =
        new ProgressListener() {
          private boolean due;

          @Override
          public void phase(String name) {
            due = name.equals(phase);
          }

          @Override
          public void progress(double fraction) {
            try {
              if (due && fraction >= done) {
                due = false;
                action.run();
              }
            } catch (IOException failure) {
              throw new UncheckedIOException(failure);
            }
          }
        };
    return Deduplicator.minLength(10)
        .add(input)
        .resources(Resources.defaults().withThreads(1).withListener(listener));
  }
}
