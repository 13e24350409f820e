package dev.suffolk.io.internal.rewrite;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.input.codec.Compression;
import dev.suffolk.io.internal.input.codec.Lookahead;
import dev.suffolk.io.internal.input.codec.Unwrapping;
import dev.suffolk.io.internal.input.text.Reading;
import dev.suffolk.io.internal.output.OutputFile;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.function.IntConsumer;
import org.apache.commons.io.ByteOrderMark;

/**
 * Copies a file of lines or JSON Lines without some ranges of its documents. All else stays as it
 * is: line ends, blank lines, other fields, escapes, the encoding and its mark. No line is held
 * whole.
 */
public final class RecordRewriter {
  /** Writes some content, given the input's layers of compression from the outermost in. */
  @FunctionalInterface
  public interface Destination {
    void write(List<Compression> compressions, OutputFile.Content content);
  }

  private final RereadInput input;
  private final InputOptions options;
  private final Cuts cuts;

  /** Takes the options of the first reading, with the format that it found. */
  public RecordRewriter(RereadInput input, InputOptions options, Cuts cuts) {
    this.input = input;
    this.options = options;
    this.cuts = cuts;
  }

  /** Tells {@code progress} of each piece of the stored input that it reads. */
  public void writeTo(Destination destination, IntConsumer progress) {

    try (RereadInput.Second stored = input.second(progress);
        Unwrapping unwrapping = new Unwrapping(input.name(), stored)) {
      try {
        Lookahead text = unwrapping.text(options.encoding());
        destination.write(unwrapping.compressions(), out -> copy(text, unwrapping, out));
      } catch (RecordMismatch | BadInputException failure) {
        // A change to the input is the likely cause of any of these, and the one to name.
        stored.requireUnchanged();
        throw failure;
      }
      stored.requireUnchanged();
    } catch (IOException failure) {
      throw Reading.failure(input.name(), failure);
    }
  }

  private void copy(Lookahead text, Unwrapping unwrapping, OutputStream file) throws IOException {
    OutputStream out = new BufferedOutputStream(file, Reading.BUFFER_BYTES);
    if (unwrapping.charset().equals(UTF_8)) {
      out.write(ByteOrderMark.UTF_8.getBytes(), 0, unwrapping.markBytes());
      copy(
          new CopyingScanner(
              text, (bytes, offset, length, kept) -> out.write(bytes, offset, kept ? length : 0)));
    } else {
      try (Unwrapping again = new Unwrapping(input.name(), input.second(bytes -> {}))) {
        InputStream encoded = again.content();
        out.write(encoded.readNBytes(unwrapping.markBytes()));
        copy(new CopyingScanner(text, new Copy.OfEncoded(encoded, unwrapping.charset(), out)));
      }
    }
    out.flush();
  }

  private void copy(CopyingScanner text) throws IOException {
    RecordSyntax syntax =
        options.format() == InputFormat.JSONL
            ? new JsonSyntax(text, options.fields().names())
            : new RecordSyntax.Line(text);
    for (long line = 1; cuts.nextRecord(); line++) {
      for (; line < cuts.line(); line++) {
        text.passLine();
      }
      if (cuts.losesAll()) {
        text.drop(true);
      } else {
        cut(text, syntax);
      }
      text.passLine();
      text.drop(false);
    }
    text.passRest();
  }

  private void cut(CopyingScanner text, RecordSyntax syntax) throws IOException {
    syntax.enter();
    long offset = 0;
    while (cuts.nextRange()) {
      syntax.pass(cuts.start() - offset);
      text.drop(true);
      syntax.pass(cuts.end() - cuts.start());
      text.drop(false);
      offset = cuts.end();
    }
    syntax.pass(cuts.length() - offset);
    if (!syntax.isAtEnd()) {
      throw new RecordMismatch();
    }
  }
}
