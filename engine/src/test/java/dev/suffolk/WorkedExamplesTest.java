package dev.suffolk;

import static dev.suffolk.Indexes.array;
import static dev.suffolk.Indexes.bytes;
import static dev.suffolk.Indexes.export;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.error.BadInputException;
import dev.suffolk.memory.Width;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkedExamplesTest {
  private final List<Index> opened = new ArrayList<>();
  @TempDir Path folder;

  @AfterEach
  void close() {
    opened.forEach(Index::close);
  }

  @Test
  void bananaAnabaAnan() {
    Index index = build(Indexes.of("banana", "anaba", "anan"));

    assertThat(array(index, IndexArray.SA))
        .containsExactly(18, 6, 12, 17, 5, 11, 9, 15, 3, 7, 13, 1, 10, 0, 16, 4, 8, 14, 2);
    assertThat(array(index, IndexArray.DA))
        .containsExactly(3, 0, 1, 2, 0, 1, 1, 2, 0, 1, 2, 0, 1, 0, 2, 0, 1, 2, 0);
    assertThat(array(index, IndexArray.LCP))
        .containsExactly(0, 0, 0, 0, 0, 1, 1, 1, 2, 3, 3, 4, 0, 2, 0, 1, 2, 2, 3);
    assertThat(export(index, IndexArray.BWT, ExportFormat.BINARY))
        .isEqualTo(bytes("\1aannbnnn\1\1ba\0aaaaa"));
  }

  @Test
  void emptyDocumentsKeepTheirNumbersUnlessSkipped() {
    Index index = build(Indexes.of("GA", "", "AG"));

    assertThat(array(index, IndexArray.SA)).containsExactly(7, 2, 3, 6, 1, 4, 5, 0);
    assertThat(array(index, IndexArray.DA)).containsExactly(3, 0, 1, 2, 0, 2, 2, 0);
    assertThat(names(build(Indexes.of("GA", "", "AG").skipEmpty(true))))
        .containsExactly("d0", "d2");
    assertThat(array(build(Indexes.of("", "")), IndexArray.SA)).containsExactly(2, 0, 1);
    assertThat(build(Indexes.of("", "A", "")).info().distinctBytes()).isEqualTo(1);
    assertThatThrownBy(() -> build(Indexes.of("").skipEmpty(true)))
        .hasMessageContaining("no documents");
  }

  @Test
  void equalDocumentsSortByNumber() {
    assertThat(array(build(Indexes.of("CT", "AT", "CT")), IndexArray.SA))
        .containsExactly(9, 2, 5, 8, 3, 0, 6, 1, 4, 7);
  }

  @Test
  void bytesZeroAndOneAreOrdinaryExceptInAnExport() {
    Index index = build(Indexes.of(List.of(HexFormat.of().parseHex("61006201ff0062"))));

    assertThat(array(index, IndexArray.SA)).containsExactly(8, 7, 5, 1, 3, 0, 6, 2, 4);
    assertThatThrownBy(() -> array(index, IndexArray.TEXT)).hasMessageContaining("byte 0 or 1");
  }

  @Test
  void hitsOverlapAndNeverSpanDocuments() {
    Index index = build(Indexes.of("AAAA", "AC"));

    assertThat(index.locate("AA").map(Hit::toString)).containsExactly("d0:0-2", "d0:1-3", "d0:2-4");
    assertThat(List.of("AAC", "A\1A", "AAAAA", "G", "a")).allMatch(p -> index.count(p) == 0);
    assertThatThrownBy(() -> index.count("")).isInstanceOf(BadInputException.class);
  }

  @Test
  void exportsTakeFourBytesUnlessEightAreAskedFor() {
    Index index = build(Indexes.of("a").width(Width.BITS_64));

    assertThat(index.info().widths()).containsEntry("sa", 64).containsEntry("da", 8);
    assertThat(export(index, IndexArray.SA, ExportFormat.BINARY))
        .asHexString()
        .isEqualTo("020000000100000000000000");
    assertThat(export(index, IndexArray.DA, ExportFormat.BINARY_64))
        .asHexString()
        .isEqualTo("01" + "00".repeat(23));
  }

  @Test
  void theFirstSourceSettlesCaseFolding() {
    Index fasta = build(stream(">s\nacGT\n").addDocument("more", "ggac"));
    Index lines = build(stream("acGT\n"));

    assertThat(fasta.locate("aC").map(Hit::toString)).containsExactly("s:0-2", "more:2-4");
    assertThat(lines.count("AC")).isZero();
    assertThat(build(stream(">s\nacGT\n").keepCase()).count("AC")).isZero();
    assertThat(build(Indexes.of("Größe").ignoreCase()).extract(0)).isEqualTo(bytes("GRößE"));
  }

  @Test
  void linesAreNamedByNumberAmongOtherNames() {
    IndexBuilder builder = Index.builder().addDocument("first", "x").skipEmpty(true);
    builder.add("a", new ByteArrayInputStream(bytes("p\nq\n\nr\n")));
    builder.add("b", new ByteArrayInputStream(bytes("s\n"))).addDocument("last", "y");
    Index index = build(builder);

    assertThat(names(index)).containsExactly("first", "a:1", "a:2", "a:4", "b:1", "last");
    assertThat(index.document("a:4")).isEqualTo(3);
  }

  @Test
  void aSharedNameIsAmbiguousAndARangeMustFit() {
    Index index = build(stream(">x\nAC\n>y\nG\n>x\nTT\n"));

    for (int lookup = 0; lookup < 3; lookup++) {
      assertThat(index.documentsNamed(bytes("x"), 9)).containsExactly(0, 2);
      assertThatThrownBy(() -> index.document("x"))
          .hasMessageContaining("ambiguous: documents 0, 2");
      assertThatThrownBy(() -> index.document("z")).hasMessageContaining("no document is named");
    }
    assertThatThrownBy(() -> index.extract(1, 0, 2)).hasMessageContaining("outside 'y'");
    assertThatThrownBy(() -> index.extract(0, 2, 1)).hasMessageContaining("backwards");
    assertThatThrownBy(() -> index.extract(3)).hasMessageContaining("no document 3");
  }

  @Test
  void anIndexInsideItsInputFolderIsNotIndexed() throws IOException {
    Files.writeString(folder.resolve("a.txt"), "abc");
    IndexBuilder builder = Index.builder().add(folder).force(true);
    builder.build(folder.resolve("x.idx")).close();

    try (Index index = builder.build(folder.resolve("x.idx"))) {
      assertThat(names(index)).containsExactly("a.txt");
    }
  }

  private static IndexBuilder stream(String content) {
    return Index.builder().add("input", new ByteArrayInputStream(bytes(content)));
  }

  private static List<String> names(Index index) {
    return LongStream.range(0, index.documents()).mapToObj(index::name).toList();
  }

  private Index build(IndexBuilder builder) {
    Index index = builder.build(folder.resolve("index" + opened.size()));
    opened.add(index);
    return index;
  }
}
