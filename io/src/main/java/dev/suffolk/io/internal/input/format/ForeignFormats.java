package dev.suffolk.io.internal.input.format;

import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.codec.Lookahead;
import dev.suffolk.io.internal.input.codec.Signature;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Knows the files that nobody means to have read as lines, unless they say so: other formats of
 * sequences and records, binary files, and what a failed download leaves in a file's place.
 */
public final class ForeignFormats {
  private static final String OR_LINES = ", or pass --format lines";
  private static final String OR_BYTES = ", or pass --format files to index its bytes";
  private static final String TO_FASTA = "convert it to FASTA with seqret or any2fasta" + OR_LINES;
  private static final String TO_FASTQ = "convert it with samtools fastq";
  private static final String UNPACK = "unpack it and give the folder";
  private static final String SAMTOOLS = TO_FASTQ + OR_LINES;
  private static final String TO_JSON_LINES = "convert it to JSON Lines" + OR_BYTES;
  private static final String TO_TEXT = "convert it to text" + OR_BYTES;
  private static final String LFS = "version https://git-lfs.github.com/spec/";

  private static final String SAM_HEADER = "(?s)@(CO\t|(HD|SQ|RG|PG)\t[A-Z][A-Z5]:).*";
  private static final String GENBANK_RELEASE = ".SEQ          Genetic Sequence Data Bank";
  private static final String EMBL_START =
      "ID   (.*;.* (BP|AA)\\.|.*[\r\n]+(XX\\s|(AC|DE|SQ)   ))(?s).*";

  /** What stands in the place of a file that hasn't been fetched. */
  private static final List<Signature> POINTERS =
      List.of(
          new Signature(0, LFS, "a Git LFS pointer, not the file", "fetch that with git lfs pull"),
          new Signature(
              0, "/annex/objects/", "a git-annex pointer", "fetch it with git annex get"));

  /** Even lines that are asked for can't be meant of these. */
  private static final List<Signature> CONTAINERS =
      List.of(
          new Signature(0, "BAM\1", "a BAM file", TO_FASTQ),
          new Signature(0, "CRAM\2", "a CRAM file", TO_FASTQ),
          new Signature(0, "CRAM\3", "a CRAM file", TO_FASTQ),
          new Signature(0, "NCBI.sra", "an SRA archive", "convert it with fasterq-dump"),
          new Signature(0, "C'A\032", "a 2bit file", "convert it with twoBitToFa"),
          new Signature(0, "PAR1\025", "a Parquet file", "convert it to JSON Lines"),
          new Signature(0, "PK\3\4", "a zip archive", UNPACK),
          new Signature(257, "ustar\0", "a tar archive", UNPACK),
          new Signature(257, "ustar  \0", "a tar archive", UNPACK),
          new Signature(0, "7z\274\257'\034", "a 7z archive", UNPACK),
          new Signature(0, "Rar!\032\7", "a RAR archive", UNPACK),
          new Signature(0, "LZIP\1", "an lzip stream", "pipe it through lzip -dc"),
          new Signature(0, "\037\235\220", "a compress (.Z) stream", "pipe it through gzip -dc"));

