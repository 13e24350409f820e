package dev.suffolk.cli.internal.command.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.Index;
import dev.suffolk.cli.internal.command.QueryCommand;
import dev.suffolk.cli.internal.console.Console;
import dev.suffolk.cli.internal.console.Escapes;
import dev.suffolk.cli.internal.console.Results;
import dev.suffolk.cli.internal.console.Rows;
import dev.suffolk.cli.internal.options.JsonOption;
import dev.suffolk.cli.internal.options.QueryFileOptions;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.source.BedRange;
import dev.suffolk.io.internal.input.source.NameEscapes;
import dev.suffolk.io.internal.input.source.QueryFile;
import dev.suffolk.io.internal.input.source.Region;
import dev.suffolk.io.internal.input.text.Utf8;
import dev.suffolk.options.internal.Converters;
import dev.suffolk.options.internal.WrongCall;
import dev.suffolk.server.internal.definition.Member;
import dev.suffolk.server.internal.definition.Signature;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code suffolk extract}. */
@Command(
    description = "Print a document, a range of it, or the ranges of a BED file.",
    customSynopsis = {
      "suffolk extract [OPTIONS] INDEX NAME [START END]",
      "       suffolk extract [OPTIONS] INDEX NAME:FIRST-LAST",
      "       suffolk extract [OPTIONS] INDEX --bed FILE"
    })
