package dev.suffolk.io.internal.input.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.CaseRule;
import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.InputListener;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.input.Limits;
import dev.suffolk.io.internal.input.codec.Compression;
import dev.suffolk.io.internal.input.codec.Lookahead;
import dev.suffolk.io.internal.input.codec.Unwrapping;
import dev.suffolk.io.internal.input.format.Documents;
import dev.suffolk.io.internal.input.format.ForeignFormats;
import dev.suffolk.io.internal.input.format.FormatGuess;
import dev.suffolk.io.internal.input.text.Reading;
import dev.suffolk.io.internal.input.text.TextScanner;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.GrowingSegment;
import dev.suffolk.memory.Segment;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A file of patterns, ranges or positions. It is decompressed and decoded like any input, and each
 * of its records is handed over whole, with its case kept.
 */
public final class QueryFile {
  private static final int LONG_RECORD = 4 << 20;
  private static final InputOptions OPTIONS = InputOptions.DEFAULT.withCaseRule(CaseRule.KEEP);

  /** Takes records in order. A {@link BadInputException} from it gains the file and the line. */
  public interface Handler {
    /** Takes a record that isn't empty, with its name if it is from FASTA or FASTQ. */
    void accept(byte @Nullable [] name, byte[] content);
  }

  private final Input input;
  private final @Nullable Charset encoding;

  private final InputListener listener;
  private @Nullable TextScanner current;
  private @Nullable BiConsumer<byte[], Segment> longRecords;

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

  /**
   * Lifts the limit on a record's length. A long record then goes to this handler instead, off the
   * heap and for the time of the call, with its name or else with its file and line.
   */
  public void handLongRecordsTo(BiConsumer<byte[], Segment> handler) {
    longRecords = handler;
  }

  /** Reads FASTA, FASTQ or lines. Empty lines are skipped, and an empty record is refused. */
  public void read(InputFormat format, Handler handler) {
    read(format, handler, () -> {});
  }

  /**
   * Does the same, and runs {@code idle} when all whole records of an open pipe are handed over.
   */
  public void read(InputFormat format, Handler handler, Runnable idle) {
    Reading reading = new Reading(listener);
    try (Spill spill = new Spill();
        OpenPipe pipe = OpenPipe.open(input, reading, idle);
        Unwrapping unwrapping =
            new Unwrapping(input.name(), pipe, head -> pipe.isIdle() && canStart(head, format))) {
      Lookahead head = unwrapping.text(encoding);
      ForeignFormats.refuse(input.name(), head, format);
      Parsing parsing = Parsing.of(format == InputFormat.AUTO ? guess(head) : format, format, head);
      TextScanner text = parsing.scanner(input.name(), head, reading);
      InputOptions options = OPTIONS.withSkipEmpty(parsing.format() == InputFormat.LINES);
      Documents documents = new Documents(new Records(text, handler, spill), options);
      current = text;
      new SourceReader(options, reading, documents, ReadAhead.Tuning.NONE)
          .read(text, parsing, new byte[0]);
    } catch (IOException e) {
      throw Reading.failure(input.name(), e);
    }
  }

  /**
   * Returns the start of a message about the record that the handler has: its file and its line.
   */
  public String place() {
    return input.name() + (current == null ? "" : ", line " + current.recordLine()) + ": ";
  }

  private InputFormat guess(Lookahead head) {
    InputFormat guess = FormatGuess.of(input.name(), head);
    return FormatGuess.isSequences(guess) ? guess : InputFormat.LINES;
  }

  private static boolean canStart(Lookahead head, InputFormat format) {
    return Compression.of(head) != null
        || (format == InputFormat.AUTO
            ? FormatGuess.canTell(head)
            : head.head(Integer.MAX_VALUE).matches("(?s).*[\r\n].*"));
  }

  /** The content of a long record, so far. */
  private static final class Spill implements AutoCloseable {
    private @Nullable Arena arena;
    @Nullable GrowingSegment content;

    void append(byte[] bytes, int offset, int count) {
      if (content == null) {
        arena = new Arena();
        content = arena.allocateGrowing(Limits.QUERY_BYTES);
      }
      content.append(bytes, offset, count);
    }

    @Override
    public void close() {
      if (arena != null) {
        arena.close();
      }
      arena = null;
      content = null;
    }
  }

  private final class Records implements DocumentSink {
    private final TextScanner text;
    private final Handler handler;
    private final Spill spill;
    private byte @Nullable [] name;
    private byte[] content = new byte[256];
    private int length;

    Records(TextScanner text, Handler handler, Spill spill) {
      this.spill = spill;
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
      if (longRecords != null && (spill.content != null || count > LONG_RECORD - length)) {
        spill.append(content, 0, length);
        spill.append(bytes, offset, count);
        length = 0;
        return;
      }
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
      if (length == 0 && spill.content == null) {
        throw text.refusal(text.recordLine(), "the pattern is empty; remove the record");
      }
      try {
        if (spill.content == null || longRecords == null) {
          handler.accept(name, Arrays.copyOf(content, length));
        } else {
          boolean named = name != null && name.length > 0;
          byte[] line = (input.name() + ":" + text.recordLine()).getBytes(UTF_8);
          longRecords.accept(named ? Objects.requireNonNull(name) : line, spill.content.segment());
          spill.close();
        }
      } catch (BadInputException e) {
        throw text.refusal(text.recordLine(), String.valueOf(e.getMessage()));
      }
      length = 0;
    }
  }
}
