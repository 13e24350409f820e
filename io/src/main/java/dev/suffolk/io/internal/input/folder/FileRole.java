package dev.suffolk.io.internal.input.folder;

/** What a file is to the folder that it lies in. */
public enum FileRole {
  FASTA,
  FASTQ,
  JSON_LINES,
  /** Data in a format that isn't read, such as Parquet. */
  OTHER_DATA,
  /** Genes or proteins as NCBI and Ensembl name them, which repeat the genome if that is there. */
  GENES,
  /** Sequences in a format that isn't read, which repeat the FASTA files if there are any. */
  RENDERING,
  /** JSON Lines that are named as the description of other data. */
  REPORT,
  /** One JSON object with a text, which is a record among JSON Lines. */
  RECORD,
  /** What belongs to data if there is any, such as GFF, and is else a document. */
  ANNOTATION,
  /** Settings, tables, logs and pictures, which data sets and trees both have. */
  METADATA,
  /** What describes or repeats the data, such as a README. */
  COMPANION,
  /** What a tool has computed from a file beside it, such as an index or a checksum. */
  SIDE_FILE,
  ARCHIVE,
  DOCUMENT
}
