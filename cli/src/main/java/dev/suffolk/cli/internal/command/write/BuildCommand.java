package dev.suffolk.cli.internal.command.write;

import dev.suffolk.Index;
import dev.suffolk.IndexBuilder;
import dev.suffolk.cli.internal.command.Subcommand;
import dev.suffolk.cli.internal.console.Console;
import dev.suffolk.cli.internal.console.Progress;
import dev.suffolk.cli.internal.options.CollectionOptions;
import dev.suffolk.cli.internal.options.WorkOptions;
import dev.suffolk.options.internal.BuildOptions;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code suffolk build}. */
@Command(description = "Build an index of a collection.")
public final class BuildCommand extends Subcommand {
  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "INDEX",
      description = "The index to make, a folder.")
  Path output;

  @Mixin CollectionOptions collection;
  @Mixin BuildOptions options;
  @Mixin WorkOptions work;

  @Override
  public void run(Console console) {
    Progress progress = work.progress(console);
    IndexBuilder builder =
        collection.builder(console).resources(work.resources().withListener(progress));
    options.applyTo(builder);
    try (Index index = builder.build(output)) {
      long documents = index.documents();
      String size = documents + (documents == 1 ? " document, " : " documents, ") + index.symbols();
      progress.note("built " + output + " in " + progress.elapsed() + ": " + size + " symbols");
    }
  }
}
