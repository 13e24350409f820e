package dev.suffolk.cli.internal;

import dev.suffolk.DocumentScore;
import dev.suffolk.Index;
import dev.suffolk.Query;
import dev.suffolk.Snippet;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code suffolk search}. */
@Command(
    description = {
      "Find the documents that best match some terms, by BM25.",
      "Prints: name, score. The best come first."
    })
final class SearchCommand extends IndexCommand {
  private static final int DECIMALS = 6;
  private static final long DEFAULT_CONTEXT = 40;
  private static final long MOST_CONTEXT = 1 << 16;
  private static final byte[] GAP = {'.', '.', '.'};

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "TERM",
      description = "Any substring or phrase. One given twice counts twice.")
  List<String> terms = new ArrayList<>();

  @Option(
      names = "--top",
      paramLabel = "K",
      converter = Converters.WholeNumber.class,
      description = "Print the best K documents. Default: 10.")
  @Nullable Long top;

  @Option(
      names = "--words",
      description = "Match whole words in any case. The index must be built --with words.")
  boolean words;

  @Option(names = "--snippets", description = "Add a column that shows the terms in context.")
  boolean snippets;

  @Option(
      names = "--context",
      paramLabel = "BYTES",
      converter = Converters.WholeNumber.class,
      description = "With --snippets: the bytes on each side of a term. Default: 40.")
  @Nullable Long context;

  @Mixin JsonOption json;

  @Override
  void checkArguments(Console console) {
    if (context != null && !snippets) {
      throw new WrongCall("--context goes with --snippets");
    }
    if (context != null && context > MOST_CONTEXT) {
      throw new WrongCall("--context takes at most " + MOST_CONTEXT + " bytes");
    }
  }

  @Override
  void run(Index index, Console console) {
    Query all = Query.of(terms.stream().map(Arguments::bytes).toList()).withWords(words);
    Query query = top == null ? all : all.withTop(top);
    Rows rows = json.rows(console);
    try (Stream<DocumentScore> found = index.search(query)) {
      found.forEachOrdered(scored -> print(index, query, scored, rows));
    }
  }

  private void print(Index index, Query query, DocumentScore scored, Rows rows) {
    // Exact, as C's printf is; Java's own formatting rounds twice.
    BigDecimal score = new BigDecimal(scored.score()).setScale(DECIMALS, RoundingMode.HALF_EVEN);
    byte[] snippet = snippets ? snippet(index, query, scored.document()) : null;
    rows.text("name", scored.nameBytes()).literal("score", score.toPlainString());
    if (snippet != null) {
      rows.text("snippet", snippet);
    }
    if (json.chosen) {
      rows.number("document", scored.document());
    }
    rows.end();
  }

  /** Joins the passages, with dots wherever some of the document is left out. */
  private byte[] snippet(Index index, Query query, long document) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    long end = 0;
    int bytes = (int) (context == null ? DEFAULT_CONTEXT : context);
    for (Snippet passage : index.snippets(query, document, bytes)) {
      if (passage.start() > end) {
        text.writeBytes(GAP);
      }
      text.writeBytes(passage.bytes());
      end = passage.end();
    }
    if (end < index.length(document)) {
      text.writeBytes(GAP);
    }
    return text.toByteArray();
  }
}
