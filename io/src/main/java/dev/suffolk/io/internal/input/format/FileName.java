package dev.suffolk.io.internal.input.format;

import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.codec.Compression;
import java.util.Locale;
import java.util.Set;

/**
 * What a file's name says of its content.
 *
 * @param stem what precedes the extension and its dot
 * @param extension the last before those for compression, in lower case, or empty
 */
public record FileName(String stem, String extension, boolean compressed) {

  private static final Set<String> FASTA =
      Set.of("fa", "fasta", "fna", "faa", "ffn", "frn", "fas", "fsa", "mfa", "mpfa");
  private static final Set<String> FASTQ = Set.of("fq", "fastq");
  private static final Set<String> JSONL = Set.of("jsonl", "ndjson");

  /** Takes a name, or a path with slashes. */
  public static FileName of(String path) {
    int start = path.lastIndexOf('/') + 1;
    int end = path.length();
    int dot;
    while ((dot = path.lastIndexOf('.', end - 1)) >= start) {
      String extension = path.substring(dot + 1, end).toLowerCase(Locale.ROOT);
      if (Compression.named(extension) == null) {
        return new FileName(path.substring(start, dot), extension, end < path.length());
      }
      end = dot;
    }
    return new FileName(path.substring(start, end), "", end < path.length());
  }

  /** Returns the format that the name claims, or lines. */
  public InputFormat format() {
    if (FASTA.contains(extension)) {
      return InputFormat.FASTA;
    }
    if (FASTQ.contains(extension)) {
      return InputFormat.FASTQ;
    }
    return JSONL.contains(extension) ? InputFormat.JSONL : InputFormat.LINES;
  }

  /** Tells whether the name is that of JSON, which may be one value or one a line. */
  public boolean isJson() {
    return extension.equals("json");
  }
}
