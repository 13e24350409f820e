package dev.suffolk.io.internal.input.folder;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.input.codec.Lookahead;
import dev.suffolk.io.internal.input.codec.Unwrapping;
import dev.suffolk.io.internal.input.format.FileName;
import dev.suffolk.io.internal.input.format.FormatGuess;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Knows a file's role by its name, and by its first lines where the name says nothing. */
public final class FileRoles {
  private static final Set<String> TOOLS =
      words(
          // samtools, tabix, Picard, pyfastx, HMMER, UCSC and others
          "fai gzi fqi fxi tbi csi bai crai dict ssi sizes idx index flat gdx dvc",
          // BWA, BWA-MEM2, Bowtie, HISAT2, minimap2, DIAMOND, ropebwt3 and gsufsort
          "amb ann bwt pac sa alt rbwt rpac rsa 0123 64 ebwt ebwtl bt2 bt2l ht2 ht2l mmi dmnd",
          "fmd fmr ssa da lcp",
          // BLAST
          "nal ndb nhd nhi nhr nin njs nnd nni nog nos not nsd nsi nsq ntf nto",
          "pal pdb phd phi phr pin pjs pnd pni pog pos pot psd psi psq ptf pto",
          "md5 md5sum sha sha1 sha1sum sha224 sha256 sha256sum sha384 sha512 sha512sum",
          "b2 crc crc32 cksum sfv checksum asc sig");
  private static final Set<String> SIDE_NAMES =
      words(
          "md5 md5s md5sum md5sums md5checksums sha1sum sha1sums sha256 sha256sum sha256sums",
          "sha512sum sha512sums shasums b2sums checksum checksums uncompressed_checksums",
          "_metadata _common_metadata thumbs.db desktop.ini");
  private static final Set<String> ANNOTATIONS =
      words("gff gff3 gtf bed vcf bcf agp gaf bb bw bigwig chain paf sqn tbl");
  private static final Set<String> METADATA =
      words(
          "json yaml yml toml ini cfg xml csv tsv log out run sh html pdf png jpg jpeg svg bib cff");
  private static final Set<String> RENDERINGS = words("gb gbk gbff gpff genbank embl 2bit");
  private static final Set<String> ARCHIVES = words("zip tar tgz tbz2 txz");
  private static final Set<String> ANYTHING = words("txt seq dat data json");
  private static final Map<String, String> OTHER_DATA =
      Map.of(
          "parquet", "Parquet", "arrow", "Arrow", "avro", "Avro", "orc", "ORC", "bam", "BAM",
          "cram", "CRAM", "sra", "SRA", "fast5", "FAST5", "pod5", "POD5");

  private static final Pattern ABOUT =
      Pattern.compile(
          "(readme|licen[sc]e|copying|notice|citation|changelog|authors)([-_.].*)?"
              + "|(dataset_(infos?|dict|catalog)|state|stats|statistics|metadata|config|manifest)\\.json");
  private static final Pattern REPORT = Pattern.compile("(.*_)?report|metadata|stats|manifest");
  private static final Pattern LOG_FOLDER =
      Pattern.compile("(.*/)?(_spark_metadata|_delta_log|_logs)/.*", Pattern.DOTALL);

  // NCBI's FTP site and Datasets packages.
  private static final Pattern NCBI_GENES =
      Pattern.compile(
          "(|.*?_)((cds|rna)_from_genomic|rna|cds|protein|translated_cds|pseudo_without_product)");
  private static final Pattern NCBI_NOTES =
      Pattern.compile(
          ".*_(report|stats|table|count|gaps|regions|hashes|status|summary)\\.t(xt|sv)(\\.gz)?");

  // Ensembl offers one genome masked in three ways, whole and in pieces.
  private static final Pattern ENSEMBL_GENOME =
      Pattern.compile("(.*\\.)(dna|dna_sm|dna_rm)\\.(.+)");
  private static final Pattern ENSEMBL_GENES =
      Pattern.compile(".*\\.((cdna|cds|pep)\\.(all|abinitio)|ncrna)");

