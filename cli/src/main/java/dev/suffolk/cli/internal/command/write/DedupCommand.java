package dev.suffolk.cli.internal.command.write;

import dev.suffolk.DedupSummary;
import dev.suffolk.Deduplicator;
import dev.suffolk.cli.internal.command.Subcommand;
import dev.suffolk.cli.internal.console.Console;
import dev.suffolk.cli.internal.console.Progress;
import dev.suffolk.cli.internal.console.Rows;
import dev.suffolk.cli.internal.options.JsonOption;
import dev.suffolk.cli.internal.options.WindowOption;
import dev.suffolk.cli.internal.options.WorkOptions;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.options.internal.Converters;
import dev.suffolk.options.internal.WrongCall;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code suffolk dedup}. */
@Command(
    description = {
      "Write lines or JSON Lines again without their repeated text.",
      "The first copy stays. A record of which only white space is left is dropped."
    })
public final class DedupCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "Files, compressed or not; folders; or - for standard input.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "For one input file, a file or - for standard output. Otherwise a folder.")
  Path output;

  @Mixin WindowOption window;

  @Option(
      names = "--against",
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "Remove the text that occurs in these, such as a test set, in place of repeats.")
  List<String> against = new ArrayList<>();

  @Option(names = "--force", description = "Replace the files at OUT that this run writes.")
  boolean force;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "auto, lines, jsonl. Default: auto, by content.")
  String format = "auto";

  @Option(
      names = "--field",
      paramLabel = "NAME",
      description = "A field of JSON Lines that holds text. May be repeated. Default: text.")
  List<String> fields = new ArrayList<>();

  @Option(
      names = "--against-field",
      paramLabel = "NAME",
      description = "Such a field in the files of --against. Default: the same.")
  List<String> againstFields = new ArrayList<>();

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = Converters.Encoding.class,
      description = "The encoding of text without a byte-order mark. Default: UTF-8.")
  @Nullable Charset encoding;

  @Option(names = "--skip-empty", description = "Copy a file in which no record has the field.")
  boolean skipEmpty;

  @Option(names = "--hidden", description = "Also take the hidden files of folders.")
  boolean hidden;

  @Option(
      names = "--include",
      paramLabel = "GLOB",
      description = "Take only these files of folders.")
  List<String> included = new ArrayList<>();

  @Option(names = "--exclude", paramLabel = "GLOB", description = "Leave out these files.")
  List<String> excluded = new ArrayList<>();

  @Mixin JsonOption json;
  @Mixin WorkOptions work;

  @Override
  public void run(Console console) {
    boolean piped = output.toString().equals("-");
    if (piped && json.chosen) {
      throw new WrongCall("--json and -o - both need standard output; write to a file");
    }
    Progress progress = work.progress(console);
    Deduplicator dedup = deduplicator().resources(work.resources().withListener(progress));
    inputs.forEach(input -> add(console.input(input), dedup::add, dedup::add));
    against.forEach(input -> add(console.input(input), dedup::against, dedup::against));
    DedupSummary summary = piped ? dedup.write(console.results()) : dedup.write(output);
    progress.note("done in " + progress.elapsed() + ": " + summary);
    if (json.chosen) {
      Rows counts =
          json.rows(console)
              .number("documents_read", summary.documentsRead())
              .number("bytes_read", summary.bytesRead())
              .number("bytes_removed", summary.bytesRemoved())
              .number("documents_changed", summary.documentsChanged())
              .number("documents_dropped", summary.documentsDropped());
      if (!against.isEmpty()) {
        counts.number("against_too_short", summary.againstTooShort());
      }
      counts.end();
    }
  }

  private Deduplicator deduplicator() {
    Deduplicator dedup =
        Deduplicator.minLength(window.length()).force(force).skipEmpty(skipEmpty).hidden(hidden);
    switch (format) {
      case "auto" -> {}
      case "lines" -> dedup.format(InputFormat.LINES);
      case "jsonl" -> dedup.format(InputFormat.JSONL);
      default -> throw new WrongCall("--format must be auto, lines or jsonl");
    }
    for (String field : fields) {
      if (format.equals("lines")) {
        throw new WrongCall("--field goes only with JSON Lines");
      }
      dedup.format(InputFormat.JSONL).field(field);
    }
    for (String againstField : againstFields) {
      if (against.isEmpty()) {
        throw new WrongCall("--against-field needs --against");
      }
      dedup.againstField(againstField);
    }
    included.forEach(dedup::include);
    excluded.forEach(dedup::exclude);
    return encoding == null ? dedup : dedup.encoding(encoding);
  }

  private static void add(
      Input input, Consumer<Path> paths, BiConsumer<String, InputStream> streams) {
    if (input instanceof Input.OfStream stream) {
      streams.accept(stream.name(), stream.stream());
    } else {
      paths.accept(((Input.OfPath) input).path());
    }
  }
}
