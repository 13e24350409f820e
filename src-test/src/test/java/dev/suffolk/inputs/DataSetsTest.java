package dev.suffolk.inputs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Folders and archives as NCBI, Ensembl and Hugging Face deliver them, and those that are unclear.
 */
class DataSetsTest extends InputsInFolder {
  private static final String GENOME = ">chr1 one\nCCGATT\nACACC\n";
  private static final String GENE = ">gene\nGATTACA\n";
  private static final String PROTEIN = ">p\nMKVLEQFPGATTACAIL\n";
  private static final String RECORDS = "{\"text\":\"a fox\"}\n{\"text\":\"a hen\"}\n";

  private Path in() {
    return folder.resolve("in");
  }

  private void files(String content, String... names) {
    for (String name : names) {
      packed("in/" + name, content);
    }
  }

  private void datasetsPackage() {
    String data = "ncbi_dataset/data/";
    files("# NCBI Datasets\nGATTACA\n", "README.md", "md5sum.txt", data + "data_summary.tsv");
    files(
        "{\"accession\":\"GATTACA\"}\n",
        data + "assembly_data_report.jsonl",
        data + "GCF_1.1/sequence_report.jsonl");
    files("{\n\"apiVersion\": \"V2\"\n}\n", data + "dataset_catalog.json");
    for (String assembly : List.of("GCF_1.1", "GCF_2.1")) {
      String own = data + assembly + "/";
      files(GENOME.replace("chr1", assembly), own + assembly + "_ASM1v1_genomic.fna");
      files(GENE, own + "cds_from_genomic.fna", own + "rna.fna");
      files(PROTEIN, own + "protein.faa");
      files("##gff-version 3\n", own + "genomic.gff", own + "genomic.gbff");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "suffolk build in",
        "(cd in; jar cfM ../a.zip .); suffolk build a.zip",
        "(cd in; jar cfM ../a.zip .); cat a.zip | suffolk build -",
        "(cd in; jar cfM ../a.zip .); mkdir d; mv a.zip d; suffolk build d",
        "(cd in; jar cfM ../a.zip .); mv a.zip in; suffolk build in",
        "tar czf a.tgz in; suffolk build a.tgz",
        "tar c --format=posix -C in . | suffolk build -"
      })
  void aDatasetsPackageGivesItsGenomesHoweverItIsPacked(String script) {
    datasetsPackage();

    String jar = Path.of(System.getProperty("java.home"), "bin", "jar").toString();
    assertThat(shell(script.replace("jar ", jar + " ") + " -o out.idx -q").succeeded().err())
        .isEmpty();

    assertThat(documents()).containsExactly("GCF_1.1=CCGATTACACC", "GCF_2.1=CCGATTACACC");
    assertThat(folder.toFile().list()).noneMatch(name -> name.startsWith(".suffolk"));
  }

  @Test
  void ncbisFtpFolderGivesTheGenomeAlone() {
    files(GENOME, "X_genomic.fna.gz", "X_assembly_structure/Primary_Assembly/FASTA/chr1.fna.gz");
    files(GENE, "X_cds_from_genomic.fna.gz", "X_rna_from_genomic.fna.gz");
    files(PROTEIN, "X_protein.faa.gz", "X_translated_cds.faa.gz");
    files(
        "GATTACA\n",
        "X_assembly_report.txt",
        "X_assembly_stats.txt",
        "X_feature_table.txt.gz",
        "X_genomic.gbff.gz",
        "X_protein.gpff.gz",
        "annotation_hashes.txt",
        "README.txt",
        "md5checksums.txt");

    assertThat(documentsOf(in())).containsExactly("chr1=CCGATTACACC");
    assertThat(documentsOf(in(), "--include", "*_genomic.fna.gz"))
        .containsExactly("chr1=CCGATTACACC");
    assertThat(documentsOf(in(), "--include", "*_protein.faa.gz"))
        .containsExactly("p=MKVLEQFPGATTACAIL");
    assertThat(documentsOf(in(), "--include", "*_cds_from*")).containsExactly("gene=GATTACA");
  }

