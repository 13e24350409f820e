package dev.suffolk.bench.process;

import dev.suffolk.bench.report.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures inexact search beside Bowtie and {@code match} beside ropebwt3, or checks them so. */
@Command(
    name = "process.InexactBenchmark",
    mixinStandardHelpOptions = true,
    description = "Compares whole processes. It needs GNU time, and Bowtie 1.")
public final class InexactBenchmark implements Callable<Integer> {
  private static final String LOCATE = "{suffolk} locate {index} -f {reads} --both-strands";
  private static final String MATCH = "{suffolk} match {index} -f {reads} --both-strands";
  private static final String BOWTIE =
      "bowtie --quiet -p {threads} -a -v {errors} -f --suppress 5,6,7 -x {bowtie} {reads}";
  private static final String ROPEBWT =
      "{ropebwt3} mem -t {threads} -l 19 {fmd} {reads} 2>/dev/null";
  private static final String THREADS = " --threads {threads} --quiet";
  private static final String DIGEST =
      " | LC_ALL=C sort | tee >(echo lines $(wc -l) >&2) | md5sum | sed 's/^/digest /; s/ *-//'";

  /** A part of the benchmark. */
  enum Part {
    MISMATCHES,
    MATCHES,
    EDITS,
    SCAN
  }

  @Parameters(paramLabel = "COLLECTION", arity = "1..*", description = "FASTA files of DNA.")
  List<Path> collections = new ArrayList<>();

  @Option(names = "--parts", split = ",", description = "Of ${COMPLETION-CANDIDATES}.")
  Set<Part> parts = EnumSet.allOf(Part.class);

  @Option(names = "--mismatches", split = ",")
  List<Integer> mismatches = new ArrayList<>(List.of(2, 3));

  @Option(names = "--patterns", description = "A tenth as many are used for the edits.")
  int patterns = 1_000_000;

  @Option(
      names = "--kinds",
      split = ",",
      description = "full, compact, or sample-S for a compact index with --sample S.")
  List<String> kinds = new ArrayList<>(List.of("full", "compact"));

  @Option(names = "--ropebwt3", description = "That program. Without it, match runs alone.")
  @Nullable Path ropebwt3;

  @Option(names = "--check", description = "Compare the answers with the peers', and not the time.")
  boolean check;

  @Option(names = "--threads")
  int threads = 2;

  @Option(names = "--scratch", description = "Indexes and patterns are kept here, for later runs.")
  Path scratch = Run.HOME.resolve("bench/target");

  private final Table seconds = new Table("seconds", 1);
  private final Map<String, Object> values = new HashMap<>();
  private String name = "";

  public static void main(String[] args) {
    CommandLine line = new CommandLine(new InexactBenchmark());
    System.exit(line.setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    values.putAll(Map.of("suffolk", Run.HOME.resolve("suffolk"), "threads", threads));
    for (Path collection : collections) {
      name = String.valueOf(collection.getFileName()).replaceFirst("\\.fa$", "");
      prepare(collection);
      for (int errors : parts.contains(Part.MISMATCHES) ? mismatches : List.<Integer>of()) {
        mismatches(errors);
      }
      if (parts.contains(Part.MATCHES)) {
        matches();
      }
      if (parts.contains(Part.EDITS) && !check) {
        use(new Reads(patterns / 10, 100, 0.01));
        measureKinds("100 bases, 3 mismatches", LOCATE + " --mismatches 3");
        measureKinds("100 bases, 3 edits", LOCATE + " --edits 3");
      }
      if (parts.contains(Part.SCAN) && !check) {
        measureKinds("twenty N", "{suffolk} count {index} --iupac " + "N".repeat(20));
        // Each letter of this one matches three bases, so it is scanned for, and has few hits.
        measureKinds(
            "a scan", "{suffolk} count {index} --iupac --mismatches 1 " + "BDHV".repeat(15));
      }
    }
    System.out.println(check ? "The answers agree." : seconds.markdown());
    return 0;
  }

  /** Bowtie gets a sample four times as dense as its default, and as the compact index's. */
  private void prepare(Path collection) throws IOException, InterruptedException {
    values.putAll(Map.of("input", collection, "full", file("full")));
    values.putAll(Map.of("bowtie", file("bowtie"), "fmd", file("fmd")));
    make("full", "{suffolk} build {input} -o {full}");
    for (String kind : kinds) {
      values.put("index", file(kind));
      make(
          kind,
          "{suffolk} compact {full} -o {index}"
              + (kind.equals("compact") ? "" : " --" + kind.replace('-', ' ')));
    }
    if (parts.contains(Part.MISMATCHES)) {
      make("bowtie.rev.2.ebwt", "bowtie-build -q --threads {threads} -o 3 {input} {bowtie}");
    }
    if (ropebwt3 != null && parts.contains(Part.MATCHES)) {
      values.put("ropebwt3", ropebwt3);
      make("fmd", "{ropebwt3} build -t {threads} -d -o {fmd} {input}");
    }
  }

  private void mismatches(int errors) throws IOException, InterruptedException {
    use(new Reads(patterns, 32, 0.03));
    values.put("errors", errors);
    String ours = LOCATE + " --mismatches {errors}";
    if (check) {
      // Bowtie leaves out the places where the text has any other letter.
      compare(
          BOWTIE + " | awk -F'\\t' '{print $1, $3, $4, $2, gsub(/>/, \"\", $5)}'",
          ours + " --text | awk -F'\\t' '$7 !~ /[^ACGT]/ {print $4, $1, $2, $6, $5}'");
    } else {
      measure(errors + " mismatches: Bowtie", BOWTIE);
      measureKinds(errors + " mismatches", ours);
    }
  }

  private void matches() throws IOException, InterruptedException {
    use(new Reads(patterns, 150, 0.01));
    if (ropebwt3 != null && check) {
      compare(ROPEBWT, MATCH);
    } else if (!check) {
      if (ropebwt3 != null) {
        measure("matches: ropebwt3", ROPEBWT);
      }
      measureKinds("matches", MATCH);
    }
  }

  private void compare(String theirs, String ours) throws IOException, InterruptedException {
    Run expected = Run.of(theirs + DIGEST, values);
    for (String kind : kinds) {
      values.put("index", file(kind));
      Run found = Run.of(ours + DIGEST, values);
      if (!found.printed("digest").orElseThrow().equals(expected.printed("digest").orElseThrow())) {
        throw new IllegalStateException("the answers differ: " + ours + ", with " + values);
      }
      System.err.printf(
          "%s, %s: the same %s lines%n", name, kind, found.printed("lines").orElse("?"));
    }
  }

  private void measureKinds(String task, String command) throws IOException, InterruptedException {
    for (String kind : kinds) {
      values.put("index", file(kind));
      measure(task + ": " + kind, command + THREADS);
    }
  }

  private void measure(String row, String command) throws IOException, InterruptedException {
    Run result = Run.of(command + " > /dev/null", values);
    System.err.printf("%s, %s: %s s%n", name, row, result.seconds());
    seconds.add(row, name, result.seconds());
  }

  private void use(Reads reads) throws IOException {
    values.put("reads", reads.in(scratch, file("full")));
  }

  private void make(String suffix, String command) throws IOException, InterruptedException {
    if (!Files.exists(file(suffix))) {
      Run.of(command, values);
    }
  }

  private Path file(String suffix) {
    return scratch.resolve(name + "." + suffix);
  }
}
