package dev.suffolk.options.internal;

import dev.suffolk.IndexBuilder;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How inputs are read. */
public final class ReadingOptions {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      converter = Formats.class,
      completionCandidates = Formats.class,
      description = "${COMPLETION-CANDIDATES}. Default: auto, by content.")
  InputFormat format = InputFormat.AUTO;

  @Option(
      names = "--field",
      paramLabel = "NAME",
      description =
          "A field of JSON Lines to index. Several are joined by line feeds. Default: text.")
  List<String> fields = new ArrayList<>();

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = Converters.Encoding.class,
      description = "The encoding of text without a byte-order mark. Default: UTF-8.")
  @Nullable Charset encoding;

  @Option(names = "--keep-case", description = "Don't fold FASTA and FASTQ to upper case.")
  boolean keepCase;

  @Option(names = "--ignore-case", description = "Fold ASCII letters in every format.")
  boolean ignoreCase;

  @Option(names = "--skip-empty", description = "Leave out empty documents.")
  boolean skipEmpty;

  @Option(
      names = "--include",
      paramLabel = "GLOB",
      description = "Read only these files of folders, such as '*.fa'. May be repeated.")
  List<String> included = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "GLOB",
      description = "Leave out these files and subfolders, such as old. May be repeated.")
  List<String> excluded = new ArrayList<>();

  @Option(names = "--hidden", description = "Also read the hidden files of folders.")
  boolean hidden;

  @Option(
      names = "--name-field",
      paramLabel = "NAME",
      description = "The field of JSON Lines that names a document. Default: its line.")
  @Nullable String nameField;

  @Option(names = "--name-by-file", description = "Start each name with its file's path.")
  boolean nameByFile;

  /** The values of --format. */
  static final class Formats extends Choices<InputFormat> {
    Formats() {
      super(InputFormat.class);
    }
  }

  /** Checks these options, and sets them in a builder. */
  public void applyTo(IndexBuilder builder) {
    if (keepCase && ignoreCase) {
      throw new WrongCall("--keep-case and --ignore-case exclude each other");
    }
    builder.format(format).skipEmpty(skipEmpty).nameByFile(nameByFile).hidden(hidden);
    for (String field : fields) {
      asJsonLines(builder, "--field").field(field);
    }
    if (nameField != null) {
      asJsonLines(builder, "--name-field").nameField(nameField);
    }
    try {
      included.forEach(builder::include);
      excluded.forEach(builder::exclude);
    } catch (BadInputException malformed) {
      throw new WrongCall(String.valueOf(malformed.getMessage()));
    }
    if (encoding != null) {
      builder.encoding(encoding);
    }
    if (keepCase) {
      builder.keepCase();
    } else if (ignoreCase) {
      builder.ignoreCase();
    }
  }

  private IndexBuilder asJsonLines(IndexBuilder builder, String option) {
    if (format != InputFormat.AUTO && format != InputFormat.JSONL) {
      throw new WrongCall(option + " goes only with JSON Lines");
    }
    return builder.format(InputFormat.JSONL);
  }
}
