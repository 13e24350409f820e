package dev.suffolk.bench.succinct;

import dev.suffolk.engine.internal.derive.DerivedArrays;
import dev.suffolk.engine.internal.derive.Plcp;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.sort.SuffixSorter;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;

/**
 * One text's folder of inputs, which every library reads: its BWT, its PLCP bits and the queries.
 *
 * <p>A text is bytes, with 1 for a separator and a final 0. Numbers are 64-bit and little-endian.
 */
record Workload(Path folder) {
  static final int ALPHABET_SIZE = 256;

  /** Enough that a pass over them touches far more lines than any cache holds. */
  static final int QUERIES = 1 << 20;

  /** Makes the files, unless an earlier run has. */
  static Workload prepare(Path text, Path folder) throws IOException {
    Workload workload = new Workload(folder);
    if (Files.exists(folder)) {
      return workload;
    }
    Files.createDirectories(folder.getParent());
    Workload draft = new Workload(Files.createTempDirectory(folder.getParent(), "draft"));
    try (Arena arena = new Arena();
        Workers workers = new Workers(Runtime.getRuntime().availableProcessors())) {
      Segment mapped = arena.map(text);
      IntArray symbols = IntArray.allocate(arena, mapped.size(), Width.BITS_8);
      symbols.segment().putBytes(0, mapped);
      IntArray sa = IntArray.allocate(arena, mapped.size(), Width.forPositions(mapped.size()));
      SuffixSorter.sort(symbols, ALPHABET_SIZE, sa, workers);
      IntArray bwt =
          IntArray.over(arena.create(draft.folder.resolve("bwt"), sa.length()), Width.BITS_8);
      DerivedArrays.bwt(arena, symbols, ALPHABET_SIZE, sa, workers).fill(0, bwt);
      draft.writePlcpBits(arena, Plcp.compute(arena, symbols, sa, workers).lengths());
      draft.writeQueries(arena, bwt);
    }
    Files.move(draft.folder, folder);
    return workload;
  }

  static long[] counts(IntArray bwt) {
    long[] counts = new long[ALPHABET_SIZE];
    for (long row = 0; row < bwt.length(); row++) {
      counts[(int) bwt.get(row)]++;
    }
    return counts;
  }

  long length() throws IOException {
    return Files.size(folder.resolve("bwt"));
  }

  IntArray bwt(Arena arena) throws IOException {
    return IntArray.over(arena.map(folder.resolve("bwt")), Width.BITS_8);
  }

  IntArray plcpWords(Arena arena) throws IOException {
    Segment file = arena.map(folder.resolve("plcp.bits"));
    return IntArray.over(file.slice(Long.BYTES, file.size()), Width.BITS_64);
  }

  long[] numbers(String name) throws IOException {
    try (Arena arena = new Arena()) {
      return IntArray.over(arena.map(folder.resolve(name)), Width.BITS_64).toArray();
    }
  }

  /** Writes the number of bits and then the words, which is how SDSL stores a bit_vector. */
  private void writePlcpBits(Arena arena, IntArray plcp) throws IOException {
    IntArray words = create(arena, "plcp.bits", 1 + (2 * plcp.length() + 63) / 64);
    words.set(0, 2 * plcp.length());
    for (long i = 0; i < plcp.length(); i++) {
      long one = 2 * i + plcp.get(i);
      words.set(1 + one / 64, words.get(1 + one / 64) | (1L << one));
    }
  }

  /** Symbols are as frequent in the queries as in the text. Everything else is uniform. */
  private void writeQueries(Arena arena, IntArray bwt) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    long length = bwt.length();
    long[] counts = counts(bwt);
    long[] symbols = random.longs(QUERIES, 0, length).map(bwt::get).toArray();
    write(arena, "bwt.symbols", i -> symbols[i]);
    write(arena, "bwt.rank", i -> random.nextLong(length));
    write(arena, "bwt.select", i -> random.nextLong(counts[(int) symbols[i]]));
    write(arena, "plcp.rank", i -> random.nextLong(2 * length));
    write(arena, "plcp.select", i -> random.nextLong(length));
  }

  private void write(Arena arena, String name, IntToLongFunction query) throws IOException {
    IntArray queries = create(arena, name, QUERIES);
    for (int i = 0; i < QUERIES; i++) {
      queries.set(i, query.applyAsLong(i));
    }
  }

  private IntArray create(Arena arena, String name, long numbers) throws IOException {
    return IntArray.over(arena.create(folder.resolve(name), numbers * Long.BYTES), Width.BITS_64);
  }
}
