package dev.suffolk.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.Index;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.BedRange;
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
      "       suffolk extract [OPTIONS] INDEX --bed FILE"
    })
final class ExtractCommand extends IndexCommand {
  private static final int SHOWN_NAMESAKES = 5;

  @Parameters(index = "1", arity = "0..1", paramLabel = "NAME", description = "The document.")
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

  @Mixin QueryFileOptions reading;
  @Mixin JsonOption json;

  @Override
  void checkArguments(Console console) {
    if ((name == null) == (bed == null)) {
      throw new WrongCall("give either a NAME or --bed FILE");
    }
    if (start != null && end == null) {
      throw new WrongCall("START needs an END");
    }
  }

  @Override
  void run(Index index, Console console) {
    Rows rows = json.rows(console);
    if (name != null) {
      long document = find(index, Arguments.bytes(name));
      print(
          index,
          document,
          start == null ? 0 : start,
          end == null ? index.length(document) : end,
          rows);
    } else if (bed != null) {
      reading
          .open(bed, console)
          .read(InputFormat.LINES, (unnamed, line) -> printBedLine(index, line, rows));
    }
  }

  private void printBedLine(Index index, byte[] line, Rows rows) {
    BedRange range = BedRange.parse(line);
    if (range != null) {
      print(index, find(index, Escapes.undo(range.name())), range.start(), range.end(), rows);
    }
  }

  private void print(Index index, long document, long from, long to, Rows rows) {
    // The index checks this too, but by then a header would be out.
    long length = index.length(document);
    if (from < 0 || from > to || to > length) {
      throw new BadInputException(
          "the range %d to %d is outside '%s', which has %d bytes; give 0 <= start <= end <= %d"
              .formatted(from, to, index.name(document), length, length));
    }
    if (json.chosen) {
      rows.text("name", index.nameBytes(document)).number("start", from).number("end", to);
      rows.number("document", document);
    } else if (bed != null) {
      printHeader(index.nameBytes(document), from, to, rows.out);
    }
    rows.stream("text", out -> index.extract(document, from, to, out)).end();
  }

  private static void printHeader(byte[] name, long from, long to, Results out) {
    out.write('>');
    Escapes.write(name, out);
    out.write(':');
    out.print(from);
    out.write('-');
    out.print(to);
    out.write('\n');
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
