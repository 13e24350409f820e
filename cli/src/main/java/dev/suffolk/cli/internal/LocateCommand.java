package dev.suffolk.cli.internal;

import dev.suffolk.Hit;
import dev.suffolk.Index;
import dev.suffolk.LocateOptions;
import dev.suffolk.Resources;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code suffolk locate}. */
@Command(
    description = {
      "List where patterns occur, as BED.",
      "Prints: name, start, end, pattern. Offsets count from 0, and the end is excluded."
    })
final class LocateCommand extends PatternCommand {
  private static final byte[] FORWARD = {'+'};
  private static final byte[] REVERSE = {'-'};

  @Option(
      names = "--limit",
      paramLabel = "K",
      converter = Converters.WholeNumber.class,
      description = "Print at most K hits of each pattern.")
  @Nullable Long limit;

  @Option(
      names = "--both-strands",
      description = "Also find the reverse complement, and add the columns score and strand.")
  boolean bothStrands;

  @Mixin JsonOption json;
  @Mixin WorkOptions work;

  private long namedDocument = -1;
  private byte[] name = {};

  @Override
  void run(Index index, Console console) {
    SparseCommand.remind(index, work.progress(console));
    LocateOptions unlimited = LocateOptions.defaults().withBothStrands(bothStrands);
    LocateOptions options = limit == null ? unlimited : unlimited.withLimit(limit);
    Resources resources = work.resources();
    Rows rows = json.rows(console);
    inBatches(
        index,
        console,
        (labels, batch) -> {
          try (Stream<Hit> hits = index.locateAll(batch, options, resources)) {
            hits.forEachOrdered(hit -> print(hit, labels.get(hit.pattern()), rows));
          }
        });
  }

  private void print(Hit hit, byte[] label, Rows rows) {
    if (hit.document() != namedDocument) {
      namedDocument = hit.document();
      name = hit.nameBytes();
    }
    rows.text("name", name).number("start", hit.start()).number("end", hit.end());
    rows.text("pattern", label);
    if (bothStrands) {
      rows.number("score", 0).text("strand", hit.isReverse() ? REVERSE : FORWARD);
    }
    if (json.chosen) {
      rows.number("document", hit.document());
    }
    rows.end();
  }
}
