package dev.suffolk.inputs;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.Index;
import dev.suffolk.ProgressListener;
import dev.suffolk.Resources;
import dev.suffolk.harness.Suffolk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders as tools leave them, lists of files, and names. */
class FoldersTest extends InputsInFolder {
  private static final String FASTA = ">a\nGATT\nACA\n";
  private static final String FOX = "{\"text\":\"the fox and the fox\"}\n";

  private Path in() {
    return folder.resolve("in");
  }

  private void link(String name, String target) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.createSymbolicLink(folder.resolve(name), Path.of(target));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.jsonl.gz", "a.jsonl", "A.NDJSON.zst", "sub/a.json.gz", "a.json.xz"})
  void aFolderOfJsonLinesIsReadAsThat(String name) {
    packed("in/" + name, FOX);

    assertThat(warningsOf(in())).isEmpty();
    assertThat(documents()).containsExactly(name + ":1=the fox and the fox");
  }

  @Test
  void filesNamedJsonAreShardsOnlyIfTheyHoldLines() {
    file("in/part-0.json", "");
    file("in/part-1.json", FOX + FOX);
    file("in/_SUCCESS", "");
    assertThat(documentsOf(in())).hasSize(2).allMatch(line -> line.endsWith("and the fox"));

    file("in/part-0.json", "{\n  \"text\": 1\n}\n");
    file("in/part-1.json", FOX);
    assertThat(warningsOf(in())).isEmpty();
    assertThat(documents()).hasSize(2).contains("part-1.json=" + FOX);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.fa.fai",
        "a.dict",
        "a.fa.gz.gzi",
        "a.fa.bwt",
        "a.rev.1.bt2",
        "a.fa.nsq",
        "a.mmi",
        "a.fa.md5",
        "MD5SUMS",
        "md5checksums.txt",
        ".DS_Store",
        "._a.fa",
        ".snakemake/log/b.fa",
        "__MACOSX/x",
        "Thumbs.db",
        "a.fa~",
        "_SUCCESS"
      })
  void sideFilesDoNotDecideTheFormatAndAreSkipped(String side) {
    file("in/a.fa", FASTA);
    file("in/" + side, "a\t7\t3\t4\t5\n");

    assertThat(leftOutOf(in())).contains(side.split("/", -1)[0]);
    assertThat(documents()).containsExactly("a=GATTACA");
    assertThat(documentsOf(in(), "--format", "fasta")).containsExactly("a=GATTACA");
    int others = side.startsWith("_") ? 0 : 1;
    assertThat(documentsOf(in(), "--format", "files", "--hidden"))
        .hasSize(1 + others)
        .contains("a.fa=" + FASTA);
    assertThat(documentsOf(in(), "--format", "lines", "--hidden")).hasSize(3 + others);
  }

  @Test
  void aSideFileThatAWildcardBringsIsLeftOut() {
    Path fasta = file("a.fa", FASTA);
    Path side = file("a.fa.fai", "a\t7\t3\t4\t5\n");

    assertThat(leftOutOf(fasta, side)).contains("a.fa.fai (a side file)");
    assertThat(documents()).containsExactly("a=GATTACA");
  }

  @Test
  void linksAmongRecordsAreRead() throws IOException {
    file("b.fa", ">b\nCT\n");
    file("staged/c.fq", "@c\nAA\n+\nII\n");
    link("in/b.fa", "../b.fa");
    assertThat(warningsOf(in())).isEmpty();
    assertThat(documents()).containsExactly("b=CT");

    file("in/a.fa", FASTA);
    link("in/more", "../staged");
    assertThat(warningsOf(in())).isEmpty();
    assertThat(documents()).containsExactly("a=GATTACA", "b=CT", "c=AA");
    assertThat(documentsOf(in(), "--format", "files")).hasSize(3).contains("b.fa=>b\nCT\n");
  }

  @Test
  void linksThatWouldRepeatOrAreNoRecordsAreSkipped() throws IOException {
    file("in/v2.fa", FASTA);
    file("in/.store/1234", ">b\nCT\n");
    file("notes.txt", "words");
    file("other/c.fa", ">c\nAA\n");
    link("in/annexed.fa", ".store/1234");
    link("in/latest.fa", "v2.fa");
    link("in/notes.txt", "../notes.txt");
    link("in/up", "..");
    link("in/other", "../other");
    link("other/circle", ".");

    assertThat(leftOutOf(in(), "--exclude", ".store"))
        .contains("latest.fa", "notes.txt", "circle", "up");
    assertThat(documents()).containsExactly("b=CT", "c=AA", "a=GATTACA");
  }

  @Test
  void aBrokenLinkToRecordsIsRefused() throws IOException {
    file("in/a.fa", FASTA);
    link("in/b.fa", "../gone.fa");

    build(in()).failedWith("b.fa", "leads to no file");
  }

  @Test
  void hiddenFilesAreLeftOutInEveryFormatUnlessAskedFor() {
    file("in/main.c", "int x;");
    file("in/.env", "KEY=1");
    file("in/.git/config", "[core]");

    assertThat(leftOutOf(in())).contains(".env", ".git", "--hidden");
    assertThat(documents()).containsExactly("main.c=int x;");
    assertThat(documentsOf(in(), "--format", "files")).containsExactly("main.c=int x;");
    assertThat(documentsOf(in(), "--format", "lines")).containsExactly("main.c:1=int x;");
    assertThat(documentsOf(in(), "--hidden"))
        .containsExactly(".env=KEY=1", ".git/config=[core]", "main.c=int x;");
  }

  @Test
  void aTreesFilesAreUnpackedDecodedAndFollowed() throws IOException {
    packed("in/old.log.gz", "packed");
    file("in/wide.txt", "\ufeffwidé".getBytes(UTF_16LE));
    file("in/test/sample.fa", FASTA);
    file("elsewhere.c", "linked");
    link("in/link.c", "../elsewhere.c");
    link("in/gone.c", "../nothing.c");

    assertThat(leftOutOf(in())).contains("gone.c (a broken link)");
    assertThat(documents())
        .containsExactly(
            "link.c=linked", "old.log.gz=packed", "test/sample.fa=" + FASTA, "wide.txt=widé");
    assertThat(documentsOf(in(), "--format", "files"))
        .noneMatch(document -> document.endsWith("widé"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.txt.gz|>a~GATTACA|a",
        "a.fa|>a~GATTACA|a",
        "a.seq|>a~GATT~ACA|a",
        "part-0|{\"text\":\"GATTACA\"}~{}|part-0:1"
      })
  void dataIsReadAsDataBesideAReadme(String name, String content, String document) {
    packed("in/" + name, content.replace('~', '\n'));
    file("in/README", "About these files");

    assertThat(leftOutOf(in())).contains("README (a companion)");
    assertThat(documents()).first().isEqualTo(document + "=GATTACA");
  }

  @Test
  void globsChooseFiles() {
    for (String name : List.of("a.fa", "old/b.fa", "new/old/c.fa", "new/d.fa")) {
      file("in/" + name, ">" + name + "\nGA\n");
    }
    file("in/README", "words");

    assertThat(warningsOf(in(), "--include", "*.fa", "--exclude", "old")).isEmpty();
    assertThat(documents()).containsExactly("a.fa=GA", "new/d.fa=GA");
    assertThat(documentsOf(in(), "--include", "new/*.fa", "--include", "a.*"))
        .containsExactly("a.fa=GA", "new/d.fa=GA");
    build(in(), "--include", "*.fq").failedWith("no documents", "--include");
    build(in(), "--include", "[a").wasWrongCall("'[a' isn't a glob");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.fa", "a.txt"})
  void anIndexInAFolderIsASideFile(String name) {
    file("in/" + name, name.endsWith("fa") ? FASTA : "words");
    Suffolk.run("build", in(), "-o", in().resolve("k")).succeeded();
    Suffolk.run("build", in(), "-o", in().resolve("k2"), "--shard-size", "1k").succeeded();

    assertThat(leftOutOf(in())).contains("in/k (an index)", "in/k2 (an index)");
    assertThat(query("export", "text").bytes())
        .isEqualTo(Suffolk.run("export", in().resolve("k"), "text").bytes());
    assertThat(documents()).hasSize(1);
    assertThat(documentsOf(in(), "--format", "files")).hasSize(1);
    build(in().resolve("k")).failedWith("this is an index");
  }

  @Test
  void aListOfPathsIsReadOnRequest() {
    Path a = file("a.fa", FASTA);
    Path b = file("b b.fa", ">b\nCT\n");
    Path list = file("list.txt", a + "\r\n\r\nb b.fa\r\n");

    build(list).failedWith("list.txt, line 1", "--files-from", "--format lines");
    assertThat(documentsOf(list, "--format", "lines")).containsExactly("1=" + a, "2=", "3=b b.fa");
    assertThat(warningsOf(list, "--format", "lines")).isEmpty();
    assertThat(warningsOf("--files-from", list)).isEmpty();
    assertThat(documents()).containsExactly("a=GATTACA", "b=CT");

    byte[] found = (b + "\0" + a + "\0").getBytes(UTF_8);
    Suffolk.pipe(found, "build", "--files-from", "-", "-o", index(), "--force").succeeded();
    assertThat(documents()).containsExactly("b=CT", "a=GATTACA");
    build("--files-from", file("list.txt", "a.fa\nc.fa\n"))
        .failedWith("list.txt, line 2", "c.fa: no such file");
    build("--files-from", file("list.txt", "\n")).failedWith("lists no files");
    build().wasWrongCall("INPUT");
  }

  @Test
  void anEmptyFolderTakesTheIndex() throws IOException {
    Files.createDirectory(index());

    Suffolk.run("build", file("a.fa", FASTA), "-o", index()).succeeded();

    assertThat(documents()).containsExactly("a=GATTACA");
    Suffolk.run("build", folder.resolve("a.fa"), "-o", index()).failedWith("already exists");
  }

  @Test
  void documentsCanBeToldApartByNumberAndByFile() {
    Path p = file("p/f", "fox").getParent();
    Path q = file("q/f", "fox").getParent();
    assertThat(documentsOf(p, q)).containsExactly(p + "/f=fox", q + "/f=fox");
    assertThat(documentsOf(p, q, "--format", "lines"))
        .containsExactly(p + "/f:1=fox", q + "/f:1=fox");
    assertThat(query("locate", "fox", "--number").lines())
        .containsExactly("0\t0\t3\tfox", "1\t0\t3\tfox");
    assertThat(query("docs", "fox", "--number").lines()).containsExactly("0\t1", "1\t1");
    assertThat(query("docs", "fox", "--number", "--names").lines()).containsExactly("0", "1");
    assertThat(query("search", "fox", "--number").lines())
        .map(line -> line.split("\t", -1)[0])
        .containsExactly("0", "1");
    assertThat(warningsOf(p, q, "--name-by-file")).isEmpty();
    assertThat(documents()).containsExactly(p + "/f=fox", q + "/f=fox");

    Path a = file("a.fa", ">c1\nGA\n>c2\nGG\n");
    Path b = file("b.fa", ">c0\nTT\n>c1\nCT\n>c2\nAA\n");
    assertThat(documentsOf(a, b))
        .containsExactly(a + ":c1=GA", a + ":c2=GG", "c0=TT", b + ":c1=CT", b + ":c2=AA");
    assertThat(warningsOf(a, b, "--name-by-file")).isEmpty();
    assertThat(documents()).hasSize(5).contains(a + ":c1=GA", b + ":c1=CT");
  }

  @Test
  void theLibraryHasTheSameOptions() {
    file("in/a.jsonl", "{\"id\":\"u7\",\"text\":\"fox\"}\n{}\n");
    file("in/b.jsonl", FOX);
    file("in/notes.txt", "words");
    Path c = file("c.jsonl", "{}\n{\"id\":8,\"text\":\"hen\"}\n");
    List<String> warnings = new ArrayList<>();
    ProgressListener listener =
        new ProgressListener() {
          @Override
          public void warning(String message) {
            warnings.add(message);
          }
        };

    Index.builder()
        .add(in())
        .addDocument("own", "owl")
        .addFilesFrom(file("list", "c.jsonl\n"))
        .include("*.jsonl")
        .exclude("b.*")
        .nameField("id")
        .nameByFile(true)
        .skipEmpty(true)
        .resources(Resources.defaults().withListener(listener))
        .build(index())
        .close();

    assertThat(documents()).containsExactly(in() + "/a.jsonl:u7=fox", "own=owl", c + ":8=hen");
    assertThat(warnings).isEmpty();
  }
}
