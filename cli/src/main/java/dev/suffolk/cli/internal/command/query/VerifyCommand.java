package dev.suffolk.cli.internal.command.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.Index;
import dev.suffolk.cli.internal.command.IndexCommand;
import dev.suffolk.cli.internal.console.Console;
import dev.suffolk.cli.internal.options.JsonOption;
import dev.suffolk.cli.internal.options.WorkOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code suffolk verify}. */
@Command(
    description = {"Check an index's checksums, then its arrays against its text.", "Prints: ok."})
public final class VerifyCommand extends IndexCommand {
  @Mixin JsonOption json;
  @Mixin WorkOptions work;

  @Override
  public void run(Index index, Console console) {
    index.verify(work.resources().withListener(work.progress(console)));
    json.rows(console).text("status", "ok".getBytes(UTF_8)).end();
  }
}
