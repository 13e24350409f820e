package dev.suffolk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.collection.NameLookup;
import dev.suffolk.engine.internal.index.Backend;
import dev.suffolk.engine.internal.index.FileList;
import dev.suffolk.engine.internal.index.Kinds;
import dev.suffolk.engine.internal.index.PatternQueries;
import dev.suffolk.engine.internal.index.ResultSpliterator;
import dev.suffolk.engine.internal.index.ShardSet;
import dev.suffolk.engine.internal.index.SingleIndex;
import dev.suffolk.engine.internal.index.repeats.RepeatSpliterator;
import dev.suffolk.engine.internal.index.shardset.IndexFolder;
import dev.suffolk.engine.internal.index.shardset.ShardTable;
import dev.suffolk.engine.internal.job.Callbacks;
import dev.suffolk.engine.internal.job.CloseGuard;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.score.TopK;
import dev.suffolk.engine.internal.search.documents.Passages;
import dev.suffolk.engine.internal.search.exact.Shard;
import dev.suffolk.engine.internal.search.export.Extraction;
import dev.suffolk.engine.internal.search.export.ReverseStrand;
import dev.suffolk.engine.internal.search.matches.QueryText;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.source.Region;
import dev.suffolk.io.internal.input.text.Utf8;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Segment;
import dev.suffolk.tree.SuffixTree;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A stored index of a collection of documents, open for queries.
 *
 * <p>It is immutable and serves any number of threads. Documents are numbered from 0, offsets count
 * bytes from 0, and ranges are half-open. Strings stand for their UTF-8 bytes.
 *
 * <p>A wrong request, such as an empty pattern, throws {@link BadInputException}; damaged files
 * {@link dev.suffolk.error.CorruptIndexException}; a query after {@link #close} {@link
 * IllegalStateException}; and a failure of the caller's own stream {@link
 * java.io.UncheckedIOException}. A long query ends with {@link
 * java.util.concurrent.CancellationException} when its thread is interrupted.
 */
public final class Index implements AutoCloseable {
  private static final Resources ONE_THREAD = Resources.defaults().withThreads(1);

  private final CloseGuard guard;
  private final IndexFolder files;
  private final long documents;
  private final Backend backend;
  private final NameLookup lookup;
  private final Alphabet alphabet;
  private final PatternQueries queries;

  private Index(Arena arena, Path folder) {
    this.guard = new CloseGuard(arena, folder);
    this.files = IndexFolder.open(arena, folder, Kinds::open);
    this.documents = Catalog.documentsOf(files.stored());
    ShardTable table = files.table();
    this.backend =
        table == null
            ? new SingleIndex(guard, files.members().get(0), folder)
            : new ShardSet(guard, table, files.members(), folder);
    this.lookup = new NameLookup(arena, documents, backend::name);
    this.alphabet = Alphabet.read(files.stored());
    this.queries =
        new PatternQueries(guard, backend, Shard.allOf(files.members(), arena), Hit::new, Hit::new);
  }

  /** Starts the description of a new index. */
  public static IndexBuilder builder() {
    return new IndexBuilder();
  }

  /**
   * Opens an index, in the same time at any size, or for a shard set in that time a shard. It keeps
   * its answers if its folder is replaced.
   *
   * @throws dev.suffolk.error.IndexTooNewException if a later release wrote it
   */
  public static Index open(Path folder) {
    Arena arena = new Arena();
    try {
      return new Index(arena, folder);
    } catch (RuntimeException | Error failure) {
      arena.close();
      throw failure;
    }
  }

  /** Returns the number of documents. */
  public long documents() {
    guard.requireOpen();
    return documents;
  }

  /**
   * Returns the files that the documents came from.
   *
   * @throws BadInputException if the first release built the index, or a document came from no file
   */
  public InputFiles files() {
    return guard.call(
        () ->
            new InputFiles(
                guard, new FileList(files.stored().folder(), files.members()), documents));
  }

  /** Returns the text's length: all bytes, a separator for each document, and the terminator. */
  public long symbols() {
    guard.requireOpen();
    return Catalog.symbolsOf(files.stored());
  }

  /** Tells whether documents and patterns have their ASCII letters folded to upper case. */
  public boolean foldsCase() {
    guard.requireOpen();
    return alphabet.foldsCase();
  }

  /** Tells whether a byte occurs anywhere in the documents. Unlike a pattern, it isn't folded. */
  public boolean holds(byte value) {
    guard.requireOpen();
    return alphabet.contains(value);
  }

