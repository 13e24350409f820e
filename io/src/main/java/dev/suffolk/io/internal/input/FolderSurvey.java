package dev.suffolk.io.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.function.Predicate;

/** What a folder holds, from the names and sizes of its files. */
final class FolderSurvey {
  private final Path folder;
  private final FolderWalk walk;
  private long files;
  private long sequenceFiles;
  private long bytes;
  private String firstOtherFile = "";

  /** Walks the folder, and refuses it if a file can't be read. */
  FolderSurvey(Path folder, Predicate<Path> excluded) {
    this.folder = folder;
    walk = new FolderWalk(excluded, this::count);
    walk.walk(folder);
  }

  long bytes() {
    return bytes;
  }

  boolean holdsOnlySequences() {
    return files > 0 && sequenceFiles == files;
  }

  /** Says how the folder is read, and what in it is not. */
  String describe(String reading) {
    return folder
        + ": "
        + counted(files, "file")
        + ", "
        + reading
        + skipped(walk.links(), "link")
        + skipped(walk.specialFiles(), "special file");
  }

  /** Says why a folder with many sequence files isn't read as sequences, if it is one. */
  String nearMiss() {
    return 4 * sequenceFiles < files || files == 0
        ? ""
        : " (" + firstOtherFile + " isn't named as FASTA or FASTQ)";
  }

  private void count(Path file, byte[] name, long size) {
    Reading.requireReadable(file);
    files++;
    bytes += size;
    String text = new String(name, UTF_8);
    if (FormatGuess.isSequences(FormatGuess.byName(text))) {
      sequenceFiles++;
    } else if (firstOtherFile.isEmpty()) {
      firstOtherFile = text;
    }
  }

  private static String skipped(long count, String noun) {
    return count == 0 ? "" : "; skipped " + counted(count, noun);
  }

  private static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
