package dev.suffolk.io.internal.input.source;

import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.Doubt;
import dev.suffolk.io.internal.input.Doubts;
import dev.suffolk.io.internal.input.codec.Compression;
import dev.suffolk.io.internal.input.codec.Lookahead;
import dev.suffolk.io.internal.input.folder.SideFiles;
import dev.suffolk.io.internal.input.format.FileName;
import dev.suffolk.io.internal.input.format.ForeignFormats;
import dev.suffolk.io.internal.input.format.FormatGuess;
import java.nio.file.Path;

/**
 * Watches a folder that is read as raw files only because nothing else fitted, and warns if it is
 * mostly files whose bytes are not their content. Side files don't count.
 */
final class RawFiles {
  private final Doubts doubts;
  private long files;
  private long bytes;
  private long encodedFiles;
  private long encodedBytes;
  private String firstEncoded = "";
  private String firstPlain = "";

  RawFiles(Doubts doubts) {
    this.doubts = doubts;
  }

  void add(Path file, String below, long size, Lookahead head) {
    if (ForeignFormats.isLargeFilePointer(head)) {
      doubts.raise(
          Doubt.LARGE_FILE_POINTER,
          () -> file + ": this Git LFS pointer is read in its file's place; run git lfs pull");
    }
    FileName name = FileName.of(below);
    boolean encoded = isEncoded(name, head);
    boolean hidden = below.startsWith(".") || below.contains("/.");
    if (hidden || SideFiles.isSide(below.substring(below.lastIndexOf('/') + 1), false)) {
      return;
    }
    files++;
    bytes += size;
    if (encoded) {
      encodedBytes += size;
      firstEncoded = encodedFiles++ == 0 ? file.toString() : firstEncoded;
    } else if (firstPlain.isEmpty()) {
      firstPlain = below;
    }
  }

  void finish() {
    if (encodedFiles > 0 && (2 * encodedFiles >= files || 2 * encodedBytes > bytes)) {
      doubts.raise(
          Doubt.RAW_FILES,
          encodedFiles,
          () ->
              firstEncoded
                  + ": read as raw bytes, like all of its folder, though that is mostly compressed,"
                  + " sequence or JSON Lines files"
                  + (firstPlain.isEmpty() ? "" : " (" + firstPlain + " is none of these)")
                  + "; choose files with --include or --exclude, or pass --format");
    }
  }

  private static boolean isEncoded(FileName name, Lookahead head) {
    return name.format() != InputFormat.LINES
        || Compression.of(head) != null
        || head.has(0, "PAR1")
        || head.has(0, "PK\3\4")
        || FormatGuess.hasTwoObjects(head)
        || ((head.at(0) == '>' || head.at(0) == '@')
            && FormatGuess.isSequences(FormatGuess.of("", head, new Doubts())));
  }
}