  /** Describes the index and its parts. */
  public IndexInfo info() {
    return guard.call(() -> new IndexInfo(files));
  }

  /** Returns a document's name. */
  public String name(long document) {
    return new String(nameBytes(document), UTF_8);
  }

  /** Returns a document's name as it is stored, which need not be valid UTF-8. */
  public byte[] nameBytes(long document) {
    return guard.call(() -> backend.name(requireDocument(document)));
  }

  /** Returns how many bytes a document has. */
  public long length(long document) {
    return guard.call(() -> backend.length(requireDocument(document)));
  }

  /** Returns the number of the document with a name. There must be exactly one. */
  public long document(String name) {
    return document(Utf8.bytes(name));
  }

  /** Returns the number of the document with a name. There must be exactly one. */
  public long document(byte[] name) {
    return guard.call(() -> lookup.only(name));
  }

  /** Returns the numbers of the first {@code most} documents with a name, in order. */
  public long[] documentsNamed(String name, int most) {
    return documentsNamed(Utf8.bytes(name), most);
  }

  /** Returns the numbers of the first {@code most} documents with a name, in order. */
  public long[] documentsNamed(byte[] name, int most) {
    return guard.call(() -> lookup.find(name, most));
  }

  /** Returns how often a pattern occurs. Occurrences may overlap, and never span documents. */
  public long count(String pattern) {
    return count(Utf8.bytes(pattern));
  }

  /** Returns how often a pattern occurs. Occurrences may overlap, and never span documents. */
  public long count(byte[] pattern) {
    return guard.call(() -> backend.count(pattern));
  }

  /** Returns the count of each pattern. It is several times as fast as one call for each. */
  public long[] countAll(List<byte[]> patterns, Resources resources) {
    return guard.call(() -> backend.countAll(patterns, resources.threads()));
  }

  /** Returns how many hits {@link #locate(String, LocateOptions)} would return. */
  public long count(String pattern, LocateOptions options) {
    return count(Utf8.bytes(pattern), options);
  }

  /** Returns how many hits {@link #locate(byte[], LocateOptions)} would return. */
  public long count(byte[] pattern, LocateOptions options) {
    return countAll(List.of(pattern), options, ONE_THREAD)[0];
  }

  /** Returns how many hits {@link #locateAll} would return for each pattern. */
  public long[] countAll(List<byte[]> patterns, LocateOptions options, Resources resources) {
    return queries.count(patterns, options, resources);
  }

  /** Returns every hit of a pattern, by document and then by start. */
  public Stream<Hit> locate(String pattern) {
    return locate(Utf8.bytes(pattern));
  }

  /** Returns every hit of a pattern, by document and then by start. */
  public Stream<Hit> locate(byte[] pattern) {
    return locate(pattern, LocateOptions.defaults());
  }

  /** Returns hits of a pattern, as {@link #locate(byte[], LocateOptions)} does. */
  public Stream<Hit> locate(String pattern, LocateOptions options) {
    return locate(Utf8.bytes(pattern), options);
  }

  /**
   * Returns hits of a pattern, by document, start and end, and the forward strand first.
   *
   * <p>Many hits are sorted off the heap. That memory is freed when the stream ends or is closed,
   * and otherwise only by the garbage collector.
   */
  public Stream<Hit> locate(byte[] pattern, LocateOptions options) {
    return locateAll(List.of(pattern), options, ONE_THREAD);
  }

  /** Returns the hits of each pattern in turn, as {@link #locate(byte[], LocateOptions)} would. */
  public Stream<Hit> locateAll(List<byte[]> patterns, LocateOptions options, Resources resources) {
    return queries.locate(patterns, options, resources);
  }

  /** Returns the documents that hold a pattern, in order, each with its occurrences. */
  public Stream<DocumentCount> listDocuments(String pattern) {
    return listDocuments(Utf8.bytes(pattern));
  }

  /** Returns the documents that hold a pattern, in order, each with its occurrences. */
  public Stream<DocumentCount> listDocuments(byte[] pattern) {
    return backend.list(pattern, true, this::counted);
  }

  /** Returns the documents in which a pattern has hits, in order, each with its count of hits. */
  public Stream<DocumentCount> listDocuments(
      String pattern, LocateOptions options, Resources resources) {
    return listDocuments(Utf8.bytes(pattern), options, resources);
  }

