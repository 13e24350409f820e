package dev.suffolk.cli.internal.command.write;

import dev.suffolk.CompactOptions;
import dev.suffolk.Index;
import dev.suffolk.OptionalPart;
import dev.suffolk.cli.internal.command.IndexCommand;
import dev.suffolk.cli.internal.console.Console;
import dev.suffolk.cli.internal.console.Progress;
import dev.suffolk.cli.internal.options.WorkOptions;
import dev.suffolk.options.internal.BuildOptions;
import dev.suffolk.options.internal.CompactForm;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code suffolk compact}. */
@Command(description = "Copy an index into a form that gives the same answers from far less room.")
public final class CompactCommand extends IndexCommand {
  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "The index to make, a folder.")
  Path output;

  @Option(names = "--force", description = "Replace an index that is there, even INDEX itself.")
  boolean force;

  @Mixin CompactForm form;

  @Option(
      names = "--with",
      split = ",",
      paramLabel = "PART",
      converter = BuildOptions.Parts.class,
      completionCandidates = BuildOptions.Parts.class,
      description = "Store these too, whatever INDEX has: ${COMPLETION-CANDIDATES}.")
  List<OptionalPart> parts = new ArrayList<>();

  @Mixin WorkOptions work;

  private CompactOptions options = CompactOptions.defaults();

  @Override
  public void checkArguments(Console console) {
    options = form.options();
  }

  @Override
  public void run(Index index, Console console) {
    Progress progress = work.progress(console);
    try (Index copy =
        index
            .compact()
            .options(options)
            .with(parts.toArray(new OptionalPart[0]))
            .resources(work.resources().withListener(progress))
            .force(force)
            .build(output)) {
      long bytes = copy.info().totalBytes();
      progress.note(
          String.format(
              Locale.ROOT,
              "built %s in %s: %d bytes, %.2f bits a symbol",
              output,
              progress.elapsed(),
              bytes,
              (double) Byte.SIZE * bytes / copy.symbols()));
    }
  }
}
