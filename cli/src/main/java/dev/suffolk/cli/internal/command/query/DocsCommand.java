package dev.suffolk.cli.internal.command.query;

import dev.suffolk.DocumentCount;
import dev.suffolk.FileCount;
import dev.suffolk.Index;
import dev.suffolk.InputFiles;
import dev.suffolk.LocateOptions;
import dev.suffolk.Resources;
import dev.suffolk.cli.internal.command.QueryCommand;
import dev.suffolk.cli.internal.command.write.SparseCommand;
import dev.suffolk.cli.internal.console.Console;
import dev.suffolk.cli.internal.console.Rows;
import dev.suffolk.cli.internal.options.HitOptions;
import dev.suffolk.cli.internal.options.JsonOption;
import dev.suffolk.cli.internal.options.NumberOption;
import dev.suffolk.cli.internal.options.WorkOptions;
import dev.suffolk.io.internal.input.text.Utf8;
import dev.suffolk.options.internal.Converters;
import dev.suffolk.options.internal.WrongCall;
import dev.suffolk.server.internal.definition.Member;
import dev.suffolk.server.internal.definition.Signature;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code suffolk docs}. */
@Command(
    description = {
      "List the documents that hold a pattern.",
      "Prints: name, occurrences. Documents come in their order, unless --top is given."
    })
public final class DocsCommand extends QueryCommand {
  @Parameters(index = "1", paramLabel = "PATTERN", description = "Bytes to find, as they are.")
  String pattern = "";

  @Option(
      names = "--top",
      paramLabel = "K",
      converter = Converters.WholeNumber.class,
      description = "Print the K documents that hold it most, the best first.")
  @Nullable Long top;

  @Option(names = "--count", description = "Print only how many documents hold it.")
  boolean count;

  @Option(names = "--names", description = "Print only the names of the documents.")
  boolean names;

  @Option(
      names = "--by-file",
      description = "Print input files in place of documents: file, occurrences.")
  boolean byFile;

  @Mixin HitOptions hit;
  @Mixin NumberOption number;
  @Mixin JsonOption json;
  @Mixin WorkOptions work;

  @Override
  public Signature signature() {
    return Signature.taking(
            "pattern",
            "top",
            "count",
            "names",
            "by-file",
            "both-strands",
            "iupac",
            "mismatches",
            "edits",
            "number")
        .giving(
            Members.NAME.sometimes(),
            Members.OCCURRENCES.sometimes(),
            Members.DOCUMENT.sometimes(),
            Member.integer("documents", "With count: how many hold it.").sometimes(),
            Member.text("file", "With by-file: the input file.").sometimes(),
            Member.integer("files", "With by-file and count: how many hold it.").sometimes());
  }

  @Override
  public void checkArguments(Console console) {
    hit.options();
    if (Stream.of(top != null, count, names).filter(given -> given).count() > 1) {
      throw new WrongCall("give at most one of --top, --count and --names");
    }
  }

  @Override
  public void run(Index index, Console console) {
    SparseCommand.remind(index, work.progress(console));
    byte[] bytes = Utf8.bytes(pattern);
    AbsentBytes.warn(index, AbsentBytes.Leniency.of(hit), List.of(bytes), console);
    Rows rows = json.rows(console);
    LocateOptions options = hit.options();
    Resources resources = work.resources().withListener(work.queryProgress(console));
    if (byFile) {
      printFiles(index.files(), index.listDocuments(bytes, options, resources), rows);
    } else if (count && hit.isPlain()) {
      rows.number("documents", index.countDocuments(bytes)).end();
    } else if (names && hit.isPlain()) {
      try (LongStream found = index.documentsWith(bytes)) {
        found.forEachOrdered(
            document -> end(document, rows.text("name", number.nameOf(index, document))));
      }
    } else {
      try (Stream<DocumentCount> found =
          top == null
              ? index.listDocuments(bytes, options, resources)
              : index.topDocuments(bytes, top, options, resources)) {
        if (count) {
          rows.number("documents", found.count()).end();
        } else {
          found.forEachOrdered(counted -> print(index, counted, rows));
        }
      }
    }
    console.status("");
  }

  private void printFiles(InputFiles files, Stream<DocumentCount> documents, Rows rows) {
    try (Stream<FileCount> found =
        top == null ? files.list(documents) : files.top(documents, top)) {
      if (count) {
        rows.number("files", found.count()).end();
        return;
      }
      found.forEachOrdered(
          file -> {
            rows.text("file", number.chosen ? Utf8.bytes("" + file.file()) : file.nameBytes());
            (names ? rows : rows.number("occurrences", file.occurrences())).end();
          });
    }
  }

  private void print(Index index, DocumentCount counted, Rows rows) {
    rows.text("name", number.nameOf(index, counted.document()));
    if (!names) {
      rows.number("occurrences", counted.occurrences());
    }
    end(counted.document(), rows);
  }

  private void end(long document, Rows rows) {
    if (json.chosen) {
      rows.number("document", document);
    }
    rows.end();
  }
}
