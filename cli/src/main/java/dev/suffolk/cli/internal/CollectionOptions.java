package dev.suffolk.cli.internal;

import dev.suffolk.Index;
import dev.suffolk.IndexBuilder;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.Input;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The inputs of a command that reads a collection, and how to read them. */
final class CollectionOptions {
  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "Files, compressed or not; folders; or - for standard input.")
  List<String> inputs = new ArrayList<>();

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
      description = "The field of JSON Lines to index. Default: text.")
  @Nullable String field;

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

  /** The values of --format. */
  static final class Formats extends Choices<InputFormat> {
    Formats() {
      super(InputFormat.class);
    }
  }

  /** Returns a builder that has these inputs and options. */
  IndexBuilder builder(Console console) {
    if (keepCase && ignoreCase) {
      throw new WrongCall("--keep-case and --ignore-case exclude each other");
    }
    IndexBuilder builder = Index.builder().format(format).skipEmpty(skipEmpty);
    for (String argument : inputs) {
      Input input = console.input(argument);
      if (input instanceof Input.OfStream stream) {
        builder.add(stream.name(), stream.stream());
      } else {
        builder.add(((Input.OfPath) input).path());
      }
    }
    if (field != null) {
      if (format != InputFormat.AUTO && format != InputFormat.JSONL) {
        throw new WrongCall("--field goes only with JSON Lines");
      }
      builder.format(InputFormat.JSONL).field(field);
    }
    if (encoding != null) {
      builder.encoding(encoding);
    }
    return keepCase ? builder.keepCase() : ignoreCase ? builder.ignoreCase() : builder;
  }
}
