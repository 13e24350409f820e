package dev.suffolk.cli.internal.command.query;

import dev.suffolk.Index;
import dev.suffolk.Repeat;
import dev.suffolk.RepeatOptions;
import dev.suffolk.Resources;
import dev.suffolk.cli.internal.command.IndexCommand;
import dev.suffolk.cli.internal.console.Console;
import dev.suffolk.cli.internal.console.Rows;
import dev.suffolk.cli.internal.options.JsonOption;
import dev.suffolk.cli.internal.options.NumberOption;
import dev.suffolk.cli.internal.options.WindowOption;
import dev.suffolk.cli.internal.options.WorkOptions;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code suffolk repeats}. */
@Command(
    description = {
      "List the ranges whose text also occurs earlier, as BED.",
      "Prints: name, start, end. Offsets count from 0, and the end is excluded."
    })
public final class RepeatsCommand extends IndexCommand {
  @Mixin WindowOption window;

  @Option(names = "--all", description = "List the first copies too.")
  boolean all;

  @Mixin NumberOption number;
  @Mixin JsonOption json;
  @Mixin WorkOptions work;

  @Override
  public void checkArguments(Console console) {
    window.length();
  }

  @Override
  public void run(Index index, Console console) {
    RepeatOptions options = RepeatOptions.minLength(window.length()).withAll(all);
    Resources resources = work.resources().withListener(work.progress(console));
    Rows rows = json.rows(console);
    try (Stream<Repeat> repeats = index.repeats(options, resources)) {
      console.status("");
      repeats.forEachOrdered(repeat -> print(index, repeat, rows));
    }
  }

  private void print(Index index, Repeat repeat, Rows rows) {
    rows.text("name", number.chosen ? number.nameOf(index, repeat.document()) : repeat.nameBytes());
    rows.number("start", repeat.start()).number("end", repeat.end());
    if (json.chosen) {
      rows.number("document", repeat.document());
    }
    rows.end();
  }
}
