package dev.suffolk.engine.internal.collection;

import dev.suffolk.IndexArray;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.store.StoredIndex;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What every kind of index knows of its collection. */
public record Catalog(
    long symbols,
    long documents,
    Alphabet alphabet,
    Boundaries boundaries,
    Names names,
    @Nullable FileTable files) {
  /** The longest text. It leaves room for sizes in bytes and for a strand bit beside a position. */
  public static final long MAX_SYMBOLS = 1L << 48;

  // The first field of the boundaries' and the names' parts.
  static final long PLAIN_ENCODING = 0;
  static final long COMPACT_ENCODING = 1;

  private static final String SYMBOLS = "symbols";
  private static final String DOCUMENTS = "documents";

  public static Catalog read(StoredIndex stored) {
    long symbols = symbolsOf(stored);
    long documents = documentsOf(stored);
    return new Catalog(
        symbols,
        documents,
        Alphabet.read(stored),
        new Boundaries(stored.part(Boundaries.PART), documents, symbols),
        new Names(stored.part(Names.PART), documents),
        FileTable.read(stored, documents));
  }

  /** Returns the name of the file that stores an array as it is. */
  public static String fileOf(IndexArray array) {
    return array.name().toLowerCase(Locale.ROOT);
  }

  /** Refuses a text of too many symbols, its terminator counted. */
  public static void requireWithinLimit(long symbols) {
    if (symbols > MAX_SYMBOLS) {
      throw new BadInputException("the input is past the limit of 2^48 symbols");
    }
  }

  public static long symbolsOf(StoredIndex stored) {
    return stored.property(SYMBOLS, 2, MAX_SYMBOLS);
  }

  public static long documentsOf(StoredIndex stored) {
    return stored.property(DOCUMENTS, 1, symbolsOf(stored) - 1);
  }

  /** Returns the manifest's properties for a collection. A kind of index may add its own. */
  public static Map<String, Long> properties(long symbols, long documents, Alphabet alphabet) {
    Map<String, Long> properties = new HashMap<>();
    properties.put(SYMBOLS, symbols);
    properties.put(DOCUMENTS, documents);
    alphabet.addTo(properties);
    return properties;
  }

  public static boolean readsAsCompact(PartReader part) {
    return part.readLong(PLAIN_ENCODING, COMPACT_ENCODING) == COMPACT_ENCODING;
  }

  /** Returns a number that a user gave, if it is a document's. */
  public long requireDocument(long document) {
    return requireDocument(document, documents);
  }

  /** Does the same for a collection of some documents. */
  public static long requireDocument(long document, long documents) {
    if (document < 0 || document >= documents) {
      throw new BadInputException(
          "there is no document " + document + "; numbers run from 0 to " + (documents - 1));
    }
    return document;
  }

  /** Returns the parts that hold an index's catalog. */
  public static PartReader[] parts(StoredIndex stored) {
    return Stream.of(Boundaries.PART, Names.PART, FileTable.PART)
        .filter(stored::has)
        .map(stored::part)
        .toArray(PartReader[]::new);
  }

  /** Proves that the documents tile the text, and that each has a name. */
  public void verify() {
    boundaries.verify();
    names.verify();
    if (files != null) {
      files.verify();
    }
  }
}