  private FileRoles() {}

  /** Tells whether a name is one that a user hides, or that version control keeps to itself. */
  public static boolean isHidden(String name) {
    return name.startsWith(".") || name.equals("CVS") || name.equals("_darcs");
  }

  /** Tells whether a name is one of those that Hadoop's writers and file systems leave. */
  public static boolean isMarker(String name) {
    return name.equals("_SUCCESS")
        || name.equals("_temporary")
        || name.startsWith("_started_")
        || name.startsWith("_committed_")
        || name.endsWith("._COPYING_")
        || name.equals("__MACOSX")
        || name.equals("lost+found");
  }

  /**
   * Tells whether a tool has made an input from a data file among them, as a wildcard brings in.
   */
  public static boolean isSideFileAmong(String path, Set<String> inputs) {
    String folder = path.substring(0, path.lastIndexOf('/') + 1);
    String own = path.substring(folder.length());
    return (inputs.size() > 1 && isSideName(own))
        || isSideFile(own, name -> inputs.contains(folder + name) && isDataName(name));
  }

  /** Tells whether a tool has made a file from another, whose name passes a test. */
  private static boolean isSideFile(String name, Predicate<String> isPrincipal) {
    if (name.endsWith("~")) {
      return isPrincipal.test(name.substring(0, name.length() - 1));
    }
    FileName parts = FileName.of(name);
    return TOOLS.contains(parts.extension())
        && !parts.stem().isEmpty()
        && isPrincipal.test(parts.stem());
  }

  private static boolean isSideName(String name) {
    return SIDE_NAMES.contains(name.toLowerCase(Locale.ROOT).replace(".txt", ""));
  }

  /** Tells whether a file is named as data of any format. */
  public static boolean isDataName(String name) {
    FileName parts = FileName.of(name);
    return parts.format() != InputFormat.LINES || OTHER_DATA.containsKey(parts.extension());
  }

  static boolean isArchiveName(String name) {
    return ARCHIVES.contains(FileName.of(name).extension());
  }

  /** Returns the name of the format of a file that isn't read. */
  static String titleOf(String name) {
    String extension = FileName.of(name).extension();
    return OTHER_DATA.getOrDefault(
        extension, extension.equals("2bit") ? "2bit" : "GenBank or EMBL");
  }

  /** Tells whether a FASTA file is named as a whole genome. */
  static boolean isGenome(String name) {
    String stem = FileName.of(name).stem();
    return (stem.endsWith("genomic") && !stem.endsWith("from_genomic"))
        || ENSEMBL_GENOME.matcher(stem).matches();
  }

  static FileRole of(ListedFile file, InputOptions options) {
    String path = file.below();
    String folder = path.substring(0, path.lastIndexOf('/') + 1);
    String name = path.substring(folder.length());
    FileName parts = FileName.of(name);
    if (folder.contains("_") && LOG_FOLDER.matcher(path).matches()) {
      return FileRole.SIDE_FILE;
    }
    return switch (parts.format()) {
      case FASTA -> ofFasta(folder, parts, other -> isChosenBeside(file, folder, other, options));
      case FASTQ -> FileRole.FASTQ;
      case JSONL -> REPORT.matcher(parts.stem()).matches() ? FileRole.REPORT : FileRole.JSON_LINES;
      default -> {
        FileRole named = ofOther(file, name, parts.extension());
        boolean open = named == FileRole.DOCUMENT || parts.isJson();
        yield open && named != FileRole.COMPANION && mayHoldData(parts, options)
            ? ofContent(file, parts, options, named)
            : named;
      }
    };
  }

