package dev.suffolk.cli.internal.command.write;

import dev.suffolk.Index;
import dev.suffolk.IndexMerger;
import dev.suffolk.OptionalPart;
import dev.suffolk.cli.internal.command.Subcommand;
import dev.suffolk.cli.internal.console.Console;
import dev.suffolk.cli.internal.console.Progress;
import dev.suffolk.cli.internal.options.WorkOptions;
import dev.suffolk.options.internal.BuildOptions;
import dev.suffolk.options.internal.CompactForm;
import dev.suffolk.options.internal.Converters;
import dev.suffolk.options.internal.WrongCall;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code suffolk merge}. */
@Command(description = "Make one index of the documents of several, without sorting them again.")
public final class MergeCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "INDEX",
      description = "Full or compact indexes, or shard sets, in the order of their documents.")
  List<Path> indexes = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "The index to make, a folder.")
  Path output;

  @Option(
      names = "--force",
      description =
          "Replace an index that is there. If that is an INDEX, its kind, parts and sharding stay.")
  boolean force;

  @Option(
      names = "--with",
      split = ",",
      paramLabel = "PART",
      converter = BuildOptions.Parts.class,
      completionCandidates = BuildOptions.Parts.class,
      description = "Store these too, whatever the indexes have: ${COMPLETION-CANDIDATES}.")
  List<OptionalPart> parts = new ArrayList<>();

  @Option(names = "--no-da", description = "Leave the document array out.")
  boolean noDocumentArray;

  @Option(names = "--compact", description = "Make it compact, shaped by the next options.")
  boolean compact;

  @Mixin CompactForm form;

  @Option(
      names = "--shard-size",
      paramLabel = "SYMBOLS",
      converter = Converters.Size.class,
      description = "Make a folder of shards of about this size.")
  @Nullable Long shardSize;

  @Option(names = "--no-shards", description = "Make one index, even in place of a shard set.")
  boolean noShards;

  @Mixin WorkOptions work;

  @Override
  public void run(Console console) {
    Progress progress = work.progress(console);
    IndexMerger merger =
        IndexMerger.of(indexes)
            .with(parts.toArray(new OptionalPart[0]))
            .resources(work.resources().withListener(progress))
            .force(force);
    if (form.isCompact(compact) && form.isGiven()) {
      merger.compact(form.options());
    } else if (compact || form.isGiven()) {
      merger.compact(compact);
    }
    if (noDocumentArray) {
      merger.storeDocumentArray(false);
    }
    if (shardSize != null && noShards) {
      throw new WrongCall("--shard-size and --no-shards exclude each other");
    }
    if (shardSize != null) {
      merger.shardSize(shardSize);
    } else if (noShards) {
      merger.withoutShards();
    }
    try (Index index = merger.build(output)) {
      String size = index.documents() + " documents, " + index.symbols() + " symbols";
      progress.note("merged into " + output + " in " + progress.elapsed() + ": " + size);
    }
  }
}
