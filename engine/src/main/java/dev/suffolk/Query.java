package dev.suffolk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.engine.internal.search.documents.Terms;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.text.Utf8;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@link Index#search} looks for, and how many documents it returns. It is immutable. */
public final class Query {
  private static final long DEFAULT_TOP = 10;

  private final List<byte[]> terms;
  private final boolean byWords;
  private final long top;

  private Query(List<byte[]> terms, boolean byWords, long top) {
    this.terms = terms;
    this.byWords = byWords;
    this.top = top;
  }

  /** Asks for the best 10 documents for some substrings. A term given twice counts twice. */
  public static Query of(String... terms) {
    return of(Arrays.stream(terms).map(term -> Utf8.bytes(term)).toList());
  }

  /** Asks for the best 10 documents for some substrings. A term given twice counts twice. */
  public static Query of(List<byte[]> terms) {
    if (terms.isEmpty()) {
      throw new BadInputException("a search needs at least one term");
    }
    if (terms.stream().anyMatch(term -> term.length == 0)) {
      throw new BadInputException("a term is empty; give at least one byte");
    }
    return new Query(terms.stream().map(byte[]::clone).toList(), false, DEFAULT_TOP);
  }

  /** Returns the same query for the best {@code k} documents. */
  public Query withTop(long k) {
    return new Query(terms, byWords, requireTop(k));
  }

  /**
   * Returns the same query for the whole words in its terms, in any case, or again for the terms as
   * substrings. Words need an index with {@link OptionalPart#WORDS}.
   */
  public Query withWords(boolean words) {
    return new Query(terms, words, top);
  }

  static long requireTop(long k) {
    if (k < 0) {
      throw new IllegalArgumentException("the number of documents can't be negative: " + k);
    }
    return k;
  }

  Terms terms() {
    return new Terms(terms, byWords, top);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Query that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return "Query[terms=%s, words=%s, top=%s]"
        .formatted(terms.stream().map(term -> new String(term, UTF_8)).toList(), byWords, top);
  }

  private List<?> fields() {
    return List.of(terms.stream().map(ByteBuffer::wrap).toList(), byWords, top);
  }
}
