package dev.suffolk.io.internal.input.folder;

import dev.suffolk.io.internal.input.format.FileName;
import java.util.Locale;
import java.util.Set;

/** Knows by name what tools leave beside data: indexes, dictionaries, checksums and markers. */
public final class SideFiles {
  private static final Set<String> EXTENSIONS =
      words(
          // samtools, tabix, Picard, pyfastx, HMMER, UCSC and others
          "fai gzi fqi fxi tbi csi bai crai dict ssi sizes idx index flat gdx dvc",
          // BWA, BWA-MEM2, Bowtie, HISAT2, minimap2, DIAMOND, ropebwt3 and gsufsort
          "amb ann bwt pac sa alt rbwt rpac rsa 0123 ebwt ebwtl bt2 bt2l ht2 ht2l mmi dmnd",
          "fmd fmr ssa da lcp",
          // BLAST
          "nal ndb nhd nhi nhr nin njs nnd nni nog nos not nsd nsi nsq ntf nto",
          "pal pdb phd phi phr pin pjs pnd pni pog pos pot psd psi psq ptf pto",
          "md5 md5sum sha sha1 sha1sum sha224 sha256 sha256sum sha384 sha512 sha512sum",
          "b2 crc crc32 cksum sfv checksum asc sig");

  private static final Set<String> NAMES =
      words(
          "_success _temporary _metadata _common_metadata _spark_metadata _delta_log _logs",
          "__macosx thumbs.db desktop.ini lost+found",
          "dataset_info.json dataset_infos.json");

  private static final Set<String> CHECKSUM_LISTS =
      words(
          "md5 md5s md5sum md5sums md5checksums sha1sum sha1sums sha256 sha256sum sha256sums",
          "sha512sum sha512sums shasums b2sums checksum checksums uncompressed_checksums");

  private static final Set<String> VERSION_CONTROL =
      words(".git .hg .svn .bzr .jj .pijul _darcs CVS");

  private SideFiles() {}

  /** Tells whether the name of a file or a folder is hidden, or that of a side file. */
  public static boolean isSide(String name, boolean folder) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (name.startsWith(".") || NAMES.contains(lower) || (folder && isVersionControl(name))) {
      return true;
    }
    return !folder
        && (EXTENSIONS.contains(FileName.of(lower).extension())
            || CHECKSUM_LISTS.contains(lower.endsWith(".txt") ? lower.replace(".txt", "") : lower)
            || lower.endsWith("~")
            || lower.endsWith(".bwt.2bit.64")
            || lower.startsWith("_started_")
            || lower.startsWith("_committed_"));
  }

  static boolean isVersionControl(String folderName) {
    return VERSION_CONTROL.contains(folderName);
  }

  private static Set<String> words(String... lines) {
    return Set.of(String.join(" ", lines).split(" ", -1));
  }
}
