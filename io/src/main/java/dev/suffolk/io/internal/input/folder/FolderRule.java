package dev.suffolk.io.internal.input.folder;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.input.format.FormatGuess;
import dev.suffolk.io.internal.input.format.Residues;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The one rule for what a folder or an archive is, on any file system: a data set with its
 * companions, or a tree of documents. It sees every file, is settled, and then tells what becomes
 * of each. docs/inputs.md states it for users.
 */
public final class FolderRule {
  /** Fewer bytes than this outweigh nothing. */
  private static final long FEW_BYTES = 64 << 10;

  /** With so many documents for each data file, a folder is a tree whatever their sizes. */
  private static final int CLEAR_TREE = 10;

  private static final int JUDGED_LINES = 20;
  private static final Set<FileRole> DATA =
      EnumSet.of(FileRole.FASTA, FileRole.FASTQ, FileRole.JSON_LINES, FileRole.OTHER_DATA);

  /** What becomes of a file. */
  public enum Use {
    READ,
    /** It isn't read, but belongs with any copy of the data. */
    COMPANION,
    /** It isn't read, and would be out of date beside other data. */
    SIDE_FILE
  }

  private final InputOptions options;
  private final boolean treesAsText;
  private final Map<FileRole, Share> byRole = new EnumMap<>(FileRole.class);
  private final Map<Residues, String> fasta = new EnumMap<>(Residues.class);
  private final Map<Residues, String> genes = new EnumMap<>(Residues.class);
  private boolean anyGenome;
  private Set<FileRole> read = EnumSet.allOf(FileRole.class);
  private InputFormat format = InputFormat.FILES;
  private boolean dataSet;

  /** Some files: how many, their bytes, and the first by its path. */
  private record Share(long count, long bytes, String first) {
    static final Share NONE = new Share(0, 0, "");

    Share plus(Share other) {
      String least =
          count == 0 || (other.count > 0 && other.first.compareTo(first) < 0) ? other.first : first;
      return new Share(count + other.count, bytes + other.bytes, least);
    }
  }

  /** With {@code treesAsText}, a tree's files are read as lines or records, not as documents. */
  public FolderRule(InputOptions options, boolean treesAsText) {
    this.options = options;
    this.treesAsText = treesAsText;
  }

  public void add(ListedFile file) {
    FileRole role = options.isVerbatim() ? FileRole.DOCUMENT : FileRoles.of(file, options);
    byRole.merge(role, new Share(1, file.size(), file.below()), Share::plus);
    if (options.format() == InputFormat.AUTO
        && (role == FileRole.FASTA || role == FileRole.GENES)) {
      Residues residues =
          FileRoles.look(file, options, Residues.UNCLEAR, head -> Residues.of(head, JUDGED_LINES));
      (role == FileRole.FASTA ? fasta : genes).putIfAbsent(residues, file.below());
    }
    anyGenome |= role == FileRole.FASTA && FileRoles.isGenome(file.below());
  }

  /** Decides how the files that were added are read, and refuses a folder that is ambiguous. */
  public void settle(String folder) {
    if (options.isVerbatim()) {
      format = options.format();
    } else if (options.format() != InputFormat.AUTO) {
      settleGiven();
    } else if (isDataSet(folder)) {
      requireOneFormat(folder);
      dataSet = true;
      read = rolesOf(DATA);
      format = files(FileRole.JSON_LINES).count() > 0 ? InputFormat.JSONL : InputFormat.AUTO;
    } else if (treesAsText) {
      format = InputFormat.AUTO;
      readTexts();
    }
  }

  /** Returns the format of the files that are read. With auto, each goes by its content. */
  public InputFormat format() {
    return format;
  }

  /** Says how its files are read. */
  public String describe(String folder) {
    long count = total(read).count();
    String how =
        switch (format) {
          case AUTO -> dataSet ? "as FASTA or FASTQ" : "by content";
          case FILES -> "as one document each";
          default -> "as " + FormatGuess.title(format);
        };
    return folder + ": " + count + (count == 1 ? " file, read " : " files, read ") + how;
  }

  /** Returns the bytes of the files that are read. */
  public long bytes() {
    return total(read).bytes();
  }

  /** Tells whether it has archives, and no data of its own that they might be copies of. */
  public boolean needsArchives() {
    return !dataSet && files(FileRole.ARCHIVE).count() > 0;
  }

  public Use useOf(ListedFile file) {
    if (read.containsAll(byRole.keySet())) {
      return Use.READ;
    }
    FileRole role = FileRoles.of(file, options);
    return read.contains(role)
        ? Use.READ
        : role == FileRole.SIDE_FILE ? Use.SIDE_FILE : Use.COMPANION;
  }

