package dev.suffolk.cli.internal.command.query;

import dev.suffolk.Index;
import dev.suffolk.Match;
import dev.suffolk.MatchOptions;
import dev.suffolk.Resources;
import dev.suffolk.cli.internal.console.Console;
import dev.suffolk.cli.internal.console.QueryProgress;
import dev.suffolk.cli.internal.console.Rows;
import dev.suffolk.cli.internal.options.HitOptions;
import dev.suffolk.cli.internal.options.JsonOption;
import dev.suffolk.cli.internal.options.NumberOption;
import dev.suffolk.cli.internal.options.WorkOptions;
import dev.suffolk.memory.Segment;
import dev.suffolk.options.internal.Converters;
import dev.suffolk.options.internal.WrongCall;
import dev.suffolk.server.internal.definition.Member;
import dev.suffolk.server.internal.definition.Signature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code suffolk match}. */
@Command(
    description = {
      "List the longest parts of queries that occur exactly.",
      "Prints: query, start, end, occurrences, for each super-maximal exact match: a range of the"
          + " query that occurs, and lies within no longer such range."
    })
public final class MatchCommand extends BatchCommand {
  @Parameters(index = "1..*", paramLabel = "QUERY", description = "Bytes to match, as they are.")
  List<String> queries = new ArrayList<>();

  @Option(
      names = "--min-length",
      paramLabel = "L",
      converter = HitOptions.Count.class,
      description = "The fewest bytes of a match. Default: 19.")
  int minLength = MatchOptions.defaults().minLength();

  @Option(names = "--both-strands", description = "Let a range occur as its reverse complement.")
  boolean bothStrands;

  @Option(
      names = "--locate",
      paramLabel = "K",
      converter = Converters.WholeNumber.class,
      description = "Print a line for each of any K occurrences, with name, offset and strand.")
  @Nullable Long locate;

  @Option(
      names = "--coverage",
      description = "Print instead: query, length, and the bytes that lie in some match.")
  boolean coverage;

  @Mixin NumberOption number;
  @Mixin JsonOption json;
  @Mixin WorkOptions work;

  public MatchCommand() {
    super("query");
  }

  @Override
  List<String> arguments() {
    return queries;
  }

  @Override
  public Signature signature() {
    return Signature.taking("query", "min-length", "both-strands", "locate", "coverage", "number")
        .giving(
            Member.text("query", "The query."),
            Members.START.sometimes(),
            Members.END.sometimes(),
            Members.OCCURRENCES.sometimes(),
            Members.NAME.sometimes(),
            Member.integer("offset", "With locate: where in the document it starts.").sometimes(),
            Members.STRAND,
            Members.DOCUMENT.sometimes(),
            Member.integer("length", "With coverage: the query's bytes.").sometimes(),
            Member.integer("covered", "With coverage: those in some match.").sometimes());
  }

  @Override
  public void checkArguments(Console console) {
    if (minLength < 1 || (locate != null && locate < 1)) {
      throw new WrongCall((minLength < 1 ? "--min-length" : "--locate") + " must be 1 or more");
    }
    if (locate != null && coverage) {
      throw new WrongCall("give at most one of --locate and --coverage");
    }
    super.checkArguments(console);
  }

  @Override
  public void run(Index index, Console console) {
    MatchOptions options =
        MatchOptions.defaults().withMinLength(minLength).withBothStrands(bothStrands);
    QueryProgress progress = work.queryProgress(console);
    Resources resources = work.resources().withListener(progress);
    Rows rows = json.rows(console);
    inBatches(
        console,
        progress,
        (query, file) -> {},
        (labels, batch) ->
            print(
                index,
                index.matchAll(batch, options, resources),
                new InArrays(labels, batch),
                rows),
        (label, query) ->
            print(index, index.match(query, options, resources), new OffHeap(label, query), rows));
  }

  private void print(Index index, Stream<Match> matches, MatchPrinter.Queries batch, Rows rows) {
    try (matches) {
      MatchPrinter printer = new MatchPrinter(batch, rows);
      if (coverage) {
        printer.coverage(matches);
      } else if (locate == null) {
        matches.forEachOrdered(match -> printer.range(match).end());
      } else {
        MatchPlaces places = new MatchPlaces(index, batch, locate, bothStrands, work.resources());
        places.forEach(
            matches,
            (match, hit, offset) -> {
              printer.range(match).text("name", number.nameOf(index, hit)).number("offset", offset);
              rows.text("strand", Members.strandOf(hit));
              if (json.chosen) {
                rows.number("document", hit.document());
              }
              rows.end();
            });
      }
    }
  }

  private record InArrays(List<byte[]> labels, List<byte[]> contents)
      implements MatchPrinter.Queries {
    @Override
    public int length(int query) {
      return contents.get(query).length;
    }

    @Override
    public byte[] bytes(int query, int from, int to) {
      return Arrays.copyOfRange(contents.get(query), from, to);
    }
  }

  private record OffHeap(List<byte[]> labels, Segment content) implements MatchPrinter.Queries {
    OffHeap(byte[] label, Segment content) {
      this(List.of(label), content);
    }

    @Override
    public int length(int query) {
      return (int) content.size();
    }

    @Override
    public byte[] bytes(int query, int from, int to) {
      byte[] bytes = new byte[to - from];
      content.getBytes(from, bytes, 0, bytes.length);
      return bytes;
    }
  }
}
