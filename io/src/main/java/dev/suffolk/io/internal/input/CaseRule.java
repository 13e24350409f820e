package dev.suffolk.io.internal.input;

/** Whether ASCII letters are folded to upper case. One choice holds for a whole collection. */
public enum CaseRule {
  /** Folds if the first document is from FASTA or FASTQ. */
  BY_FORMAT,
  /** Never folds. */
  KEEP,
  /** Always folds. */
  FOLD
}
