package dev.suffolk.io.internal.input.source;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.Doubt;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.input.Limits;
import dev.suffolk.io.internal.input.codec.Lookahead;
import dev.suffolk.io.internal.input.codec.Unwrapping;
import dev.suffolk.io.internal.input.folder.SideFiles;
import dev.suffolk.io.internal.input.format.Documents;
import dev.suffolk.io.internal.input.format.ForeignFormats;
import dev.suffolk.io.internal.input.format.FormatGuess;
import dev.suffolk.io.internal.input.format.JsonLinesReader;
import dev.suffolk.io.internal.input.format.LineReader;
import dev.suffolk.io.internal.input.format.SequenceReader;
import dev.suffolk.io.internal.input.text.Reading;
import dev.suffolk.io.internal.input.text.TextScanner;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the documents of one file or stream after another, each with the reader that suits it. */
final class SourceReader {
  private static final byte[] NO_PREFIX = {};

  private final InputOptions options;
  private final Reading reading;
  private final Documents documents;
  private final SequenceReader sequences;
  private final ReadAhead.Tuning ahead;

  SourceReader(InputOptions options, Reading reading, Documents documents, ReadAhead.Tuning ahead) {
    this.ahead = ahead;
    this.options = options;
    this.reading = reading;
    this.documents = documents;
    this.sequences = new SequenceReader(documents, reading);
  }

  static String title(InputFormat format) {
    return switch (format) {
      case AUTO -> "FASTA or FASTQ";
      case FASTA -> "FASTA";
      case FASTQ -> "FASTQ";
      case LINES -> "lines";
      case FILES -> "one document each";
      case JSONL -> "JSON Lines";
    };
  }

  /** Gives the name under which the next input's documents are counted by file. */
  void nameFile(byte[] name) {
    documents.nameFile(
        name.length > Limits.NAME_BYTES ? Arrays.copyOf(name, Limits.NAME_BYTES) : name);
  }

  /** Reads an input as one document, its bytes untouched, and shows {@code watcher} the first. */
  void readWhole(Input input, byte[] name, Consumer<Lookahead> watcher) {
    if (name.length > Limits.NAME_BYTES) {
      throw new BadInputException("an input's name is longer than the limit of 64 KiB; shorten it");
    }
    if (options.encoding() != null) {
      warn(Doubt.UNUSED_ENCODING, input, "--encoding doesn't apply to files that are read whole");
    }
    begin(input, InputFormat.FILES, NO_PREFIX);
    documents.begin(name, name.length, 0);
    try (InputStream in = reading.open(input)) {
      int count = in.read(reading.buffer, 0, Reading.BUFFER_BYTES);
      watcher.accept(new Lookahead(reading.buffer, Math.max(0, count)));
      for (; count >= 0; count = in.read(reading.buffer, 0, Reading.BUFFER_BYTES)) {
        documents.append(reading.buffer, 0, count);
        reading.checkpoint();
      }
    } catch (IOException e) {
      throw Reading.failure(input.name(), e);
    }
    documents.end();
  }

  /**
   * Reads an input as text, and says what format it chose if {@code announce} is set.
   *
   * @param folder the input that it lies in, if any
   * @param prefix starts the names of lines, and of all records if they are named by file
   */
  void readText(
      Input input, @Nullable Path folder, InputFormat given, byte[] prefix, boolean announce) {
    try (InputStream stored = reading.open(input);
        Unwrapping unwrapping =
            new Unwrapping(
                input.name(), reading.listener.opening(input, folder, stored), reading.doubts)) {
      Lookahead head = unwrapping.text(options.encoding());
      if (given != InputFormat.LINES) {
        ForeignFormats.refuseKnown(input.name(), head);
      }
      InputFormat format = given == InputFormat.AUTO ? guess(input, head) : given;
      if (given == InputFormat.AUTO && announce) {
        reading.note(input.name() + ": read as " + title(format) + unwrapping.layers());
      }
      reading.listener.readAs(input, format);
      begin(input, format, options.naming().byFile() ? prefix : NO_PREFIX);
      if (unwrapping.isPlain() && ahead.suits(input)) {
        // The file is read again from its start.
        reading.count(-head.headLength());
        readOnThreads((Input.OfPath) input, format, prefix);
      } else {
        read(new TextScanner(input.name(), head, reading), format, prefix);
      }
    } catch (IOException e) {
      throw Reading.failure(input.name(), e);
    }
    // A lone input needs no prefix, and is refused if it is empty.
    if (!documents.anyRecord() && prefix.length > 0) {
      warn(
          Doubt.EMPTY_FILE,
          input,
          "it is empty, as after a failed download, and adds no documents");
    }
  }

  void read(TextScanner text, InputFormat format, byte[] linePrefix) {
    try {
      switch (format) {
        case FASTA -> sequences.readFasta(text);
        case FASTQ -> sequences.readFastq(text);
        case JSONL -> new JsonLinesReader(text, options, documents).read(linePrefix);
        default -> LineReader.read(text, linePrefix, documents);
      }
    } finally {
      text.checkLineEnds();
    }
  }

  boolean sawGaps() {
    return sequences.sawGaps();
  }

  private void readOnThreads(Input.OfPath input, InputFormat format, byte[] prefix)
      throws IOException {
    try (FileChannel file = FileChannel.open(input.path());
        ReadAhead bytes =
            new ReadAhead(
                new Piece.Source(file, file.size(), ahead.pieceBytes(), format, options, prefix),
                ahead.threads(),
                reading,
                documents)) {
      read(new TextScanner(input.name(), bytes, reading), format, prefix);
    }
  }

  private void begin(Input input, InputFormat format, byte[] namePrefix) {
    if (options.naming().field() != null && format != InputFormat.JSONL) {
      warn(Doubt.UNUSED_NAME_FIELD, input, "--name-field applies only to JSON Lines");
    }
    documents.beginInput(input.name(), format, namePrefix);
  }

  private InputFormat guess(Input input, Lookahead head) {
    InputFormat format = FormatGuess.of(input.name(), head, reading.doubts);
    if (format != InputFormat.LINES) {
      return format;
    }
    ForeignFormats.checkLines(input.name(), head, reading.doubts);
    if (options.encoding() == null) {
      ForeignFormats.checkControls(input.name(), head, reading.doubts);
    }
    if (PathList.isList(input, head)) {
      warn(
          Doubt.LIST_OF_PATHS,
          input,
          "its lines are paths, and are indexed as text; to read those files, pass --files-from "
              + input.name());
    }
    return format;
  }

  /** Warns of a side file among the inputs, as a shell's wildcard brings in. */
  void checkGivenName(Input input) {
    String name = input.name().substring(input.name().lastIndexOf('/') + 1);
    if (!name.startsWith(".") && SideFiles.isSide(name, false)) {
      warn(
          Doubt.SIDE_FILE_READ,
          input,
          "named as a tool's side file, but read as an input; give its folder, or pass --exclude");
    }
  }

  private void warn(Doubt doubt, Input input, String cause) {
    reading.doubts.raise(doubt, () -> input.name() + ": " + cause);
  }
}
