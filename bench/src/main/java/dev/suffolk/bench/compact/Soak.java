package dev.suffolk.bench.compact;

import dev.suffolk.Hit;
import dev.suffolk.Index;
import dev.suffolk.LocateOptions;
import dev.suffolk.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Queries one index from many threads, watches its memory, and then closes it under them. */
@Command(
    name = "compact.Soak",
    mixinStandardHelpOptions = true,
    description = "Fails on any answer that isn't the full index's, or any unclean end.")
public final class Soak implements Callable<Integer> {
  private static final Resources ONE_THREAD = Resources.defaults().withThreads(1);
  private static final LocateOptions SOME = LocateOptions.defaults().withLimit(50);
  private static final int BATCH = 20;
  private static final int REPORTS = 6;

  @Parameters(paramLabel = "INDEX", arity = "2", description = "A compact index and its full one.")
  List<Path> paths = new ArrayList<>();

  @Option(names = "--threads")
  int threads = 16;

  @Option(names = "--seconds")
  int seconds = 60;

  private final LongAdder checked = new LongAdder();
  private final AtomicBoolean closing = new AtomicBoolean();

  public static void main(String[] args) {
    System.exit(new CommandLine(new Soak()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try (Index full = Index.open(paths.get(1))) {
      List<byte[]> patterns = new Patterns(full).draw(20_000);
      List<Future<?>> readers = new ArrayList<>();
      try (Index compact = Index.open(paths.get(0))) {
        for (int thread = 0; thread < threads; thread++) {
          Random random = new Random(thread);
          readers.add(pool.submit(() -> askUntilClosed(compact, full, patterns, random)));
        }
        for (int report = 1; report <= REPORTS; report++) {
          Thread.sleep(1000L * seconds / REPORTS);
          System.out.println(checked.sum() + " patterns checked, " + anonymousMemory());
        }
        closing.set(true);
      }
      for (Future<?> reader : readers) {
        reader.get();
      }
    } finally {
      pool.shutdownNow();
    }
    System.out.println("all " + threads + " threads ended on IllegalStateException");
    return 0;
  }

  private void askUntilClosed(Index compact, Index full, List<byte[]> patterns, Random random) {
    try {
      while (true) {
        int first = random.nextInt(patterns.size() - BATCH);
        List<byte[]> batch = patterns.subList(first, first + BATCH);
        if (!answers(compact, batch).equals(answers(full, batch))) {
          throw new AssertionError("a wrong answer among the patterns from " + first);
        }
        checked.add(BATCH);
      }
    } catch (IllegalStateException closed) {
      if (!closing.get()) {
        throw closed;
      }
    }
  }

  private static List<Object> answers(Index index, List<byte[]> batch) {
    Hit hit = index.locate(batch.get(0), SOME).findFirst().orElseThrow();
    return List.of(
        index.count(batch.get(1)),
        Arrays.toString(index.countAll(batch, ONE_THREAD)),
        index.locateAll(batch, SOME, ONE_THREAD).map(Hit::toString).toList(),
        Arrays.toString(index.extract(hit.document(), Math.max(0, hit.start() - 200), hit.end())));
  }

  private static String anonymousMemory() throws IOException {
    return Files.readAllLines(Path.of("/proc/self/status")).stream()
        .filter(line -> line.startsWith("RssAnon"))
        .findFirst()
        .orElseThrow()
        .replaceAll("\\s+", " ");
  }
}
