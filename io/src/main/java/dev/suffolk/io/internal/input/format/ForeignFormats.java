package dev.suffolk.io.internal.input.format;

import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.Doubt;
import dev.suffolk.io.internal.input.Doubts;
import dev.suffolk.io.internal.input.codec.Lookahead;
import dev.suffolk.io.internal.input.codec.Signature;
import java.util.List;
import java.util.Locale;

/**
 * Knows the files that nobody means to have read as lines, unless they say so: other formats of
 * sequences and records, binary files, and what a failed download leaves in a file's place.
 */
public final class ForeignFormats {
  private static final String OR_LINES = ", or pass --format lines";
  private static final String OR_BYTES = ", or pass --format files to index its bytes";
  private static final String TO_FASTA = "convert it to FASTA with seqret or any2fasta" + OR_LINES;
  private static final String SAMTOOLS = "convert it with samtools fastq" + OR_LINES;
  private static final String TO_JSON_LINES = "convert it to JSON Lines" + OR_BYTES;
  private static final String TO_TEXT = "convert it to text" + OR_BYTES;
  private static final String LFS = "version https://git-lfs.github.com/spec/";

  private static final String SAM_HEADER = "(?s)@(CO\t|(HD|SQ|RG|PG)\t[A-Z][A-Z5]:).*";
  private static final String GENBANK_RELEASE = ".SEQ          Genetic Sequence Data Bank";
  private static final String EMBL_START =
      "ID   (.*;.* (BP|AA)\\.|.*[\r\n]+(XX\\s|(AC|DE|SQ)   ))(?s).*";

  private static final List<Signature> SIGNATURES =
      List.of(
          new Signature(0, LFS, "a Git LFS pointer, not the file", "fetch that with git lfs pull"),
          new Signature(0, "/annex/objects/", "a git-annex pointer", "fetch it with git annex get"),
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

  /** Tables, whose lines may well be meant, though more often the sequences behind them are. */
  private static final List<Signature> TABLES =
      List.of(
          new Signature(0, "##fileformat=VCF", "VCF", "make FASTA with bcftools consensus"),
          new Signature(0, "##gff-version", "GFF", "make FASTA with gffread"),
          new Signature(0, "##maf ", "MAF", "convert it to FASTA"),
          new Signature(0, "H\tVN:Z:", "GFA", "make FASTA with gfatools gfa2fa"));

  private static final int START_BYTES = 256;
  private static final int BINARY_CONTROL_VALUES = 4;
  private static final int BINARY_ONE_IN = 32;
  private static final int DOUBTFUL_ONE_IN = 1024;

  /** The control characters of text: bell to carriage return, and escape. */
  private static final int TEXT_CONTROLS = 0x7F << 7 | 1 << 27;

  private ForeignFormats() {}

  public static boolean isLargeFilePointer(Lookahead head) {
    return head.has(0, LFS);
  }

  /** Refuses a format that is known by its first bytes. */
  public static void refuseKnown(String name, Lookahead head) {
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

  /** Refuses or doubts a text that has shown no format, and is about to be read as lines. */
  public static void checkLines(String name, Lookahead head, Doubts doubts) {
    String start = head.head(START_BYTES).stripLeading();
    if (start.startsWith("[") && isJsonArray(start, head)) {
      throw Signature.refusal(
          name, "a JSON array", "put its objects on lines with jq -c '.[]'" + OR_LINES);
    }
    if (start.contains("\t") && isAlignmentLine(head.lines().findFirst().orElse(""))) {
      throw Signature.refusal(name, "a SAM file", SAMTOOLS);
    }
    if (start.startsWith("{") && start.matches("(?s)\\{[ \t]*[\r\n]\\s*\".*")) {
      doubt(name, "JSON on many lines", "put each object on a line with jq -c", doubts);
    }
    for (Signature table : TABLES) {
      if (head.has(table.offset(), table.magic())) {
        doubt(name, table.title(), table.remedy(), doubts);
      }
    }
  }

  /**
   * Refuses a binary file. Text may use a control character or two as separators, but other data
   * uses many.
   */
  public static void checkControls(String name, Lookahead head, Doubts doubts) {
    int values = 0;
    int controls = 0;
    for (int i = 0; i < head.headLength(); i++) {
      int next = head.at(i);
      if (next < ' ' && (TEXT_CONTROLS >> next & 1) == 0) {
        values |= 1 << next;
        controls++;
      }
    }
    if (Integer.bitCount(values) >= BINARY_CONTROL_VALUES
        && controls * BINARY_ONE_IN >= head.headLength()) {
      throw Signature.refusal(
          name, "a binary file", "convert it to text, name its --encoding" + OR_BYTES);
    }
    if ((values & 1) != 0 && controls * DOUBTFUL_ONE_IN >= head.headLength()) {
      doubts.raise(
          Doubt.NUL_BYTES,
          () ->
              name
                  + ": it holds NUL bytes and may be binary, but is read as lines;"
                  + " choose with --format lines or --format files");
    }
  }

  private static void doubt(String name, String title, String remedy, Doubts doubts) {
    doubts.raise(
        Doubt.OTHER_FORMAT,
        () -> name + ": this is " + title + ", and is read as lines; " + remedy + OR_LINES);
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
