package dev.suffolk.cli.internal.command.write;

import dev.suffolk.Resources;
import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.cli.internal.command.Subcommand;
import dev.suffolk.cli.internal.console.Console;
import dev.suffolk.cli.internal.options.WorkOptions;
import dev.suffolk.engine.internal.search.export.ForeignArrays;
import dev.suffolk.io.internal.output.OutputFile;
import dev.suffolk.options.internal.BuildOptions;
import dev.suffolk.options.internal.WrongCall;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code suffolk da}. */
@Command(
    description = {
      "Compute the document array from another tool's text and suffix array.",
      "Arrays are little-endian, with no header. Neither input is ever changed."
    })
public final class DaCommand extends Subcommand {
  private static final int HIGHEST_BYTE = 255;

  @Parameters(index = "0", paramLabel = "TEXT", description = "The bytes that were sorted.")
  Path text;

  @Parameters(index = "1", paramLabel = "SA", description = "4 or 8 bytes for each of them.")
  Path sa;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DA",
      description = "The file to write, 4 bytes an entry unless 8 are needed.")
  Path output;

  @Option(names = "--force", description = "Replace a file that is there.")
  boolean force;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      converter = BuildOptions.Methods.class,
      completionCandidates = BuildOptions.Methods.class,
      description = "${COMPLETION-CANDIDATES}. Default: lookup.")
  DocumentArrayMethod method = DocumentArrayMethod.LOOKUP;

  @Option(
      names = "--plain-sa",
      description = "Separators were sorted as equal symbols, as libdivsufsort does.")
  boolean plain;

  @Option(
      names = "--separator",
      paramLabel = "BYTE",
      description = "0 to 255. Default: 1. libsais uses 0, and gsufsort's .str file 10.")
  int separator = 1;

  @Mixin WorkOptions work;

  @Override
  public void run(Console console) {
    if (separator < 0 || separator > HIGHEST_BYTE) {
      throw new WrongCall("--separator must be from 0 to " + HIGHEST_BYTE);
    }

    ForeignArrays arrays = new ForeignArrays(text, sa, separator, plain);
    if (output.toString().equals("-")) {
      arrays.writeDocumentArray(method, console.results(), work.resources());
      return;
    }
    Resources resources = work.resources().withListener(work.progress(console));
    OutputFile.write(
        output, force, List.of(text, sa), out -> arrays.writeDocumentArray(method, out, resources));
  }
}
