package dev.suffolk.cli.internal.command.query;

import dev.suffolk.Hit;
import dev.suffolk.Index;
import dev.suffolk.LocateOptions;
import dev.suffolk.Resources;
import dev.suffolk.cli.internal.command.write.SparseCommand;
import dev.suffolk.cli.internal.console.Console;
import dev.suffolk.cli.internal.console.QueryProgress;
import dev.suffolk.cli.internal.console.Rows;
import dev.suffolk.cli.internal.options.JsonOption;
import dev.suffolk.cli.internal.options.NumberOption;
import dev.suffolk.cli.internal.options.WorkOptions;
import dev.suffolk.options.internal.Converters;
import dev.suffolk.options.internal.WrongCall;
import dev.suffolk.server.internal.definition.Member;
import dev.suffolk.server.internal.definition.Signature;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code suffolk locate}. */
@Command(
    description = {
      "List where patterns occur, as BED.",
      "Prints: name, start, end, pattern. Offsets count from 0, and the end is excluded.",
      "--both-strands, --mismatches and --edits add the columns score, which is the number of errors, and strand."
    })
public final class LocateCommand extends PatternCommand {
  @Option(
      names = "--limit",
      paramLabel = "K",
      converter = Converters.WholeNumber.class,
      description = "Print at most K hits of each pattern.")
  @Nullable Long limit;

  @Option(names = "--text", description = "Add the bytes that matched, on the pattern's strand.")
  boolean text;

  @Option(names = "--sam", description = "Print SAM, with a header and unmapped patterns.")
  boolean sam;

  @Mixin NumberOption number;
  @Mixin JsonOption json;
  @Mixin WorkOptions work;

  @Override
  public Signature signature() {
    return Signature.taking(
            "pattern", "limit", "both-strands", "iupac", "mismatches", "edits", "text", "number")
        .giving(
            Members.NAME,
            Members.START,
            Members.END,
            Members.PATTERN,
            Member.integer("score", "The number of errors.").sometimes(),
            Members.STRAND,
            Member.text("text", "The bytes that matched.").sometimes(),
            Members.DOCUMENT);
  }

  @Override
  public void checkArguments(Console console) {
    if (sam && (text || json.chosen)) {
      throw new WrongCall("--sam can't be combined with " + (text ? "--text" : "--json"));
    }
    super.checkArguments(console);
  }

  @Override
  public void run(Index index, Console console) {
    SparseCommand.remind(index, work.progress(console));
    LocateOptions unlimited = hit.options().withAlignments(text || sam);
    LocateOptions options = limit == null ? unlimited : unlimited.withLimit(limit);
    QueryProgress progress = work.queryProgress(console);
    Resources resources = work.resources().withListener(progress);
    Rows rows = json.rows(console);
    SamWriter records = sam ? new SamWriter(index, number, console.results()) : null;
    if (records != null) {
      records.header();
    }
    inBatches(
        index,
        console,
        progress,
        (labels, batch) -> {
          try (Stream<Hit> hits = index.locateAll(batch, options, resources)) {
            if (records == null) {
              hits.forEachOrdered(found -> print(index, found, labels.get(found.pattern()), rows));
            } else {
              records.print(labels, batch, hits.iterator());
            }
          }
        });
  }

  private void print(Index index, Hit found, byte[] label, Rows rows) {
    rows.text("name", number.nameOf(index, found));
    rows.number("start", found.start()).number("end", found.end()).text("pattern", label);
    if (hit.bothStrands || hit.countsErrors()) {
      rows.number("score", found.errors()).text("strand", Members.strandOf(found));
    }
    if (text) {
      rows.text("text", found.text());
    }
    if (json.chosen) {
      rows.number("document", found.document());
    }
    rows.end();
  }
}