  private static final List<Signature> SIGNATURES =
      List.of(
          new Signature(0, "# STOCKHOLM 1.", "a Stockholm alignment", TO_FASTA),
          new Signature(0, "CLUSTAL W", "a Clustal alignment", TO_FASTA),
          new Signature(0, "CLUSTAL O", "a Clustal alignment", TO_FASTA),
          new Signature(0, "#NEXUS", "a NEXUS file", TO_FASTA),
          new Signature(0, "\032A'C", "a 2bit file", "convert it with twoBitToFa"),
          new Signature(0, "BCF\2", "a BCF file", "convert it with bcftools view"),
          new Signature(0, "ABIF\0", "an ABI trace", TO_FASTA),
          new Signature(0, ".sff\0\0\0\1", "an SFF file", "convert it with sff2fastq"),
          new Signature(0, "\213POD\r\n", "a POD5 file", "call its bases first"),
          new Signature(0, "\211HDF\r\n", "an HDF5 file, such as FAST5", TO_TEXT),
          new Signature(0, "ARROW1\0", "an Arrow file", TO_JSON_LINES),
          new Signature(0, "Obj\1", "an Avro file", TO_JSON_LINES),
          new Signature(0, "SEQ\6", "a Hadoop sequence file", TO_JSON_LINES),
          new Signature(0, "SQLite format 3\0", "an SQLite database", TO_JSON_LINES),
          new Signature(0, "\223NUMPY", "a NumPy array", TO_TEXT),
          new Signature(0, "%PDF-", "a PDF file", "convert it with pdftotext" + OR_BYTES),
          new Signature(0, "\320\317\021\340", "a Microsoft Office file", TO_TEXT),
          new Signature(0, "\211PNG\r\n", "a PNG image", TO_TEXT),
          new Signature(0, "\377\330\377", "a JPEG image", TO_TEXT),
          new Signature(0, "\177ELF", "an ELF program", TO_TEXT),
          new Signature(0, "SUFFOLK\0", "a part of an index", "give the collection instead"),
          new Signature(0, "\211LZO\0", "an lzop stream", "pipe it through lzop -dc"),
          new Signature(0, "\377\6\0\0sNaPpY", "a Snappy stream", "decompress it first"),
          new Signature(0, "\037\235", "a compress (.Z) stream", "pipe it through gzip -dc"));

  /** Tables, of which more often the sequences behind them are meant than their lines. */
  private static final List<Signature> TABLES =
      List.of(
          new Signature(
              0, "##fileformat=VCF", "VCF", "make FASTA with bcftools consensus" + OR_LINES),
          new Signature(0, "##gff-version", "GFF", "make FASTA with gffread" + OR_LINES),
          new Signature(0, "##maf ", "MAF", "convert it to FASTA" + OR_LINES),
          new Signature(0, "H\tVN:Z:", "GFA", "make FASTA with gfatools gfa2fa" + OR_LINES));

  private static final int START_BYTES = 256;
  private static final int JUDGED_ROWS = 20;
  private static final int STRAY_NUL_ONE_IN = 1024;

  private ForeignFormats() {}

  public static void refusePointer(String name, Lookahead head) {
    Signature.refuse(POINTERS, name, head);
  }

  /** Refuses what can't be read as text in a format, which may be still to be chosen. */
  public static void refuse(String name, Lookahead head, InputFormat given) {
    Signature.refuse(CONTAINERS, name, head);
    if (given != InputFormat.LINES) {
      refusePointer(name, head);
      refuseKnown(name, head);
      long nuls = head.head(Integer.MAX_VALUE).chars().filter(next -> next == 0).count();
      if (nuls > 0 && nuls * STRAY_NUL_ONE_IN >= head.headLength()) {
        throw Signature.refusal(
            name,
            "a binary file, or UTF-16 without a byte-order mark: it holds NUL bytes",
            "name its --encoding, such as UTF-16LE, or pass --format lines or --format files to take its bytes");
      }
    }
  }

  private static void refuseKnown(String name, Lookahead head) {
    Signature.refuse(SIGNATURES, name, head);
    String start = head.head(START_BYTES).stripLeading();
    if (start.startsWith("@") && start.startsWith("\t", 3) && start.matches(SAM_HEADER)) {
      throw Signature.refusal(name, "a SAM file", SAMTOOLS);
    }
    if (start.startsWith("LOCUS ") ? isGenBank(start, head) : start.contains(GENBANK_RELEASE)) {
      throw Signature.refusal(name, "a GenBank file", TO_FASTA);
    }
    if (start.startsWith("ID   ") && start.matches(EMBL_START)) {
      throw Signature.refusal(name, "an EMBL or UniProt file", TO_FASTA);
    }
    if (head.at(0) == '<' && isDataName(FileName.of(name)) && isWebPage(head)) {
      throw Signature.refusal(name, "a web page, as a failed download leaves", "fetch it again");
    }
  }

