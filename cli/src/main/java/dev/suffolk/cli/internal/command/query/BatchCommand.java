package dev.suffolk.cli.internal.command.query;

import dev.suffolk.cli.internal.command.QueryCommand;
import dev.suffolk.cli.internal.console.Console;
import dev.suffolk.cli.internal.console.QueryProgress;
import dev.suffolk.cli.internal.options.QueryFileOptions;
import dev.suffolk.error.BadInputException;
import dev.suffolk.error.SuffolkException;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.source.QueryFile;
import dev.suffolk.io.internal.input.text.Utf8;
import dev.suffolk.memory.Segment;
import dev.suffolk.options.internal.Choices;
import dev.suffolk.options.internal.WrongCall;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A query that takes many strings: those of the arguments, then those of the files. */
abstract class BatchCommand extends QueryCommand {
  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      description =
          "Read more from lines, FASTA or FASTQ, compressed or not; - for standard input.")
  List<String> files = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      converter = Formats.class,
      completionCandidates = Formats.class,
      description = "Of FILE: ${COMPLETION-CANDIDATES}. Default: auto, by content.")
  InputFormat format = InputFormat.AUTO;

  @Mixin QueryFileOptions reading;

  private final List<QueryFile> opened = new ArrayList<>();
  private final String noun;

  /** Takes what messages call one of the strings. */
  BatchCommand(String noun) {
    this.noun = noun;
  }

  /** Returns the strings that were given as arguments. */
  abstract List<String> arguments();

  /** The values of --format. */
  static final class Formats extends Choices<InputFormat> {
    Formats() {
      super(List.of(InputFormat.AUTO, InputFormat.LINES, InputFormat.FASTA, InputFormat.FASTQ));
    }
  }

  @Override
  public void checkArguments(Console console) {
    List<String> patterns = arguments();
    if (patterns.isEmpty() && files.isEmpty()) {
      throw new WrongCall(
          "give a " + noun.toUpperCase(Locale.ROOT) + ", or a file of them with -f");
    }
    if (patterns.contains("")) {
      throw new BadInputException(
          noun + " " + (patterns.indexOf("") + 1) + " is empty; give at least one byte");
    }
    for (String file : files) {
      opened.add(reading.open(file, console));
    }
  }

  /**
   * Hands over lists of labels and of their strings. A label is a record's name, or the string.
   *
   * @param check sees each string first, with the file that it is from
   * @param longQuery takes a long record by itself, off the heap. Without it, records are limited.
   */
  final void inBatches(
      Console console,
      QueryProgress progress,
      BiConsumer<byte[], @Nullable QueryFile> check,
      BiConsumer<List<byte[]>, List<byte[]>> query,
      @Nullable BiConsumer<byte[], Segment> longQuery) {
    Batch batch = new Batch(progress, query);
    for (String argument : arguments()) {
      byte[] bytes = Utf8.bytes(argument);
      check.accept(bytes, null);
      batch.accept(null, bytes);
    }
    for (QueryFile file : opened) {
      if (longQuery != null) {
        file.handLongRecordsTo(
            (name, content) -> {
              batch.run();
              progress.begin(1);
              longQuery.accept(name, content);
            });
      }
      file.read(
          format,
          (name, content) -> {
            check.accept(content, file);
            batch.accept(name, content);
          },
          () -> {
            batch.run();
            console.results().flush();
          });
    }
    batch.run();
    console.status("");
  }

  /** Enough patterns to keep all threads busy, and few enough for a small heap. */
  private static final class Batch {
    private static final int MOST_PATTERNS = 1 << 15;
    private static final long MOST_BYTES = 4 << 20;

    private final QueryProgress progress;
    private final BiConsumer<List<byte[]>, List<byte[]>> query;
    private final List<byte[]> labels = new ArrayList<>();
    private final List<byte[]> contents = new ArrayList<>();
    private long bytes;

    Batch(QueryProgress progress, BiConsumer<List<byte[]>, List<byte[]>> query) {
      this.progress = progress;
      this.query = query;
    }

    void accept(byte @Nullable [] name, byte[] content) {
      labels.add(name == null || name.length == 0 ? content : name);
      contents.add(content);
      bytes += content.length + (name == null ? 0 : name.length);
      if (contents.size() == MOST_PATTERNS || bytes >= MOST_BYTES) {
        run();
      }
    }

    void run() {
      if (contents.isEmpty()) {
        return;
      }
      progress.begin(contents.size());
      try {
        query.accept(labels, contents);
      } catch (BadInputException e) {
        // Under its own type it would be blamed on the line that happened to fill the batch.
        throw new SuffolkException(String.valueOf(e.getMessage()), e);
      }
      labels.clear();
      contents.clear();
      bytes = 0;
    }
  }
}