  private static FileRole ofFasta(String folder, FileName name, Predicate<String> isBeside) {
    Matcher genes = NCBI_GENES.matcher(name.stem());
    if (genes.matches() && !genes.group(1).isEmpty()) {
      return isBeside.test(genes.group(1) + "genomic.fna") ? FileRole.COMPANION : FileRole.FASTA;
    }
    if (genes.matches()
        || folder.contains("_assembly_structure/")
        || ENSEMBL_GENES.matcher(name.stem()).matches()) {
      return FileRole.GENES;
    }
    Matcher genome = ENSEMBL_GENOME.matcher(name.stem());
    if (!genome.matches()) {
      return FileRole.FASTA;
    }
    // The top level adds haplotypes and patches, which repeat parts of the primary assembly.
    for (String extent : List.of("primary_assembly", "toplevel", genome.group(3))) {
      for (String masking : List.of("dna", "dna_sm", "dna_rm")) {
        String stem = genome.group(1) + masking + "." + extent;
        if (stem.equals(name.stem())) {
          return FileRole.FASTA;
        }
        if (isBeside.test(stem + ".fa")) {
          return FileRole.COMPANION;
        }
      }
    }
    return FileRole.FASTA;
  }

  private static boolean isChosenBeside(
      ListedFile file, String folder, String name, InputOptions options) {
    return Stream.of(name, name + ".gz", name + ".bgz")
        .anyMatch(other -> options.choice().admitsFile(folder + other) && file.hasSibling(other));
  }

  private static FileRole ofOther(ListedFile file, String name, String extension) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (isSideName(name) || isSideFile(name, file::hasSibling)) {
      return FileRole.SIDE_FILE;
    }
    if (ABOUT.matcher(lower).matches()) {
      return FileRole.COMPANION;
    }
    if (OTHER_DATA.containsKey(extension)) {
      return FileRole.OTHER_DATA;
    }
    if (RENDERINGS.contains(extension)) {
      return FileRole.RENDERING;
    }
    if (ANNOTATIONS.contains(extension)
        || TOOLS.contains(extension)
        || NCBI_NOTES.matcher(lower).matches()) {
      return FileRole.ANNOTATION;
    }
    if (ARCHIVES.contains(extension)) {
      return FileRole.ARCHIVE;
    }
    return METADATA.contains(extension) ? FileRole.METADATA : FileRole.DOCUMENT;
  }

  private static boolean mayHoldData(FileName name, InputOptions options) {
    return options.format() != InputFormat.AUTO
        || ANYTHING.contains(name.extension())
        || name.extension().chars().allMatch(Character::isDigit);
  }

  /** One JSON object alone may well be a document, unless it is compressed as a shard is. */
  private static FileRole ofContent(
      ListedFile file, FileName name, InputOptions options, FileRole otherwise) {
    return look(
        file,
        options,
        otherwise,
        head -> {
          if (FormatGuess.hasTwoObjects(head)
              || (name.compressed() && FormatGuess.hasObjectLine(head))) {
            return FileRole.JSON_LINES;
          }
          String field = '"' + options.fields().names().get(0) + '"';
          return switch (FormatGuess.of("", head)) {
            case FASTA -> FileRole.FASTA;
            case FASTQ -> FileRole.FASTQ;
            case JSONL ->
                FormatGuess.hasObjectLine(head) && head.head(Integer.MAX_VALUE).contains(field)
                    ? FileRole.RECORD
                    : otherwise;
            default -> otherwise;
          };
        });
  }

  /** Judges a file by its start. What is wrong with the file is told when it is read, if it is. */
  static <T> T look(
      ListedFile file, InputOptions options, T unreadable, Function<Lookahead, T> judge) {
    try (Unwrapping unwrapping = new Unwrapping("", file.open())) {
      return judge.apply(unwrapping.text(options.encoding()));
    } catch (IOException | BadInputException failure) {
      return unreadable;
    }
  }

  private static Set<String> words(String... lines) {
    return Set.of(String.join(" ", lines).split(" ", -1));
  }
}
