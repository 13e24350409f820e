package dev.suffolk.cli.internal.command.query;

import dev.suffolk.DocumentScore;
import dev.suffolk.Index;
import dev.suffolk.Query;
import dev.suffolk.Snippet;
import dev.suffolk.cli.internal.command.QueryCommand;
import dev.suffolk.cli.internal.console.Console;
import dev.suffolk.cli.internal.console.Rows;
import dev.suffolk.cli.internal.options.JsonOption;
import dev.suffolk.cli.internal.options.NumberOption;
import dev.suffolk.io.internal.input.text.Utf8;
import dev.suffolk.options.internal.Converters;
import dev.suffolk.options.internal.WrongCall;
import dev.suffolk.server.internal.definition.Member;
import dev.suffolk.server.internal.definition.Signature;
import dev.suffolk.server.internal.run.Refusal;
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
public final class SearchCommand extends QueryCommand {
  private static final int DECIMALS = 6;
  private static final long DEFAULT_CONTEXT = 40;
  private static final long MOST_CONTEXT = 1 << 16;
  private static final int MOST_SERVED_CHARACTERS = 4096;
  private static final long MOST_SERVED_CONTEXT = 1 << 19;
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

  @Mixin NumberOption number;
  @Mixin JsonOption json;

  @Override
  public Signature signature() {
    return Signature.taking("term", "top", "words", "snippets", "context", "number")
        .giving(
            Members.NAME,
            Member.number("score", "Its BM25 score."),
            Member.text("snippet", "With snippets: the terms in context.").sometimes(),
            Members.DOCUMENT);
  }

  @Override
  public void checkArguments(Console console) {
    if (context != null && !snippets) {
      throw new WrongCall("--context goes with --snippets");
    }
    if (context != null && context > MOST_CONTEXT) {
      throw new WrongCall("--context takes at most " + MOST_CONTEXT + " bytes");
    }
  }

  @Override
  public void checkRequest() {
    long characters = terms.stream().mapToLong(String::length).sum();
    if (characters > MOST_SERVED_CHARACTERS) {
      throw Refusal.tooLarge("the terms have more than " + MOST_SERVED_CHARACTERS + " characters");
    }
    long mostPassages = words ? characters : terms.size();
    if (context != null && context * mostPassages > MOST_SERVED_CONTEXT) {
      throw Refusal.tooLarge(
          "with these terms, context is at most " + MOST_SERVED_CONTEXT / mostPassages + " bytes");
    }
  }

  @Override
  public void run(Index index, Console console) {
    Query all = Query.of(terms.stream().map(Utf8::bytes).toList()).withWords(words);
    Query query = top == null ? all : all.withTop(top);
    Rows rows = json.rows(console);
    try (Stream<DocumentScore> found = index.search(query)) {
      found.forEachOrdered(scored -> print(index, query, scored, rows));
    }
    if (words) {
      warnOfUnspacedText(index, console);
    } else {
      AbsentBytes.warn(
          index, AbsentBytes.Leniency.NONE, terms.stream().map(Utf8::bytes).toList(), console);
    }
  }

  /** In a script without spaces a whole clause is one word, so a term is seldom found as one. */
  private void warnOfUnspacedText(Index index, Console console) {
    for (String term : terms) {
      if (term.codePoints().anyMatch(SearchCommand::isUnspaced) && !findsWord(index, term)) {
        console.warn(
            "'"
                + term
                + "' is no whole word here; search without --words finds text that has no spaces");
        return;
      }
    }
  }

  private static boolean isUnspaced(int point) {
    return point > 0x7F
        && switch (Character.UnicodeScript.of(point)) {
          case HAN, HIRAGANA, KATAKANA, THAI, LAO, KHMER, MYANMAR, TIBETAN -> true;
          default -> false;
        };
  }

  private static boolean findsWord(Index index, String term) {
    Query query = Query.of(List.of(Utf8.bytes(term))).withWords(true).withTop(1);
    try (Stream<DocumentScore> found = index.search(query)) {
      return found.findAny().isPresent();
    }
  }

  private void print(Index index, Query query, DocumentScore scored, Rows rows) {
    // Exact, as C's printf is; Java's own formatting rounds twice.
    BigDecimal score = new BigDecimal(scored.score()).setScale(DECIMALS, RoundingMode.HALF_EVEN);
    byte[] snippet = snippets ? snippet(index, query, scored.document()) : null;
    rows.text("name", number.nameOf(index, scored.document()))
        .literal("score", score.toPlainString());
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
