package dev.suffolk.faults;

import static dev.suffolk.OptionalPart.BWT;
import static dev.suffolk.OptionalPart.LCP;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.CompactOptions;
import dev.suffolk.CompactOptions.Bits;
import dev.suffolk.CompactOptions.Kind;
import dev.suffolk.CompactOptions.Sampling;
import dev.suffolk.Index;
import dev.suffolk.IndexBuilder;
import dev.suffolk.OptionalPart;
import dev.suffolk.SparseOptions;
import dev.suffolk.memory.Width;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.function.Function;

/** The indexes that every fault is tried on. A new kind of index, or a new part, adds a line. */
enum Specimen {
  FULL(target -> documents().with(LCP, BWT).build(target)),
  FULL_64_WITHOUT_DA(
      target -> documents().width(Width.BITS_64).storeDocumentArray(false).build(target)),
  FULL_RANKED(target -> documents().with(OptionalPart.RANKING, OptionalPart.WORDS).build(target)),
  FULL_ALL_BYTES(target -> documents().addDocument("bytes", allBytes()).with(BWT).build(target)),
  FM(target -> documents().compact(fewSteps()).with(LCP).build(target)),
  FM_RRR_IN_SUFFIX_ORDER(
      target ->
          documents()
              .compact(fewSteps().withBits(Bits.RRR).withSampling(Sampling.SUFFIX))
              .build(target)),
  PSI_EF(target -> documents().compact(fewSteps().withKind(Kind.PSI_EF)).build(target)),
  PSI_DELTA(target -> documents().compact(fewSteps().withKind(Kind.PSI_DELTA)).build(target)),
  RUNS(target -> files().compact(fewSteps().withKind(Kind.RUNS).withSample(2)).build(target)),
  SHARD_SET(target -> documents().shardSize(40).build(target)),
  SPARSE(target -> documents().buildSparse(target, SparseOptions.motif("a"))),
  SPARSE_64_ALL_BYTES(
      target ->
          documents()
              .addDocument("bytes", allBytes())
              .width(Width.BITS_64)
              .buildSparse(target, SparseOptions.wordStarts())),
  SPARSE_HEAP(
      target ->
          documents()
              .buildSparse(target, SparseOptions.every(2).withKind(SparseOptions.Kind.HEAP)));

  private final Function<Path, Index> builder;

  Specimen(Function<Path, Index> builder) {
    this.builder = builder;
  }

  /** Builds the specimen at a path, and returns that path. */
  Path buildAt(Path target) {
    builder.apply(target).close();
    return target;
  }

  /** Has both forms of name, an empty document, equal ones and a long repeat. */
  private static IndexBuilder documents() {
    byte[] lines = "banana\nanaba\n\nanan\nbanana\n".getBytes(UTF_8);
    return Index.builder()
        .add("lines", new ByteArrayInputStream(lines))
        .addDocument("repeat", "an".repeat(20))
        .addDocument("gene", "GATTACAGATTACA");
  }

  /** Has the same kinds of document, and all come from files, which the index then records. */
  private static IndexBuilder files() {
    return Index.builder()
        .keepCase()
        .add("lines", new ByteArrayInputStream("banana\nanaba\n\nanan\nbanana\n".getBytes(UTF_8)))
        .add("more", new ByteArrayInputStream("an".repeat(20).getBytes(UTF_8)))
        .add("genes", new ByteArrayInputStream(">gene\nGATTACAGATTACA".getBytes(UTF_8)));
  }

  private static CompactOptions fewSteps() {
    return CompactOptions.defaults().withSample(4);
  }

  private static byte[] allBytes() {
    byte[] bytes = new byte[256];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (i * 7);
    }
    return bytes;
  }
}