  /** Returns the documents in which a pattern has hits, in order, each with its count of hits. */
  public Stream<DocumentCount> listDocuments(
      byte[] pattern, LocateOptions options, Resources resources) {
    return queries.list(pattern, options, resources, this::counted);
  }

  /** Returns the numbers of the documents that hold a pattern, in order. */
  public LongStream documentsWith(String pattern) {
    return documentsWith(Utf8.bytes(pattern));
  }

  /** Returns the numbers of the documents that hold a pattern, in order. */
  public LongStream documentsWith(byte[] pattern) {
    return backend.list(pattern, false, (document, value) -> document).mapToLong(Long::longValue);
  }

  /** Returns how many documents hold a pattern. */
  public long countDocuments(String pattern) {
    return countDocuments(Utf8.bytes(pattern));
  }

  /** Returns how many documents hold a pattern. */
  public long countDocuments(byte[] pattern) {
    return countDocuments(pattern, 0, documents);
  }

  /** Returns how many of the documents in {@code [from, to)} hold a pattern. */
  public long countDocuments(String pattern, long from, long to) {
    return countDocuments(Utf8.bytes(pattern), from, to);
  }

  /** Returns how many of the documents in {@code [from, to)} hold a pattern. */
  public long countDocuments(byte[] pattern, long from, long to) {
    if (from < 0 || from > to || to > documents) {
      throw new BadInputException(
          "%s to %s is not a range of the %s documents".formatted(from, to, documents));
    }
    return guard.call(() -> backend.countDocuments(pattern, from, to));
  }

  /** Returns the k documents that hold a pattern most. Ties go to the lower number. */
  public Stream<DocumentCount> topDocuments(String pattern, long k) {
    return topDocuments(Utf8.bytes(pattern), k);
  }

  /** Returns the k documents that hold a pattern most. Ties go to the lower number. */
  public Stream<DocumentCount> topDocuments(byte[] pattern, long k) {
    Query.requireTop(k);
    return ResultSpliterator.stream(guard, arena -> backend.top(pattern, k, arena), this::counted);
  }

  /** Returns the k documents in which a pattern has most hits. Ties go to the lower number. */
  public Stream<DocumentCount> topDocuments(
      String pattern, long k, LocateOptions options, Resources resources) {
    return topDocuments(Utf8.bytes(pattern), k, options, resources);
  }

  /** Returns the k documents in which a pattern has most hits. Ties go to the lower number. */
  public Stream<DocumentCount> topDocuments(
      byte[] pattern, long k, LocateOptions options, Resources resources) {
    Query.requireTop(k);
    return ResultSpliterator.stream(
        guard, arena -> queries.top(pattern, k, options, resources, arena), this::counted);
  }

  /** Returns the matches of a query, as {@link #match(byte[], MatchOptions)} does. */
  public Stream<Match> match(String query, MatchOptions options) {
    return match(Utf8.bytes(query), options);
  }

  /**
   * Returns the super-maximal exact matches of a query, by start: the ranges of it that occur in
   * the collection, and lie within no longer such range.
   */
  public Stream<Match> match(byte[] query, MatchOptions options) {
    return matchAll(List.of(query), options, ONE_THREAD);
  }

  /**
   * Returns the matches of a query that is off the heap, such as a chromosome, of less than 2 GiB.
   * It must stay as it is, and its arena open, until the stream ends.
   */
  public Stream<Match> match(Segment query, MatchOptions options, Resources resources) {
    return queries.match(List.of(QueryText.of(query)), options, resources, Match::new);
  }

  /**
   * Returns the matches of each query in turn, as {@link #match} would. The queries are not copied,
   * and must stay as they are until the stream ends.
   */
  public Stream<Match> matchAll(List<byte[]> list, MatchOptions options, Resources resources) {
    return queries.match(list.stream().map(QueryText::of).toList(), options, resources, Match::new);
  }

  /** Returns the best documents by BM25, the best first. Ties go to the lower number. */
  public Stream<DocumentScore> search(Query query) {
    return ResultSpliterator.stream(
        guard,
        arena -> backend.best(query.terms(), arena),
        (document, key) -> new DocumentScore(document, backend.name(document), TopK.scoreOf(key)));
  }

  /**
   * Returns the passages around the first occurrence of each term in a document, in order, with
   * {@code context} bytes on each side. Passages that touch are joined.
   */
  public List<Snippet> snippets(Query query, long document, int context) {
    Passages.requireContext(context);
    return guard
        .call(() -> backend.snippets(query.terms(), requireDocument(document), context))
        .stream()
        .map(passage -> new Snippet(passage.start(), passage.bytes()))
        .toList();
  }

