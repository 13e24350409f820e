package dev.suffolk.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.CompactOptions;
import dev.suffolk.Index;
import dev.suffolk.IndexBuilder;
import dev.suffolk.Resources;
import dev.suffolk.error.CorruptIndexException;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Files that are cut short under an open index, in a JVM that has compiled its queries. */
@EnabledOnOs(OS.LINUX)
class CutShortTest {
  private static final List<byte[]> PATTERNS = Collections.nCopies(1500, "GATTACA".getBytes(UTF_8));
  private static final Resources TWO_THREADS = Resources.defaults().withThreads(2);
  private static final List<Function<Index, Object>> QUERIES =
      List.of(
          index -> index.count("GATTACA"),
          index -> index.locate("GATTACAG").toList(),
          index -> index.listDocuments("GATTACAG").toList(),
          index -> Arrays.toString(index.extract(9, 500, 520)));

  /** Prints how the queries ended. Any other exception, however late, ends the process. */
  static final class Victim {
    private Victim() {}

    public static void main(String[] folders) throws IOException {
      for (String folder : folders) {
        try (Index index = Index.open(Path.of(folder))) {
          for (int round = 0; round < 3000; round++) {
            QUERIES.forEach(query -> query.apply(index));
          }
          index.countAll(PATTERNS, TWO_THREADS);
          for (File part : new File(folder).listFiles()) {
            try (RandomAccessFile file = new RandomAccessFile(part, "rw")) {
              file.setLength(Math.min(file.length(), 4096));
            }
          }
          List<Function<Index, Object>> all = new ArrayList<>(QUERIES);
          all.add(cut -> cut.countAll(PATTERNS, TWO_THREADS));
          all.add(
              cut -> {
                cut.verify(TWO_THREADS);
                return "sound";
              });
          for (int round = 0; round < 20; round++) {
            Queries.ask(index, all).forEach(System.out::println);
          }
        }
      }
    }
  }

  @Test
  void everyQueryReportsDamageAndNoneAnswers(@TempDir Path root) throws Exception {
    IndexBuilder builder = Index.builder().add(Site.in(root).input());
    builder.build(root.resolve("full")).close();
    builder.compact(CompactOptions.defaults().withSample(4)).build(root.resolve("fm")).close();

    try (Child child =
        Child.startWith(
            List.of(),
            List.of("-XX:TieredStopAtLevel=4", "-Xbatch"),
            Victim.class,
            root.resolve("full"),
            root.resolve("fm"))) {
      Child.Ending ending = child.end();

      assertThat(ending.output().lines()).containsOnly(CorruptIndexException.class.toString());
      assertThat(ending.status()).isZero();
    }
  }
}