  /** The files that have the format are read. If none has, the user knows better. */
  private void settleGiven() {
    format = options.format();
    FileRole wanted =
        format == InputFormat.JSONL ? FileRole.JSON_LINES : FileRole.valueOf(format.name());
    dataSet = files(wanted).count() > 0;
    if (dataSet) {
      read = rolesOf(EnumSet.of(wanted));
    } else {
      readTexts();
    }
  }

  /** Reads all but what describes the rest, unless there is nothing else. */
  private void readTexts() {
    read.removeAll(EnumSet.of(FileRole.SIDE_FILE, FileRole.COMPANION));
    Share metadata = files(FileRole.METADATA);
    Share all = total(read);
    if (all.count() > metadata.count()
        && metadata.bytes() <= Math.max(FEW_BYTES, all.bytes() / 2)) {
      read.remove(FileRole.METADATA);
    }
  }

  /** The more numerous of data files and documents decide, unless the others hold more bytes. */
  private boolean isDataSet(String folder) {
    Share data = total(rolesOf(DATA));
    Share documents = files(FileRole.DOCUMENT);
    if (documents.count() >= CLEAR_TREE * data.count()) {
      return false;
    }
    boolean set = data.count() >= documents.count();
    Share others = documents.plus(files(FileRole.METADATA)).plus(files(FileRole.ARCHIVE));
    if ((set ? others : data).bytes() > Math.max(FEW_BYTES, (set ? data : others).bytes())) {
      throw new BadInputException(
          ("%s: it may be a data set, with files such as %s, or a tree of documents, such as %s;"
                  + " choose files with --include or --exclude, or pass --format files")
              .formatted(folder, data.first(), others.first()));
    }
    return set;
  }

  private void requireOneFormat(String folder) {
    Share sequences = files(FileRole.FASTA).plus(files(FileRole.FASTQ));
    Share records = files(FileRole.JSON_LINES);
    Share other = files(FileRole.OTHER_DATA);
    List<String> kinds = new ArrayList<>();
    if (sequences.count() > 0) {
      kinds.add("sequences (" + sequences.first() + ")");
    }
    if (records.count() > 0) {
      kinds.add("JSON Lines (" + records.first() + ")");
    }
    if (other.count() > 0) {
      kinds.add(FileRoles.titleOf(other.first()) + " (" + other.first() + ")");
    }
    if (kinds.size() == 1 && other.count() > 0) {
      throw new BadInputException(
          folder
              + ": its data is "
              + kinds.get(0)
              + ", which isn't read; convert it to FASTA, FASTQ or JSON Lines, or pass --format files to index its bytes");
    }
    if (!anyGenome) {
      genes.forEach(fasta::putIfAbsent);
    }
    String nucleotides = fasta.getOrDefault(Residues.NUCLEOTIDES, files(FileRole.FASTQ).first());
    if (kinds.size() == 1 && !nucleotides.isEmpty() && fasta.containsKey(Residues.AMINO_ACIDS)) {
      kinds =
          List.of(
              "nucleotides (" + nucleotides + ")",
              "proteins (" + fasta.get(Residues.AMINO_ACIDS) + ")");
    }
    if (kinds.size() > 1) {
      throw new BadInputException(
          folder + ": it mixes " + String.join(" and ", kinds) + "; choose files with --include");
    }
  }

  /** Returns the role that a file has in this folder, given what else is there. */
  private FileRole resolved(FileRole role) {
    boolean sequences = has(FileRole.FASTA) || has(FileRole.FASTQ) || has(FileRole.GENES);
    boolean data = sequences || has(FileRole.JSON_LINES) || has(FileRole.OTHER_DATA);
    return switch (role) {
      case GENES -> anyGenome ? FileRole.COMPANION : FileRole.FASTA;
      case RENDERING -> sequences ? FileRole.COMPANION : FileRole.OTHER_DATA;
      case REPORT -> data ? FileRole.COMPANION : FileRole.JSON_LINES;
      case RECORD -> has(FileRole.JSON_LINES) ? FileRole.JSON_LINES : FileRole.DOCUMENT;
      case ANNOTATION -> data ? FileRole.COMPANION : FileRole.DOCUMENT;
      default -> role;
    };
  }

  private boolean has(FileRole role) {
    return byRole.containsKey(role);
  }

  /** Returns the roles that come to one of some others in this folder. */
  private Set<FileRole> rolesOf(Set<FileRole> wanted) {
    Set<FileRole> roles = EnumSet.allOf(FileRole.class);
    roles.removeIf(role -> !wanted.contains(resolved(role)));
    return roles;
  }

  private Share files(FileRole role) {
    return total(rolesOf(EnumSet.of(role)));
  }

  private Share total(Set<FileRole> roles) {
    return roles.stream()
        .map(role -> byRole.getOrDefault(role, Share.NONE))
        .reduce(Share.NONE, Share::plus);
  }
}
