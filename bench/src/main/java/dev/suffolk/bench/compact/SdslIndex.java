package dev.suffolk.bench.compact;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.suffolk.Index;
import dev.suffolk.IndexArray;
import dev.suffolk.bench.process.Run;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Scanner;

/** SDSL's csa_wt of the same text, loaded in a process that times its own queries. */
final class SdslIndex implements AutoCloseable {
  /** How long some queries took, and the sum of their answers. */
  record Timed(long nanoseconds, long sum) {}

  private final Path scratch;
  private final Process process;
  private final Writer requests;
  private final Scanner replies;
  private final long bytes;

  /** Loads the index in a file, and builds it there first if it is missing. */
  SdslIndex(String driver, Index source, Path file) throws IOException, InterruptedException {
    this.scratch = Path.of(file + ".input");
    if (Files.notExists(file)) {
      try (OutputStream out = Files.newOutputStream(scratch)) {
        source.export(IndexArray.TEXT, out);
      }
      Run.of(driver + " build {text} {index}", Map.of("text", scratch, "index", file));
    }
    this.process =
        new ProcessBuilder("bash", "-c", "exec " + driver + " serve " + Run.quote(file))
            .directory(file.toFile().getParentFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    this.requests = process.outputWriter(US_ASCII);
    this.replies = new Scanner(process.getInputStream(), US_ASCII);
    this.bytes = replies.nextLong();
  }

  long bytes() {
    return bytes;
  }

  /** Runs "count" or "locate" on each pattern. */
  Timed ask(String query, List<byte[]> patterns) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(scratch))) {
      for (byte[] pattern : patterns) {
        out.write(pattern);
      }
    }
    requests.write(query + " " + scratch.getFileName() + " " + Patterns.LENGTH + "\n");
    requests.flush();
    return new Timed(replies.nextLong(), replies.nextLong());
  }

  @Override
  public void close() throws IOException {
    process.destroy();
    Files.deleteIfExists(scratch);
  }
}
