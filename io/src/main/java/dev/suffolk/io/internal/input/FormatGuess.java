package dev.suffolk.io.internal.input;

import dev.suffolk.io.InputFormat;
import java.util.List;
import java.util.Locale;

/**
 * Chooses a format by the first lines of a text. A file's name counts only when its content shows
 * no format, so that a damaged FASTA file is refused instead of being read as lines.
 */
final class FormatGuess {
  private static final List<String> COMPRESSED =
      List.of("gz", "gzip", "bgz", "bgzf", "lz4", "zst", "zstd", "xz", "bz2");
  private static final List<String> FASTA =
      List.of("fa", "fasta", "fna", "faa", "ffn", "frn", "fas", "fsa", "mfa", "mpfa");
  private static final List<String> FASTQ = List.of("fq", "fastq");
  private static final List<String> JSONL = List.of("jsonl", "ndjson");

  private FormatGuess() {}

  static InputFormat of(String name, Lookahead text) {
    int start = pastBlanks(text, 0);
    while (text.at(start) == ';' || isLineEnd(text.at(start))) {
      start = pastBlanks(text, nextLine(text, start));
    }
    if (text.at(start) == '>') {
      return InputFormat.FASTA;
    }
    InputFormat named = byName(name);
    if (text.at(start) == '@' && (isSequences(named) || hasBases(text, nextLine(text, start)))) {
      return InputFormat.FASTQ;
    }
    if (named == InputFormat.LINES && text.at(start) == '{') {
      return text.at(pastBlanks(text, start + 1)) == '"' ? InputFormat.JSONL : named;
    }
    return named;
  }

  /** Returns the format that a file's name claims, or lines. */
  static InputFormat byName(String name) {
    String[] parts = name.toLowerCase(Locale.ROOT).split("\\.", -1);
    int last = parts.length - 1;
    while (last > 0 && COMPRESSED.contains(parts[last])) {
      last--;
    }
    String extension = last == 0 ? "" : parts[last];
    if (FASTA.contains(extension)) {
      return InputFormat.FASTA;
    }
    if (FASTQ.contains(extension)) {
      return InputFormat.FASTQ;
    }
    return JSONL.contains(extension) ? InputFormat.JSONL : InputFormat.LINES;
  }

  static boolean isSequences(InputFormat format) {
    return format == InputFormat.FASTA || format == InputFormat.FASTQ;
  }

  /** Tells a read from prose that starts with '@': bases lead to a '+' line, or to the end. */
  private static boolean hasBases(Lookahead text, int from) {
    boolean anyBase = false;
    for (int i = from; i < text.headLength(); i++) {
      int next = text.at(i);
      if (next == '+' && isLineEnd(text.at(i - 1))) {
        return true;
      }
      if (isBase(next)) {
        anyBase = true;
      } else if (!isLineEnd(next) && !TextScanner.isBlank(next)) {
        return false;
      }
    }
    return anyBase && isNucleotides(text, from);
  }

  private static boolean isBase(int next) {
    return Character.isLetterOrDigit(next) || next == '.' || next == '-' || next == '*';
  }

  /** Without a '+' line in sight, only a long read or a truncated one is FASTQ. */
  private static boolean isNucleotides(Lookahead text, int from) {
    for (int i = from; i < text.headLength(); i++) {
      if ("ACGTUNRYKMSWBDHV.-\r\n".indexOf(Character.toUpperCase(text.at(i))) < 0) {
        return false;
      }
    }
    return true;
  }

  private static int pastBlanks(Lookahead text, int from) {
    int i = from;
    while (TextScanner.isBlank(text.at(i))) {
      i++;
    }
    return i;
  }

  private static int nextLine(Lookahead text, int from) {
    int i = from;
    while (i < text.headLength() && !isLineEnd(text.at(i))) {
      i++;
    }
    return i + 1;
  }

  private static boolean isLineEnd(int next) {
    return next == '\n' || next == '\r';
  }
}
