package dev.suffolk.bench.retrieval;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.Index;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;

/** An index's documents in one mapped segment of Lucene, with frequencies and no positions. */
final class LuceneIndex implements Closeable {
  private static final String FIELD = "text";
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{Nd}]+");

  private final Directory directory;
  private final DirectoryReader reader;
  private final IndexSearcher searcher;

  LuceneIndex(Index source, Path folder) throws IOException {
    this.directory = new MMapDirectory(folder);
    if (!DirectoryReader.indexExists(directory)) {
      write(source, directory);
    }
    this.reader = DirectoryReader.open(directory);
    this.searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
  }

  /** Splits a document without Suffolk's own scanner, so that agreement tests that too. */
  static List<String> words(Index source, long document) {
    return WORD.matcher(new String(source.extract(document), UTF_8))
        .results()
        .map(match -> match.group().codePoints().map(Character::toLowerCase).toArray())
        .map(letters -> new String(letters, 0, letters.length))
        .toList();
  }

  /** Lets Lucene skip from the k-th hit on; by default it would count a thousand first. */
  long[] top(List<String> words, int k) {
    BooleanQuery.Builder query = new BooleanQuery.Builder();
    for (String word : words) {
      query.add(new TermQuery(new Term(FIELD, word)), BooleanClause.Occur.SHOULD);
    }
    try {
      var found =
          searcher.search(query.build(), new TopScoreDocCollectorManager(k, null, k, false));
      return Arrays.stream(found.scoreDocs).mapToLong(hit -> hit.doc).toArray();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Returns the size of the files whose names end so. */
  long bytes(String ending) throws IOException {
    long bytes = 0;
    for (String file : directory.listAll()) {
      bytes += file.endsWith(ending) ? directory.fileLength(file) : 0;
    }
    return bytes;
  }

  @Override
  public void close() throws IOException {
    reader.close();
    directory.close();
  }

  private static void write(Index source, Directory directory) throws IOException {
    FieldType type = new FieldType();
    type.setIndexOptions(IndexOptions.DOCS_AND_FREQS);
    // This policy keeps the documents in order, so that their numbers are Suffolk's.
    LogDocMergePolicy merging = new LogDocMergePolicy();
    merging.setNoCFSRatio(0);
    IndexWriterConfig config =
        new IndexWriterConfig().setMergePolicy(merging).setUseCompoundFile(false);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (long document = 0; document < source.documents(); document++) {
        writer.addDocument(List.of(new Field(FIELD, new Tokens(words(source, document)), type)));
      }
      writer.forceMerge(1);
    }
  }

  private static final class Tokens extends TokenStream {
    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
    private final List<String> words;
    private int next;

    Tokens(List<String> words) {
      this.words = words;
    }

    @Override
    public boolean incrementToken() {
      if (next == words.size()) {
        return false;
      }
      clearAttributes();
      term.append(words.get(next++));
      return true;
    }
  }
}