  /** Refuses a text that has shown no format, and is no lines either. */
  public static void refuseAsLines(String name, Lookahead head) {
    String start = head.head(START_BYTES).stripLeading();
    if (start.startsWith("[") && isJsonArray(start, head)) {
      throw Signature.refusal(
          name, "a JSON array", "put its objects on lines with jq -c '.[]'" + OR_LINES);
    }
    if (start.contains("\t") && isAlignmentLine(head.lines().findFirst().orElse(""))) {
      throw Signature.refusal(name, "a SAM file", SAMTOOLS);
    }
    if (start.startsWith("{") && start.matches("(?s)\\{[ \t]*[\r\n]\\s*\".*")) {
      throw Signature.refusal(
          name, "JSON on many lines", "put each object on a line with jq -c" + OR_LINES);
    }
    Signature.refuse(TABLES, name, head);
  }

  /** Refuses lines that have a structure of their own, which cutting text from them would break. */
  public static void refuseToCut(String name, Lookahead head) {
    String extension = FileName.of(name).extension();
    List<String> rows = head.lines().filter(row -> !row.isBlank()).limit(JUDGED_ROWS).toList();
    String remedy =
        "convert it to JSON Lines of objects, or pass --format lines to cut it all the same";
    if (extension.equals("tsv") || (!extension.equals("csv") && isTable(rows, "\t"))) {
      throw Signature.refusal(name, "TSV", remedy);
    }
    if (extension.equals("csv") || isTable(rows, ",") || isTable(rows, ";")) {
      throw Signature.refusal(name, "CSV", remedy);
    }
    if (extension.equals("json")
        || (!rows.isEmpty() && rows.stream().allMatch(ForeignFormats::isJsonList))) {
      throw Signature.refusal(name, "JSON", remedy);
    }
  }

  private static boolean isJsonList(String line) {
    return line.startsWith("[\"") || line.startsWith("[{");
  }

  /** Prose has a space after its commas, and other numbers of them from line to line. */
  private static boolean isTable(List<String> lines, String separator) {
    List<String> rows =
        String.join("\n", lines).replaceAll("\"[^\"]*+(\"|$)", "\"").lines().toList();
    if (rows.size() < 2
        || rows.get(0).startsWith(separator)
        || rows.get(0).contains(separator + " ")) {
      return false;
    }
    // The last of many rows may be cut short.
    Stream<String> whole = rows.stream().limit(Math.max(2, rows.size() - 1));
    int columns = rows.get(0).split(separator, -1).length;
    return columns > 1 && whole.allMatch(row -> row.split(separator, -1).length == columns);
  }

  private static boolean isGenBank(String start, Lookahead head) {
    return start.matches("(?s)LOCUS +\\S* +\\d+ (bp|aa)\\b.*")
        || head.lines().anyMatch(line -> line.matches("(ORIGIN|DEFINITION|FEATURES)\\b.*"));
  }

  private static boolean isDataName(FileName name) {
    return name.format() != InputFormat.LINES || name.isJson();
  }

  private static boolean isWebPage(Lookahead head) {
    String start = head.head(START_BYTES).toLowerCase(Locale.ROOT);
    return start.startsWith("<!doctype html")
        || start.startsWith("<html")
        || start.contains("<error>");
  }

  /** Lines that each hold an array are no array, and neither is {@code ["quoted"] prose}. */
  private static boolean isJsonArray(String start, Lookahead head) {
    if (!start.matches("(?s)\\[\\s*(\\{\\s*)?\".*")) {
      return false;
    }
    List<String> lines = head.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
    String first = lines.get(0);
    return lines.size() == 1
        ? first.endsWith("]") || !head.isWhole()
        : "[{,}\"".indexOf(first.charAt(first.length() - 1)) >= 0;
  }

  /** A line of SAM, whose header samtools view leaves out by default. */
  private static boolean isAlignmentLine(String line) {
    return line.matches(
        "(?s)\\S+\t\\d+\t\\S+\t\\d+\t\\d+\t[*\\dMIDNSHP=X]+\t\\S+\t\\d+\t-?\\d+\t[A-Za-z*=.]+.*");
  }
}
