package dev.suffolk.io.internal.input;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.Reading.Doubt;
import java.io.IOException;
import java.io.InputStream;

/** Reads the documents of one file or stream after another, each with the reader that suits it. */
final class SourceReader {
  private final InputOptions options;
  private final Reading reading;
  private final Documents documents;
  private final SequenceReader sequences;

  SourceReader(InputOptions options, Reading reading, Documents documents) {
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

  /** Reads an input as one document, its bytes untouched. */
  void readWhole(Input input, byte[] name) {
    if (name.length > Limits.NAME_BYTES) {
      throw new BadInputException("an input's name is longer than the limit of 64 KiB; shorten it");
    }
    if (options.encoding() != null) {
      reading.warn(Doubt.UNUSED_ENCODING, "--encoding doesn't apply to files that are read whole");
    }
    documents.beginInput(input.name(), InputFormat.FILES);
    documents.begin(name, name.length);
    try (InputStream in = reading.open(input)) {
      int count;
      while ((count = in.read(reading.buffer, 0, Reading.BUFFER_BYTES)) >= 0) {
        documents.append(reading.buffer, 0, count);
        reading.checkpoint();
      }
    } catch (IOException e) {
      throw Reading.failure(input.name(), e);
    }
    documents.end();
  }

  /** Reads an input as text, and says what format it chose if {@code announce} is set. */
  void readText(Input input, byte[] linePrefix, boolean announce) {
    try (Unwrapping unwrapping = new Unwrapping(input.name(), reading.open(input))) {
      Lookahead head = unwrapping.text(options.encoding());
      InputFormat format = options.format();
      if (format == InputFormat.AUTO) {
        format = FormatGuess.of(input.name(), head);
        if (announce) {
          reading.note(input.name() + ": read as " + title(format) + unwrapping.layers());
        }
      }
      documents.beginInput(input.name(), format);
      read(new TextScanner(input.name(), head, reading), format, linePrefix);
    } catch (IOException e) {
      throw Reading.failure(input.name(), e);
    }
  }

  void read(TextScanner text, InputFormat format, byte[] linePrefix) {
    switch (format) {
      case FASTA -> sequences.readFasta(text);
      case FASTQ -> sequences.readFastq(text);
      case JSONL -> new JsonLinesReader(text, options.field(), documents).read(linePrefix);
      default -> LineReader.read(text, linePrefix, documents);
    }
  }
}