  @Test
  void ensemblsFolderGivesEachGenomeOnce() {
    String human = "dna/Homo_sapiens.GRCh38.";
    files(GENOME, human + "dna.primary_assembly.fa.gz");
    files(
        GENOME + ">patch\nGATTACA\n",
        human + "dna.toplevel.fa.gz",
        human + "dna_sm.toplevel.fa.gz",
        human + "dna_rm.primary_assembly.fa.gz",
        human + "dna.chromosome.1.fa.gz");
    files(
        ">I\nTTTT\n",
        "dna/Yeast.R64.dna_sm.chromosome.I.fa.gz",
        "dna/Yeast.R64.dna_rm.chromosome.I.fa.gz");
    files(GENE, "cdna/Homo_sapiens.GRCh38.cdna.all.fa.gz", "ncrna/Homo_sapiens.GRCh38.ncrna.fa.gz");
    files(PROTEIN, "pep/Homo_sapiens.GRCh38.pep.all.fa.gz");
    files("GATTACA\n", "dna/README", "dna/CHECKSUMS", "pep/README", "pep/CHECKSUMS");

    assertThat(documentsOf(in())).containsExactly("chr1=CCGATTACACC", "I=TTTT");
    assertThat(documentsOf(in().resolve("cdna"))).containsExactly("gene=GATTACA");
  }

  @Test
  void aHuggingFaceRepositoryGivesItsRecords() {
    files(RECORDS, "data/train-00000.jsonl.gz", "data/test-00000.json.gz");
    files(
        "a fox\n",
        "README.md",
        "LICENSE",
        ".gitattributes",
        "loader.py",
        "figure.png",
        ".cache/huggingface/x.lock");
    files("{\"text\": \"a fox\"}\n", "stats.json", "dataset_infos.json");

    for (List<String> options : List.of(List.<String>of(), List.of("--field", "text"))) {
      build(Stream.concat(Stream.of(in()), options.stream()).toArray()).succeeded();
      assertThat(query("count", "a fox").out()).isEqualTo("a fox\t2\n");
    }
  }

  @Test
  void mixturesAreRefusedAndNameTheChoice() {
    files(GENOME, "a.fa");
    files(PROTEIN, "b.fa");
    build(in()).failedWith("nucleotides (a.fa)", "proteins (b.fa)", "--include");

    files(RECORDS, "c.jsonl");
    build(in()).failedWith("sequences (a.fa)", "JSON Lines (c.jsonl)", "--include");
    assertThat(documentsOf(in(), "--include", "a.*")).containsExactly("chr1=CCGATTACACC");

    files("int x;", "src/a.c", "src/b.c", "src/c.c", "Makefile");
    assertThat(documentsOf(in())).hasSize(7).contains("a.fa=" + GENOME);
  }

  @Test
  void whereFilesAndBytesDisagreeTheFolderIsRefused() {
    files(RECORDS, "meta.jsonl");
    files("words ".repeat(20_000), "corpus.txt");
    build(in()).failedWith("meta.jsonl", "corpus.txt", "--include", "--format files");

    files(RECORDS.repeat(9000), "meta.jsonl");
    files("words", "a.txt");
    build(in()).failedWith("meta.jsonl", "a.txt", "--include");
  }

  @Test
  void parquetIsRefusedByName() {
    files("PAR1....PAR1", "data/train-00000.parquet");
    files("words", "README.md");

    build(in()).failedWith("Parquet", "train-00000.parquet");
  }

  @Test
  void anArchiveReachesNothingOutsideItself() throws IOException {
    file("secret.txt", "secret");
    files("open", "a.txt");
    Files.createSymbolicLink(in().resolve("b.txt"), folder.resolve("secret.txt"));
    shell("ln in/a.txt in/c.txt; tar cf a.tar -C in .; head -c 1024 a.tar >cut.tar").succeeded();
    assertThat(documentsOf(folder.resolve("a.tar"))).containsExactly("a.txt=open", "c.txt=open");
    build(folder.resolve("cut.tar")).failedWith("cut.tar", "truncated");

    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("a.zip")))) {
      zip.putNextEntry(new ZipEntry("../../escaped"));
    }
    build(folder.resolve("a.zip")).failedWith("leads out of the archive");
    assertThat(folder.resolve("escaped")).doesNotExist();
  }

  @Test
  void aDamagedZipIsRefused() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(0);
      zip.putNextEntry(new ZipEntry("a.fa"));
      zip.write(GENOME.getBytes(UTF_8));
    }

    build(file("a.zip", bytes.toString(ISO_8859_1).replace("GATT", "GATA").getBytes(ISO_8859_1)))
        .failedWith("a.zip", "checksum");
  }
}
