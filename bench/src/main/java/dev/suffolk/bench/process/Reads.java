package dev.suffolk.bench.process;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.suffolk.Index;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Simulated reads: pieces of a collection that have only A, C, G and T, from either strand.
 *
 * @param redrawn the share of bases that are drawn anew, of which a quarter stay as they were
 */
record Reads(int count, int length, double redrawn) {
  private static final String BASES = "ACGT";

  /** Writes them as FASTA, unless the folder has them already, and returns the file. */
  Path in(Path folder, Path indexFolder) throws IOException {
    Path file = folder.resolve("%s.%sx%s.fa".formatted(indexFolder.getFileName(), count, length));
    if (Files.exists(file)) {
      return file;
    }
    SplittableRandom random = new SplittableRandom(length);
    try (Index index = Index.open(indexFolder);
        Writer out = Files.newBufferedWriter(file, US_ASCII)) {
      long[] starts = new long[Math.toIntExact(index.documents() + 1)];
      for (int i = 1; i < starts.length; i++) {
        starts[i] = starts[i - 1] + index.length(i - 1);
      }
      for (int written = 0; written < count; ) {
        long position = random.nextLong(starts[starts.length - 1]);
        int found = Arrays.binarySearch(starts, position);
        int document = found >= 0 ? found : -found - 2;
        long start = position - starts[document];
        if (start + length <= index.length(document)) {
          String piece = new String(index.extract(document, start, start + length), US_ASCII);
          if (piece.chars().allMatch(letter -> BASES.indexOf(letter) >= 0)) {
            out.write(">r" + written++ + "\n" + sequenced(piece, random) + "\n");
          }
        }
      }
    }
    return file;
  }

  private String sequenced(String piece, SplittableRandom random) {
    boolean reverse = random.nextBoolean();
    char[] read = new char[length];
    for (int i = 0; i < length; i++) {
      int base = BASES.indexOf(piece.charAt(reverse ? length - 1 - i : i));
      base = random.nextDouble() < redrawn ? random.nextInt(BASES.length()) : base;
      read[i] = BASES.charAt(reverse ? BASES.length() - 1 - base : base);
    }
    return new String(read);
  }
}
