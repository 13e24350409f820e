package dev.suffolk.io.internal.input.folder;

import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.Doubt;
import dev.suffolk.io.internal.input.Doubts;
import dev.suffolk.io.internal.input.format.FileName;
import dev.suffolk.io.internal.input.format.FormatGuess;

/** The ways to read a folder. They go by names alone, so they hold on any file system. */
public enum FolderRules {
  /** Every file is named as FASTA or FASTQ. */
  SEQUENCES,
  /** Every file is named as JSON Lines. */
  JSON_LINES,
  /** Every file is read as text, in a format of records that was given, or by its content. */
  RECORDS,
  /** Nothing else fits, so each file is a document. */
  RAW_FILES,
  /** The user asked for files or lines, and gets every regular file. */
  VERBATIM;

  /** Returns the rules for a given format. With auto, each file is read by its content. */
  public static FolderRules of(InputFormat given) {
    return given == InputFormat.FILES || given == InputFormat.LINES ? VERBATIM : RECORDS;
  }

  /** Returns the rules of a folder that holds only such files, if .json stands for JSON Lines. */
  public static FolderRules claimedBy(String fileName) {
    FileName name = FileName.of(fileName);
    if (FormatGuess.isSequences(name.format())) {
      return SEQUENCES;
    }
    return name.format() == InputFormat.JSONL || name.isJson() ? JSON_LINES : RAW_FILES;
  }

  /** Tells whether side files are left out, and links followed. */
  public boolean readsRecords() {
    return this != RAW_FILES && this != VERBATIM;
  }

  /** Counts a hidden file, a side file or an index that is left out. */
  public static void leaveOut(String path, Doubts doubts) {
    doubts.raise(
        Doubt.SIDE_FILE_LEFT_OUT,
        () ->
            path
                + ": skipped as hidden, an index or a tool's side file;"
                + " name it as an input to read it, or pass --exclude to skip it silently");
  }
}
