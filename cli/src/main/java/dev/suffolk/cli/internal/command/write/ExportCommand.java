package dev.suffolk.cli.internal.command.write;

import dev.suffolk.ExportFormat;
import dev.suffolk.Index;
import dev.suffolk.IndexArray;
import dev.suffolk.Resources;
import dev.suffolk.cli.internal.command.IndexCommand;
import dev.suffolk.cli.internal.console.Console;
import dev.suffolk.cli.internal.options.WorkOptions;
import dev.suffolk.io.internal.output.OutputFile;
import dev.suffolk.options.internal.Choices;
import dev.suffolk.options.internal.WrongCall;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code suffolk export}. */
@Command(
    description = {
      "Write an array, the BWT or the text for other tools.",
      "Integers are little-endian, with no header. In bwt and text, a separator is 1 and the end 0."
    })
public final class ExportCommand extends IndexCommand {
  @Parameters(
      index = "1",
      paramLabel = "ARRAY",
      converter = ArrayNames.class,
      completionCandidates = ArrayNames.class,
      description = "${COMPLETION-CANDIDATES}.")
  IndexArray array;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "Compressed if it ends with .gz, .lz4, .zst, .xz or the like. Default: standard output.")
  @Nullable Path output;

  @Option(names = "--force", description = "Replace a file that is there.")
  boolean force;

  @Option(
      names = "--bytes",
      paramLabel = "4|8",
      description = "Of an entry. Default: 4, unless 8 are needed.")
  @Nullable Integer bytes;

  @Option(names = "--decimal", description = "Print one number a line.")
  boolean decimal;

  @Mixin WorkOptions work;

  /** The values of ARRAY. */
  static final class ArrayNames extends Choices<IndexArray> {
    ArrayNames() {
      super(IndexArray.class);
    }
  }

  @Override
  public void checkArguments(Console console) {
    if (bytes != null && decimal) {
      throw new WrongCall("--bytes and --decimal exclude each other");
    }
    if (bytes != null && bytes != Integer.BYTES && bytes != Long.BYTES) {
      throw new WrongCall("--bytes must be 4 or 8");
    }
    if ((bytes != null || decimal) && (array == IndexArray.BWT || array == IndexArray.TEXT)) {
      throw new WrongCall("bwt and text are bytes, so --bytes and --decimal don't apply");
    }
  }

  @Override
  public void run(Index index, Console console) {
    if (output == null || output.toString().equals("-")) {
      // Progress would mix with the output, or outlast its reader.
      index.export(array, format(), console.results(), work.resources());
      return;
    }

    Resources resources = work.resources().withListener(work.progress(console));
    OutputFile.write(
        output, force, List.of(path), out -> index.export(array, format(), out, resources));
  }

  private ExportFormat format() {
    if (bytes == null) {
      return decimal ? ExportFormat.DECIMAL : ExportFormat.BINARY;
    }
    return bytes == Integer.BYTES ? ExportFormat.BINARY_32 : ExportFormat.BINARY_64;
  }
}
