package dev.suffolk.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.CompactOptions;
import dev.suffolk.ExportFormat;
import dev.suffolk.Index;
import dev.suffolk.IndexArray;
import dev.suffolk.IndexBuilder;
import dev.suffolk.IndexMerger;
import dev.suffolk.ProgressListener;
import dev.suffolk.Resources;
import dev.suffolk.SparseOptions;
import dev.suffolk.io.internal.output.OutputFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The caller's own streams, lists and listeners. What they throw is no sign of damage. */
class CallersCodeTest {
  private final IndexOutOfBoundsException own = new IndexOutOfBoundsException("the caller's");

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"FULL", "FM", "SHARD_SET"})
  void aListenersExceptionComesBackWheneverItIsThrown(Specimen specimen) {
    Path path = specimen.buildAt(folder.resolve("x"));
    Path out = folder.resolve("out");
    try (Index index = Index.open(path)) {
      atEachCall(index::verify);
      atEachCall(
          resources ->
              IndexMerger.of(List.of(path, path))
                  .resources(resources)
                  .force(true)
                  .build(out)
                  .close());
      if (specimen == Specimen.FULL) {
        atEachCall(resources -> index.suffixTree(resources).close());
        atEachCall(
            resources -> index.compact().resources(resources).force(true).build(out).close());
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"FULL", "FM", "SHARD_SET"})
  void soDoesThatOfAnOutputStreamOrAConsumer(Specimen specimen) {
    OutputStream out =
        new OutputStream() {
          @Override
          public void write(int value) {
            throw own;
          }
        };
    Consumer<Object> consumer =
        result -> {
          throw own;
        };
    try (Index index = Index.open(specimen.buildAt(folder.resolve("x")))) {
      assertOwn(() -> index.export(IndexArray.TEXT, out));
      if (specimen != Specimen.SHARD_SET) {
        for (ExportFormat format : ExportFormat.values()) {
          assertOwn(() -> index.export(IndexArray.DA, format, out, Resources.defaults()));
        }
      }
      assertOwn(() -> index.extract(0, 0, 3, out));
      assertOwn(() -> index.locate("an").forEach(consumer));
      assertOwn(() -> index.listDocuments("an").forEach(consumer));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"txt", "gz", "lz4", "zst", "xz", "bz2"})
  void soDoesThatOfAnInputStream(String ending) throws IOException {
    Path file = folder.resolve("in." + ending);
    OutputFile.write(
        file, true, List.of(), out -> out.write("banana\n".repeat(50).getBytes(UTF_8)));
    byte[] bytes = Files.readAllBytes(file);
    InputStream failing =
        new InputStream() {
          @Override
          public int read() {
            throw own;
          }
        };
    InputStream in =
        new SequenceInputStream(new ByteArrayInputStream(bytes, 0, bytes.length - 9), failing);

    assertOwn(() -> Index.builder().add("in", in).build(folder.resolve("x")));
  }

  @Test
  void aStreamServesOneBuild() {
    Path target = folder.resolve("x");
    IndexBuilder builder = Index.builder().addDocument("d", "banana").force(true);
    SparseOptions listed = SparseOptions.positions("list", stream("d\t1\n"));
    builder.buildSparse(target, listed).close();
    assertThatIllegalStateException()
        .isThrownBy(() -> builder.buildSparse(target, listed.withVerification(true)))
        .withMessageContaining("the stream list");

    builder.add("lines", stream("more\n")).compact(CompactOptions.defaults()).build(target).close();
    assertThatIllegalStateException()
        .isThrownBy(() -> builder.build(target))
        .withMessageContaining("the stream lines");
    try (Index index = Index.open(target)) {
      assertThat(index.documents()).isEqualTo(2);
    }
  }

  /** Has the listener throw at its first call, at its second, and so on until the work ends. */
  private void atEachCall(Consumer<Resources> work) {
    for (int due = 0; ; due += 1 + due / 8) {
      Failing listener = new Failing(due);
      try {
        work.accept(Resources.defaults().withListener(listener));
        assertThat(due).isPositive();
        assertThat(listener.left).as("calls to go before the exception").isNotNegative();
        return;
      } catch (RuntimeException thrown) {
        assertThat(thrown).isSameAs(own);
      }
    }
  }

  private final class Failing implements ProgressListener {
    int left;

    Failing(int calls) {
      this.left = calls;
    }

    @Override
    public void phase(String name) {
      progress(0);
    }

    @Override
    public void progress(double fraction) {
      if (left-- == 0) {
        throw own;
      }
    }
  }

  private void assertOwn(Runnable call) {
    assertThatThrownBy(call::run).isSameAs(own);
  }

  private static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }
}
