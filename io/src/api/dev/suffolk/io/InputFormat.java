// Written by .ci/RenewApi.java.
package dev.suffolk.io;

public enum InputFormat {
  AUTO,
  FASTA,
  FASTQ,
  LINES,
  FILES,
  JSONL;
}
