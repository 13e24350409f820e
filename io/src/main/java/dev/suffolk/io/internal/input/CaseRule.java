package dev.suffolk.io.internal.input;

/** Whether ASCII letters are folded to upper case. One choice holds for a whole collection. */
public enum CaseRule {
  /** Folds FASTA and FASTQ, keeps the case of text, and refuses a collection of both. */
  BY_FORMAT,
  /** Never folds. */
  KEEP,
  /** Always folds. */
  FOLD
}
