package dev.suffolk.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.Index;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** An input large enough for background writes, and a folder that holds nothing but the target. */
record Site(Path input, Path folder, Path target) {
  static final int DOCUMENTS = 16;

  private static final int BASES = 100_000;

  static Site in(Path root) throws IOException {
    Random random = new Random(1);
    StringBuilder fasta = new StringBuilder();
    for (int document = 0; document < DOCUMENTS; document++) {
      fasta.append(">s").append(document).append('\n');
      random.ints(BASES, 0, 4).forEach(base -> fasta.append("ACGT".charAt(base)));
      fasta.append('\n');
    }
    Path folder = Files.createDirectory(root.resolve("out"));
    return new Site(
        Files.writeString(root.resolve("in.fa"), fasta), folder, folder.resolve("x.idx"));
  }

  /** Puts an index of one document at the target. */
  void buildOld() {
    Index.builder().addDocument("old", "old").force(true).build(target).close();
  }

  /** Verifies the index at the target, and returns its number of documents. */
  long verifiedDocuments() {
    try (Index index = Index.open(target)) {
      index.verify();
      return index.documents();
    }
  }

  /** Checks that the folder holds the index, with each of its files and no other. */
  void assertTidy() {
    assertThat(folder.toFile().list()).containsExactly("x.idx");
    try (Index index = Index.open(target)) {
      assertThat(target.toFile().list()).hasSize(index.info().partBytes().size());
    }
  }
}
