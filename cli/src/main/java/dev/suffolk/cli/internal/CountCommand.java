package dev.suffolk.cli.internal;

import dev.suffolk.Index;
import dev.suffolk.Resources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code suffolk count}. */
@Command(description = {"Count the occurrences of patterns.", "Prints: pattern, occurrences."})
final class CountCommand extends PatternCommand {
  @Mixin JsonOption json;
  @Mixin WorkOptions work;

  @Override
  void run(Index index, Console console) {
    SparseCommand.remind(index, work.progress(console));
    Resources resources = work.resources();
    Rows rows = json.rows(console);
    inBatches(
        index,
        console,
        (labels, batch) -> {
          long[] counts = index.countAll(batch, resources);
          for (int i = 0; i < counts.length; i++) {
            rows.text("pattern", labels.get(i)).number("occurrences", counts[i]).end();
          }
        });
  }
}
