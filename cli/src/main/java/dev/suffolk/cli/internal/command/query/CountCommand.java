package dev.suffolk.cli.internal.command.query;

import dev.suffolk.Index;
import dev.suffolk.Resources;
import dev.suffolk.cli.internal.command.write.SparseCommand;
import dev.suffolk.cli.internal.console.Console;
import dev.suffolk.cli.internal.console.QueryProgress;
import dev.suffolk.cli.internal.console.Rows;
import dev.suffolk.cli.internal.options.JsonOption;
import dev.suffolk.cli.internal.options.WorkOptions;
import dev.suffolk.server.internal.definition.Signature;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code suffolk count}. */
@Command(description = {"Count the occurrences of patterns.", "Prints: pattern, occurrences."})
public final class CountCommand extends PatternCommand {
  @Mixin JsonOption json;
  @Mixin WorkOptions work;

  @Override
  public Signature signature() {
    return Signature.taking("pattern", "both-strands", "iupac", "mismatches", "edits")
        .giving(Members.PATTERN, Members.OCCURRENCES);
  }

  @Override
  public void run(Index index, Console console) {
    SparseCommand.remind(index, work.progress(console));
    QueryProgress progress = work.queryProgress(console);
    Resources resources = work.resources().withListener(progress);
    Rows rows = json.rows(console);
    inBatches(
        index,
        console,
        progress,
        (labels, batch) -> {
          long[] counts =
              hit.isPlain()
                  ? index.countAll(batch, resources)
                  : index.countAll(batch, hit.options(), resources);
          for (int i = 0; i < counts.length; i++) {
            rows.text("pattern", labels.get(i)).number("occurrences", counts[i]).end();
          }
        });
  }
}
