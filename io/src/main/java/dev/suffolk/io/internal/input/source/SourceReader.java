package dev.suffolk.io.internal.input.source;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.input.Limits;
import dev.suffolk.io.internal.input.codec.Lookahead;
import dev.suffolk.io.internal.input.codec.Unwrapping;
import dev.suffolk.io.internal.input.folder.Archives;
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
  private @Nullable JsonLinesReader json;

  SourceReader(InputOptions options, Reading reading, Documents documents, ReadAhead.Tuning ahead) {
    this.ahead = ahead;
    this.options = options;
    this.reading = reading;
    this.documents = documents;
    this.sequences = new SequenceReader(documents, reading);
  }

  /** Gives the name under which the next input's documents are counted by file. */
  void nameFile(byte[] name) {
    documents.nameFile(
        name.length > Limits.NAME_BYTES ? Arrays.copyOf(name, Limits.NAME_BYTES) : name);
  }

  /** Reads an input as one document: its bytes if they were asked for, and else its text. */
  void readWhole(Input input, byte[] name) {
    if (name.length > Limits.NAME_BYTES) {
      throw new BadInputException("an input's name is longer than the limit of 64 KiB; shorten it");
    }
    begin(input, InputFormat.FILES, NO_PREFIX);
    documents.begin(name, name.length, 0);
    try (InputStream stored = reading.open(input);
        InputStream in = options.isVerbatim() ? stored : textOf(input, stored)) {
      for (int count; (count = in.read(reading.buffer, 0, Reading.BUFFER_BYTES)) >= 0; ) {
        documents.append(reading.buffer, 0, count);
        reading.checkpoint();
      }
    } catch (IOException e) {
      throw Reading.failure(input.name(), e);
    }
    documents.end();
  }

  /** Where a text lies, and what its documents are called. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Text(Input input, Path place, byte[] prefix, boolean announced) {}

  /**
   * Reads an input as text, and tells whether it had any record.
   *
   * @param archives takes the content instead if it is an archive, or is null to refuse one
   */
  boolean readText(Text source, InputFormat expected, @Nullable Consumer<Lookahead> archives) {
    Input input = source.input();
    try (InputStream stored = reading.open(input);
        Unwrapping unwrapping =
            new Unwrapping(input.name(), reading.listener.opening(input, source.place(), stored))) {
      if (archives != null && Archives.isArchive(unwrapping.content())) {
        archives.accept(unwrapping.content());
        return true;
      }
      try {
        parse(source, expected, unwrapping);
      } catch (BadInputException refusal) {
        // A decoder finds damage only after it has handed out what the damage made of the text.
        if (!(refusal.getCause() instanceof IOException) && input instanceof Input.OfPath) {
          unwrapping.checkAhead();
        }
        throw refusal;
      }
    } catch (IOException e) {
      throw Reading.failure(input.name(), e);
    }
    if (json != null && documents.anyRecord() && !documents.anyField() && !options.skipEmpty()) {
      throw json.lackOfFields(input.name());
    }
    return documents.anyRecord();
  }

  void read(TextScanner text, Parsing parsing, byte[] linePrefix) {
    json = null;
    switch (parsing.format()) {
      case FASTA -> sequences.readFasta(text, !parsing.asGiven(), parsing.nucleotides());
      case FASTQ -> sequences.readFastq(text);
      case JSONL -> {
        json = new JsonLinesReader(text, options, documents);
        json.read(linePrefix);
      }
      default -> LineReader.read(text, linePrefix, documents);
    }
  }

  boolean sawGaps() {
    return sequences.sawGaps();
  }

  private void parse(Text source, InputFormat expected, Unwrapping unwrapping) throws IOException {
    Input input = source.input();
    Lookahead head = unwrapping.text(options.encoding());
    ForeignFormats.refuse(input.name(), head, expected);
    InputFormat format = expected == InputFormat.AUTO ? guess(input, head) : expected;
    if (expected == InputFormat.AUTO && source.announced()) {
      reading.note(input.name() + ": read as " + FormatGuess.title(format) + unwrapping.layers());
    }
    reading.listener.readAs(input, format, head);
    begin(input, format, options.naming().byFile() ? source.prefix() : NO_PREFIX);
    Parsing parsing = Parsing.of(format, options.format(), head);
    if (unwrapping.isPlain() && !parsing.returnsEndLines() && ahead.suits(input)) {
      // The file is read again from its start.
      reading.count(-head.headLength());
      readOnThreads((Input.OfPath) input, parsing, source.prefix());
    } else {
      read(parsing.scanner(input.name(), head, reading), parsing, source.prefix());
    }
  }

  private InputStream textOf(Input input, InputStream stored) {
    Lookahead text = new Unwrapping(input.name(), stored).text(options.encoding());
    ForeignFormats.refusePointer(input.name(), text);
    return text;
  }

  private void readOnThreads(Input.OfPath input, Parsing parsing, byte[] prefix)
      throws IOException {
    try (FileChannel file = FileChannel.open(input.path());
        ReadAhead bytes =
            new ReadAhead(
                new Piece.Source(file, file.size(), ahead.pieceBytes(), parsing, options, prefix),
                ahead.threads(),
                reading,
                documents)) {
      read(parsing.scanner(input.name(), bytes, reading), parsing, prefix);
    }
  }

  private void begin(Input input, InputFormat format, byte[] namePrefix) {
    if (options.naming().field() != null && format != InputFormat.JSONL) {
      throw new BadInputException(
          input.name() + ": this isn't JSON Lines, so it has no --name-field");
    }
    documents.beginInput(input.name(), format, namePrefix);
  }

  private InputFormat guess(Input input, Lookahead head) {
    InputFormat format = FormatGuess.of(input.name(), head);
    if (format != InputFormat.LINES) {
      return format;
    }
    ForeignFormats.refuseAsLines(input.name(), head);
    if (PathList.isList(input, head)) {
      throw new BadInputException(
          input.name()
              + ", line 1: its lines are paths; pass it as --files-from to read those files, or --format lines to index the paths");
    }
    return format;
  }
}
