package dev.suffolk.io.internal.input;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A file of patterns, ranges or positions. It is decompressed and decoded like any input, and each
 * of its records is handed over whole, with its case kept.
 */
public final class QueryFile {
  private static final InputOptions OPTIONS = InputOptions.DEFAULT.withCaseRule(CaseRule.KEEP);

  /** Takes records in order. A {@link BadInputException} from it gains the file and the line. */
  public interface Handler {
    /** Takes a record that isn't empty, with its name if it is from FASTA or FASTQ. */
    void accept(byte @Nullable [] name, byte[] content);
  }

  private final Input input;
  private final @Nullable Charset encoding;
  private final InputListener listener;

  /** Checks that the file can be read, and doesn't read it yet. */
  public QueryFile(Input input, @Nullable Charset encoding, InputListener listener) {
    if (input instanceof Input.OfPath file) {
      Reading.requireReadable(file.path());
      if (Files.isDirectory(file.path())) {
        throw new BadInputException(input.name() + ": this is a folder; name a file");
      }
    }
    this.input = input;
    this.encoding = encoding;
    this.listener = listener;
  }

  /** Reads FASTA, FASTQ or lines. Empty lines are skipped, and an empty record is refused. */
  public void read(InputFormat format, Handler handler) {
    Reading reading = new Reading(listener);
    try (Unwrapping unwrapping = new Unwrapping(input.name(), reading.open(input))) {
      Lookahead head = unwrapping.text(encoding);
      InputFormat guess = format == InputFormat.AUTO ? FormatGuess.of(input.name(), head) : format;
      InputFormat chosen = FormatGuess.isSequences(guess) ? guess : InputFormat.LINES;
      TextScanner text = new TextScanner(input.name(), head, reading);
      InputOptions options = OPTIONS.withSkipEmpty(chosen == InputFormat.LINES);
      Documents documents = new Documents(new Records(text, handler), options, reading);
      new SourceReader(options, reading, documents).read(text, chosen, new byte[0]);
    } catch (IOException e) {
      throw Reading.failure(input.name(), e);
    }
  }

  private static final class Records implements DocumentSink {
    private final TextScanner text;
    private final Handler handler;
    private byte @Nullable [] name;
    private byte[] content = new byte[256];
    private int length;

    Records(TextScanner text, Handler handler) {
      this.text = text;
      this.handler = handler;
    }

    @Override
    public void begin(byte[] name, int nameLength) {
      this.name = Arrays.copyOf(name, nameLength);
    }

    @Override
    public void beginLine(byte[] prefix, long line) {
      name = null;
    }

    @Override
    public void append(byte[] bytes, int offset, int count) {
      if (count > Limits.QUERY_BYTES - length) {
        throw text.refusal(text.recordLine(), "the record is longer than the limit of 64 MiB");
      }
      if (count > content.length - length) {
        content = Arrays.copyOf(content, Math.min(Limits.QUERY_BYTES, 2 * (length + count)));
      }
      System.arraycopy(bytes, offset, content, length, count);
      length += count;
    }

    @Override
    public void end() {
      if (length == 0) {
        throw text.refusal(text.recordLine(), "the pattern is empty; remove the record");
      }
      try {
        handler.accept(name, Arrays.copyOf(content, length));
      } catch (BadInputException e) {
        throw text.refusal(text.recordLine(), String.valueOf(e.getMessage()));
      }
      length = 0;
    }
  }
}
