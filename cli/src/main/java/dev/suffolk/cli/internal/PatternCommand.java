package dev.suffolk.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.Index;
import dev.suffolk.error.BadInputException;
import dev.suffolk.error.SuffolkException;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.QueryFile;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A query that takes patterns: those of the arguments, then those of the files. */
abstract class PatternCommand extends IndexCommand {
  @Parameters(index = "1..*", paramLabel = "PATTERN", description = "Bytes to find, as they are.")
  List<String> patterns = new ArrayList<>();

  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      description = "Patterns as lines, FASTA or FASTQ, compressed or not; - for standard input.")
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
  private boolean blanksChecked;

  /** The values of --format. */
  static final class Formats extends Choices<InputFormat> {
    Formats() {
      super(List.of(InputFormat.AUTO, InputFormat.LINES, InputFormat.FASTA, InputFormat.FASTQ));
    }
  }

  @Override
  void checkArguments(Console console) {
    if (patterns.isEmpty() && files.isEmpty()) {
      throw new WrongCall("give a PATTERN, or a file of them with -f");
    }
    if (patterns.contains("")) {
      throw new BadInputException(
          "pattern " + (patterns.indexOf("") + 1) + " is empty; give at least one byte");
    }
    for (String file : files) {
      opened.add(reading.open(file, console));
    }
  }

  /**
   * Hands over lists of labels and of their patterns. A label is a record's name or the pattern.
   */
  final void inBatches(Index index, Console console, BiConsumer<List<byte[]>, List<byte[]>> query) {
    Batch batch = new Batch(query);
    for (String pattern : patterns) {
      batch.accept(null, Arguments.bytes(pattern));
    }
    for (QueryFile file : opened) {
      file.read(
          format,
          (name, content) -> {
            warnOfStrayBlanks(content, index, console);
            batch.accept(name, content);
          });
    }
    batch.run();
  }

  /** Blanks around a line are part of its pattern, and on an index of sequences hide every hit. */
  private void warnOfStrayBlanks(byte[] pattern, Index index, Console console) {
    if (blanksChecked || !(isBlank(pattern[0]) || isBlank(pattern[pattern.length - 1]))) {
      return;
    }
    blanksChecked = true;
    if (index.count(" ") + index.count("\t") == 0) {
      console.warn(
          "the pattern '"
              + new String(pattern, UTF_8)
              + "' starts or ends with white space, which the index never holds; trim the file's lines");
    }
  }

  private static boolean isBlank(byte value) {
    return value == ' ' || value == '\t';
  }

  /** Enough patterns to keep all threads busy, and few enough for a small heap. */
  private static final class Batch {
    private static final int MOST_PATTERNS = 1 << 15;
    private static final long MOST_BYTES = 4 << 20;

    private final BiConsumer<List<byte[]>, List<byte[]>> query;
    private final List<byte[]> labels = new ArrayList<>();
    private final List<byte[]> contents = new ArrayList<>();
    private long bytes;

    Batch(BiConsumer<List<byte[]>, List<byte[]>> query) {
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