  /** Returns a whole document. */
  public byte[] extract(long document) {
    return extract(document, 0, length(document));
  }

  /** Returns the bytes in {@code [start, end)} of a document. */
  public byte[] extract(long document, long start, long end) {
    return backend.extraction(requireDocument(document), start, end).toArray();
  }

  /** Writes the bytes in {@code [start, end)} of a document, however many they are. */
  public void extract(long document, long start, long end, OutputStream out) {
    backend.extraction(requireDocument(document), start, end).writeTo(out);
  }

  /**
   * Returns a region as samtools writes it, such as {@code chr1:1,001-2,000}: from 1, with the end
   * included, and cut short where the document ends. A document's own name stands for all of it.
   */
  public byte[] extractRegion(String region) {
    Region parsed = Region.parse(Utf8.bytes(region), name -> documentsNamed(name, 1).length > 0);
    long document = document(parsed.name());
    return extract(document, parsed.start(length(document)), parsed.end(length(document)));
  }

  /** Writes the reverse complement of the bytes in {@code [start, end)} of a document. */
  public void extractReverseComplement(long document, long start, long end, OutputStream out) {
    Extraction range = backend.extraction(requireDocument(document), start, end);
    Extraction whole = backend.extraction(document, 0, length(document));
    new ReverseStrand(whole, alphabet).write(range, out);
  }

  /** Returns the repeats, as {@link #repeats(RepeatOptions, Resources)} does. */
  public Stream<Repeat> repeats(RepeatOptions options) {
    return repeats(options, Resources.defaults());
  }

  /**
   * Returns the union of the repeated windows, as ranges by document and then by start. Ranges that
   * touch are joined. A sparse index is refused.
   *
   * <p>It reads the whole index before it returns, and needs temporary files. The stream holds a
   * bit for each symbol until it ends or is closed.
   */
  public Stream<Repeat> repeats(RepeatOptions options, Resources resources) {
    return RepeatSpliterator.stream(
        guard, files.members(), files.stored().folder(), options.windows(), resources, Repeat::new);
  }

  /** Returns the suffix tree of the indexed suffixes, which the caller closes. */
  public SuffixTree suffixTree() {
    return suffixTree(Resources.defaults());
  }

  /**
   * Returns the suffix tree, in linear time. It holds a fifteenth of the LCP array, and all of that
   * and of the suffix array if the index doesn't store them. A position heap has none, nor has a
   * shard set.
   */
  public SuffixTree suffixTree(Resources resources) {
    return guard.call(
        () -> {
          try (Job job = new Job(resources, guard::requireOpen)) {
            return backend.suffixTree(job);
          }
        });
  }

  /** Checks every file's checksum, and then proves the arrays right in linear time. */
  public void verify() {
    verify(Resources.defaults());
  }

  /** Checks every file's checksum, and then proves the arrays right in linear time. */
  public void verify(Resources resources) {
    guard.run(
        () -> {
          try (Job job = new Job(resources, guard::requireOpen)) {
            backend.verify(job);
          }
        });
  }

  /** Writes an array in its usual binary form, as the other {@code export} does. */
  public void export(IndexArray array, OutputStream out) {
    export(array, ExportFormat.BINARY, out, Resources.defaults());
  }

  /**
   * Writes an array, and derives it first if the index doesn't store it. Any refusal comes before
   * the first byte. The stream is left open. A shard set exports only its text.
   */
  public void export(IndexArray array, ExportFormat format, OutputStream out, Resources resources) {
    guard.run(
        () -> {
          try (Job job = new Job(resources, guard::requireOpen)) {
            backend.export(array, format, Callbacks.watch(out), job);
          }
        });
  }

  /** Starts the description of a compact copy of this index, which must stay open meanwhile. */
  public CompactBuilder compact() {
    guard.requireOpen();
    return new CompactBuilder(guard, backend, files);
  }

  /**
   * Refuses further queries, and unmaps the files as soon as the running ones have ended. A second
   * call does nothing.
   */
  @Override
  public void close() {
    guard.close();
  }

  private long requireDocument(long document) {
    return Catalog.requireDocument(document, documents);
  }

  private DocumentCount counted(long document, long occurrences) {
    return new DocumentCount(document, backend.name(document), occurrences);
  }
}