public final class ExtractCommand extends QueryCommand {
  private static final int SHOWN_NAMESAKES = 5;
  private static final char FORWARD = '+';

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "NAME",
      description =
          "The document, or a region of it as in samtools: from 1, with the end included.")
  @Nullable String name;

  @Parameters(
      index = "2",
      arity = "0..1",
      paramLabel = "START",
      converter = Converters.Offset.class,
      description = "From 0.")
  @Nullable Long start;

  @Parameters(
      index = "3",
      arity = "0..1",
      paramLabel = "END",
      converter = Converters.Offset.class,
      description = "Excluded.")
  @Nullable Long end;

  @Option(
      names = "--bed",
      paramLabel = "FILE",
      description = "Print these ranges as FASTA; - for standard input.")
  @Nullable String bed;

  @Option(names = "--number", description = "Take names as documents' numbers, from 0.")
  boolean byNumber;

  @Option(
      names = "--context",
      paramLabel = "BYTES",
      converter = Converters.WholeNumber.class,
      description = "Widen each range by this much on each side, within its document.")
  long context;

  @Option(
      names = "--strand",
      description = "With --bed: print the reverse complement where the sixth column is -.")
  boolean stranded;

  @Mixin QueryFileOptions reading;
  @Mixin JsonOption json;

  @Override
  public Signature signature() {
    return Signature.taking("name", "start", "end", "number", "context")
        .giving(
            Members.NAME,
            Members.START,
            Members.END,
            Members.DOCUMENT,
            Member.text("text", "The bytes of the range."));
  }

  @Override
  public void checkArguments(Console console) {
    if ((name == null) == (bed == null)) {
      throw new WrongCall("give either a NAME or --bed FILE");
    }
    if (start != null && end == null) {
      throw new WrongCall("START needs an END");
    }
    if (start == null && end != null) {
      throw new WrongCall("END needs a START");
    }
    if (stranded && bed == null) {
      throw new WrongCall("--strand goes with --bed");
    }
  }

  @Override
  public void run(Index index, Console console) {
    Rows rows = json.rows(console);
    if (bed != null) {
      printBed(index, reading.open(bed, console), rows);
    } else if (name != null && start != null && end != null) {
      print(index, find(index, Utf8.bytes(name)), start, end, FORWARD, rows);
    } else if (name != null) {
      Region region = Region.parse(Utf8.bytes(name), word -> isDocument(index, word));
      long document = find(index, region.name());
      long length = index.length(document);
      long from = region.start(length);
      if (region.isCutShort(length)) {
        console.warn("the region '" + name + "' is cut short: its document ends at " + length);
      }
      print(index, document, from, region.end(length), FORWARD, rows);
    }
  }

  private void printBed(Index index, QueryFile file, Rows rows) {
    file.read(
        InputFormat.LINES,
        (unnamed, line) -> {
          BedRange range = BedRange.parse(line, word -> isDocument(index, NameEscapes.undo(word)));
          if (range == null) {
            return;
          }

          long document = find(index, NameEscapes.undo(range.name()));
          print(
              index,
              document,
              range.start(),
              range.end(),
              stranded ? range.strand() : FORWARD,
              rows);
        },
        rows.out::flush);
  }

  private void print(Index index, long document, long from, long to, char strand, Rows rows) {
    // The index checks this too, but by then a header would be out.
    long length = index.length(document);
    if (from < 0 || from > to || to > length) {
      throw new BadInputException(
          "the range %d to %d %s outside '%s', which has %d bytes; give 0 <= start <= end <= %d"
              .formatted(
                  from,
                  to,
                  from > to ? "has its start past its end, and so is" : "is",
                  index.name(document),
                  length,
                  length));
    }
    printRange(
        index, document, Math.max(0, from - context), Math.min(length, to + context), strand, rows);
  }

  private void printRange(Index index, long document, long from, long to, char strand, Rows rows) {
    if (json.chosen) {
      rows.text("name", index.nameBytes(document)).number("start", from).number("end", to);
      rows.number("document", document);
      if (stranded) {
        rows.text("strand", new byte[] {(byte) strand});
      }
    } else if (bed != null) {
      requireOneRecord(index, document, from, to, strand);
      printHeader(index.nameBytes(document), from, to, rows.out);
      rows.out.print(stranded ? "(" + strand + ")\n" : "\n");
    }
    rows.stream("text", out -> write(index, document, from, to, strand, out)).end();
  }

  /** Text with a line that starts with '>' would read as more than one record of FASTA. */
  private static void requireOneRecord(
      Index index, long document, long from, long to, char strand) {
    if (!index.holds((byte) '>')) {
      return;
    }
    OutputStream check =
        new OutputStream() {
          private boolean startsLine = true;

          @Override
          public void write(int next) {
            if (startsLine && next == '>') {
              throw new BadInputException(
                  "the range's text has a line that starts with '>', which FASTA would take for a header; pass --json");
            }
            startsLine = next == '\n' || next == '\r';
          }
        };
    write(index, document, from, to, strand, check);
  }

  private static void write(
      Index index, long document, long from, long to, char strand, OutputStream out) {
    if (strand == '-') {
      index.extractReverseComplement(document, from, to, out);
    } else {
      index.extract(document, from, to, out);
    }
  }

  private static void printHeader(byte[] name, long from, long to, Results out) {
    out.write('>');
    Escapes.write(name, out);
    out.write(':');
    out.print(from);
    out.write('-');
    out.print(to);
  }

  private boolean isDocument(Index index, byte[] word) {
    return byNumber
        ? new String(word, UTF_8).matches("\\d+")
        : index.documentsNamed(word, 1).length > 0;
  }

  private long find(Index index, byte[] word) {
    if (byNumber) {
      return numbered(index, new String(word, UTF_8));
    }
    long[] documents = index.documentsNamed(word, SHOWN_NAMESAKES + 1);
    if (documents.length == 1) {
      return documents[0];
    }
    String quoted = "'" + new String(word, UTF_8) + "'";
    if (documents.length == 0) {
      throw new BadInputException(
          "%s has no document named %s; its first is named '%s'"
              .formatted(path, quoted, index.name(0)));
    }
    String numbers =
        Arrays.stream(documents)
            .limit(SHOWN_NAMESAKES)
            .mapToObj(Long::toString)
            .collect(
                Collectors.joining(", ", "", documents.length > SHOWN_NAMESAKES ? ", ..." : ""));
    throw new BadInputException(
        "the name %s is ambiguous: documents %s have it; choose one by number, as in --number %d"
            .formatted(quoted, numbers, documents[0]));
  }

  private long numbered(Index index, String number) {
    if (!number.matches("\\d{1,18}") || Long.parseLong(number) >= index.documents()) {
      throw new BadInputException(
          "%s has no document number %s; they run from 0 to %d"
              .formatted(path, number, index.documents() - 1));
    }
    return Long.parseLong(number);
  }
}
