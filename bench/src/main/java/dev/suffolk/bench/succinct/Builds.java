package dev.suffolk.bench.succinct;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.succinct.BitVector;
import dev.suffolk.succinct.PlcpArray;
import dev.suffolk.succinct.SequenceBuilder;
import dev.suffolk.succinct.Structure;
import dev.suffolk.succinct.WaveletTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Builds the structure that a trial queries, and keeps it in the workload's folder. */
final class Builds {
  private Builds() {}

  static Path saved(Workload workload, Trial trial) throws IOException {
    boolean bareBits = trial.structure().equals("plcp") && trial.operation().equals("rank");
    String name = (bareBits ? "bits" : trial.structure()) + "-" + trial.kind();
    Path file = workload.folder().resolve("suffolk-" + name);
    if (!Files.exists(file)) {
      try (Arena arena = new Arena()) {
        long start = System.nanoTime();
        Structure built = bareBits ? bits(arena, workload, trial) : build(arena, workload, trial);
        System.err.printf("built %s in %.2f s%n", file, (System.nanoTime() - start) / 1e9);
        built.save(file);
      }
    }
    return file;
  }

  private static Structure build(Arena arena, Workload workload, Trial trial) throws IOException {
    if (trial.structure().equals("plcp")) {
      return plcp(arena, workload, trial);
    }
    IntArray bwt = workload.bwt(arena);
    SequenceBuilder<WaveletTree> builder =
        trial.structure().equals("huffman")
            ? WaveletTree.huffman(arena, trial.bitVectorKind(), Workload.counts(bwt))
            : WaveletTree.balanced(arena, trial.bitVectorKind(), Workload.counts(bwt));
    return builder.appendAll(bwt).build();
  }

  private static BitVector bits(Arena arena, Workload workload, Trial trial) throws IOException {
    long length = 2 * workload.length();
    IntArray words = workload.plcpWords(arena);
    BitVector.Builder builder = BitVector.builder(arena, trial.bitVectorKind(), length, length / 2);
    for (long i = 0; i < words.length(); i++) {
      builder.appendBits(words.get(i), (int) Math.min(Long.SIZE, length - i * Long.SIZE));
    }
    return builder.build();
  }

  private static PlcpArray plcp(Arena arena, Workload workload, Trial trial) throws IOException {
    IntArray words = workload.plcpWords(arena);
    SequenceBuilder<PlcpArray> builder =
        PlcpArray.builder(arena, trial.bitVectorKind(), workload.length());
    for (long i = 0, position = 0; i < words.length(); i++) {
      for (long rest = words.get(i); rest != 0; rest &= rest - 1) {
        builder.append(i * Long.SIZE + Long.numberOfTrailingZeros(rest) - 2 * position++);
      }
    }
    return builder.build();
  }
}
