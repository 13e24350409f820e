package dev.suffolk.cli.internal.command.query;

import dev.suffolk.Index;
import dev.suffolk.cli.internal.console.Console;
import dev.suffolk.cli.internal.console.QueryProgress;
import dev.suffolk.cli.internal.options.HitOptions;
import dev.suffolk.error.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A query for the hits of patterns. */
abstract class PatternCommand extends BatchCommand {
  @Parameters(index = "1..*", paramLabel = "PATTERN", description = "Bytes to find, as they are.")
  List<String> patterns = new ArrayList<>();

  @Mixin HitOptions hit;

  PatternCommand() {
    super("pattern");
  }

  @Override
  final List<String> arguments() {
    return patterns;
  }

  @Override
  public void checkArguments(Console console) {
    hit.options();
    super.checkArguments(console);
  }

  /** Hands over lists of labels and of their patterns. */
  final void inBatches(
      Index index,
      Console console,
      QueryProgress progress,
      BiConsumer<List<byte[]>, List<byte[]>> query) {
    AbsentBytes absent = new AbsentBytes(index, AbsentBytes.Leniency.of(hit), console);
    int errors = hit.errors();
    inBatches(
        console,
        progress,
        (pattern, file) -> {
          // The library refuses it too, but can't name the line.
          if (file != null && pattern.length <= errors) {
            throw new BadInputException(
                "the pattern would match everywhere; allow fewer errors than its %s bytes"
                    .formatted(pattern.length));
          }
          absent.check(pattern, file);
        },
        query,
        null);
  }
}
