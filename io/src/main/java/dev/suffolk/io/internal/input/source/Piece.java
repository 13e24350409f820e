package dev.suffolk.io.internal.input.source;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.CaseRule;
import dev.suffolk.io.internal.input.InputListener;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.input.codec.BulkStream;
import dev.suffolk.io.internal.input.format.Documents;
import dev.suffolk.io.internal.input.text.Reading;
import dev.suffolk.io.internal.input.text.TextScanner;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/**
 * Whole lines from within a plain file, parsed by the usual reader on a thread of its own. It is
 * <em>clean</em> if that reader had no objection. A piece is used again and again.
 */
final class Piece {
  private static final long NO_CUT = -1;
  private static final int PROBE_BYTES = 1 << 12;

  /** A FASTA piece can start within a record, so the reader is first shown the start of one. */
  private static final byte[] OPEN_RECORD = {'>', '\n', 'N', '\n'};

  /** A file, and how it is read. The prefix starts the names of lines. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Source(
      FileChannel file,
      long size,
      int pieceBytes,
      Parsing parsing,
      InputOptions options,
      byte[] prefix) {}

  private final Source source;
  private final Reading reading = new Reading(InputListener.NONE);
  private final boolean fasta;
  private final Recording recording;
  private Documents documents;
  private SourceReader reader;

  private long start;
  private long end;
  private long lines;
  private boolean clean;

  Piece(Source source) {
    this.source = source;
    this.fasta = source.parsing.format() == InputFormat.FASTA;
    this.recording = new Recording(2 * source.pieceBytes);
    renew();
  }

  /** Parses the piece that starts at or soon after an offset, and returns it. */
  Piece parse(long offset) {
    start = offset;
    clean = false;
    try {
      long first = cutFrom(offset);
      end = cutFrom(offset + source.pieceBytes);
      if (first != NO_CUT && end > first) {
        start = first;
        clean = read();
      }
    } catch (IOException | BadInputException | BufferOverflowException failure) {
      // The file's own reader comes to these lines next, and says what is wrong, if anything is.
      renew();
    }
    return this;
  }

  long start() {
    return start;
  }

  long end() {
    return end;
  }

  boolean isClean() {
    return clean;
  }

  /** Hands the documents on, given the number of the first line, and returns how many lines. */
  long replay(Documents target, byte[] name, long firstLine) {
    recording.replay(target, fasta, name, source.prefix, firstLine - firstOwnLine());
    if (documents.anyField()) {
      documents.summary().fieldsSeen().stream().forEach(target::sawField);
    }
    return lines;
  }

  private int firstOwnLine() {
    return fasta ? 3 : 1;
  }

  private void renew() {
    documents = new Documents(recording, InputOptions.DEFAULT.withCaseRule(CaseRule.KEEP));
    reader = new SourceReader(source.options, reading, documents, ReadAhead.Tuning.NONE);
  }

  private boolean read() {
    InputStream bytes = new Range();
    TextScanner text =
        source.parsing.scanner(
            "",
            fasta ? new SequenceInputStream(new ByteArrayInputStream(OPEN_RECORD), bytes) : bytes,
            reading);
    recording.restart(text);
    reader.read(text, source.parsing, source.prefix);
    lines = text.line() - firstOwnLine();
    return !reader.sawGaps();
  }

  /** Returns the first place from an offset on at which a piece can start, if one is near. */
  private long cutFrom(long offset) throws IOException {
    if (offset >= source.size) {
      return afterLineEnd(source.size - 1, source.size);
    }
    long limit = offset + source.pieceBytes;
    long line = afterLineEnd(offset - 1, limit);
    while (source.parsing.format() == InputFormat.FASTQ
        && line != NO_CUT
        && !startsRead(line, limit)) {
      line = afterLineEnd(line, limit);
    }
    return line;
  }

  /** Qualities can start with '@' too. A wrong guess costs time, since no reader stops there. */
  private boolean startsRead(long line, long limit) throws IOException {
    long third = byteAt(line) == '@' ? afterLineEnd(afterLineEnd(line, limit), limit) : NO_CUT;
    return third != NO_CUT && byteAt(third) == '+';
  }

  private long afterLineEnd(long from, long limit) throws IOException {
    for (long at = from; at >= 0 && at < limit; at += PROBE_BYTES) {
      for (int i = 0, count = probe(at, Math.min(PROBE_BYTES, limit - at)); i < count; i++) {
        if (reading.buffer[i] == '\n') {
          return at + i + 1;
        }
      }
    }
    return NO_CUT;
  }

  private int byteAt(long offset) throws IOException {
    return probe(offset, 1) == 1 ? reading.buffer[0] : -1;
  }

  private int probe(long offset, long bytes) throws IOException {
    return source.file.read(ByteBuffer.wrap(reading.buffer, 0, (int) bytes), offset);
  }

  /** The piece's bytes. */
  private final class Range extends BulkStream {
    private long offset = start;

    @Override
    public int read(byte[] target, int from, int length) throws IOException {
      if (offset == end) {
        return -1;
      }
      int most = (int) Math.min(length, end - offset);
      int count = source.file.read(ByteBuffer.wrap(target, from, most), offset);
      if (count < 0) {
        throw new EOFException();
      }
      offset += count;
      return count;
    }
  }
}
