package dev.suffolk.io;

/** How an input divides into documents. */
public enum InputFormat {
  /** Chosen for each input by its content. */
  AUTO,
  /** One document a record, named by its header up to the first white space. */
  FASTA,
  /** One document a read, named by its header up to the first white space. */
  FASTQ,
  /** One document a line, named by its number from 1. */
  LINES,
  /** One document a file, its bytes untouched, named by its path below the input folder. */
  FILES,
  /** One document a line of JSON, taken from one field and named by the line's number from 1. */
  JSONL
}
