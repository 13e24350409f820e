package dev.suffolk.cli.internal;

import dev.suffolk.DocumentCount;
import dev.suffolk.Index;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code suffolk docs}. */
@Command(
    description = {
      "List the documents that hold a pattern.",
      "Prints: name, occurrences. Documents come in their order, unless --top is given."
    })
final class DocsCommand extends IndexCommand {
  @Parameters(index = "1", paramLabel = "PATTERN", description = "Bytes to find, as they are.")
  String pattern = "";

  @Option(
      names = "--top",
      paramLabel = "K",
      converter = Converters.WholeNumber.class,
      description = "Print the K documents that hold it most, the best first.")
  @Nullable Long top;

  @Option(names = "--count", description = "Print only how many documents hold it.")
  boolean count;

  @Option(names = "--names", description = "Print only the names of the documents.")
  boolean names;

  @Mixin JsonOption json;

  @Override
  void checkArguments(Console console) {
    if (Stream.of(top != null, count, names).filter(given -> given).count() > 1) {
      throw new WrongCall("give at most one of --top, --count and --names");
    }
  }

  @Override
  void run(Index index, Console console) {
    SparseCommand.remind(index, new Progress(console, false, System::nanoTime));
    byte[] bytes = Arguments.bytes(pattern);
    Rows rows = json.rows(console);
    if (count) {
      rows.number("documents", index.countDocuments(bytes)).end();
    } else if (names) {
      try (LongStream found = index.documentsWith(bytes)) {
        found.forEachOrdered(
            document -> end(document, rows.text("name", index.nameBytes(document))));
      }
    } else {
      try (Stream<DocumentCount> found =
          top == null ? index.listDocuments(bytes) : index.topDocuments(bytes, top)) {
        found.forEachOrdered(counted -> print(counted, rows));
      }
    }
  }

  private void print(DocumentCount counted, Rows rows) {
    rows.text("name", counted.nameBytes()).number("occurrences", counted.occurrences());
    end(counted.document(), rows);
  }

  private void end(long document, Rows rows) {
    if (json.chosen) {
      rows.number("document", document);
    }
    rows.end();
  }
}
