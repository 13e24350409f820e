package dev.suffolk.cli.internal.command.write;

import dev.suffolk.Index;
import dev.suffolk.IndexBuilder;
import dev.suffolk.SparseOptions;
import dev.suffolk.cli.internal.command.Subcommand;
import dev.suffolk.cli.internal.console.Console;
import dev.suffolk.cli.internal.console.Progress;
import dev.suffolk.cli.internal.options.CollectionOptions;
import dev.suffolk.cli.internal.options.WorkOptions;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.text.Utf8;
import dev.suffolk.options.internal.Choices;
import dev.suffolk.options.internal.Converters;
import dev.suffolk.options.internal.WrongCall;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code suffolk sparse}. */
@Command(
    description = {
      "Build an index of chosen positions only, in little memory.",
      "Give one of --every, --word-starts, --motif and --positions."
    })
public final class SparseCommand extends Subcommand {
  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "INDEX",
      description = "The index to make, a folder.")
  Path output;

  @Option(
      names = "--every",
      paramLabel = "K",
      converter = Converters.WholeNumber.class,
      description = "Offsets 0, K, 2K and so on in each document.")
  @Nullable Long every;

  @Option(
      names = "--word-starts",
      description = "Each ASCII letter, digit or non-ASCII byte that doesn't follow one.")
  boolean wordStarts;

  @Option(names = "--motif", paramLabel = "P", description = "Each occurrence of P.")
  @Nullable String motif;

  @Option(
      names = "--positions",
      paramLabel = "FILE",
      description = "A name and an offset a line, or the starts of BED; - for standard input.")
  @Nullable String positions;

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      converter = Kinds.class,
      completionCandidates = Kinds.class,
      description = "${COMPLETION-CANDIDATES}. Default: array.")
  SparseOptions.Kind kind = SparseOptions.Kind.ARRAY;

  @Option(
      names = "--verify",
      negatable = true,
      defaultValue = "true",
      fallbackValue = "true",
      description = "Prove the result, as by default, or trust the fingerprints.")
  boolean verify;

  @Option(names = "--seed", paramLabel = "N", description = "Of the fingerprints. Default: random.")
  @Nullable Long seed;

  @Option(names = "--force", description = "Replace an index that is there.")
  boolean force;

  @Mixin CollectionOptions collection;
  @Mixin WorkOptions work;

  /** The values of --kind. */
  static final class Kinds extends Choices<SparseOptions.Kind> {
    Kinds() {
      super(SparseOptions.Kind.class);
    }
  }

  /** Tells the user of a sparse index that a query's answers are partial. */
  public static void remind(Index index, Progress progress) {
    index
        .info()
        .sparsePositions()
        .ifPresent(
            count ->
                progress.note(
                    "this index is sparse: it finds only the occurrences that start at its "
                        + count
                        + (count == 1 ? " indexed position" : " indexed positions")));
  }

  @Override
  public void run(Console console) {
    SparseOptions options = selection(console).withKind(kind).withVerification(verify);
    Progress progress = work.progress(console);
    IndexBuilder builder =
        collection.builder(console).resources(work.resources().withListener(progress)).force(force);
    try (Index index =
        builder.buildSparse(output, seed == null ? options : options.withSeed(seed))) {
      long count = index.info().sparsePositions().orElseThrow();
      String size = count + " of " + index.symbols() + " positions";
      progress.note("built " + output + " in " + progress.elapsed() + ": " + size);
    }
  }

  private SparseOptions selection(Console console) {
    long given = Stream.of(every, motif, positions).filter(Objects::nonNull).count();
    if (given + (wordStarts ? 1 : 0) != 1) {
      throw new WrongCall("give exactly one of --every, --word-starts, --motif and --positions");
    }
    if (every != null) {
      if (every == 0) {
        throw new WrongCall("--every must be at least 1");
      }
      return SparseOptions.every(every);
    }
    if (motif != null) {
      return SparseOptions.motif(Utf8.bytes(motif));
    }
    if (positions == null) {
      return SparseOptions.wordStarts();
    }
    Input input = console.input(positions);
    return input instanceof Input.OfStream stream
        ? SparseOptions.positions(stream.name(), stream.stream())
        : SparseOptions.positions(((Input.OfPath) input).path());
  }
}
