// Written by .ci/RenewApi.java.
package dev.suffolk;

import dev.suffolk.memory.Segment;
import dev.suffolk.tree.SuffixTree;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

public final class Index implements AutoCloseable {
  Index() {}
  public static IndexBuilder builder() { throw null; }
  public static Index open(Path folder) { throw null; }
  public long documents() { throw null; }
  public InputFiles files() { throw null; }
  public long symbols() { throw null; }
  public boolean foldsCase() { throw null; }
  public boolean holds(byte value) { throw null; }
  public IndexInfo info() { throw null; }
  public String name(long document) { throw null; }
  public byte[] nameBytes(long document) { throw null; }
  public long length(long document) { throw null; }
  public long document(String name) { throw null; }
  public long document(byte[] name) { throw null; }
  public long[] documentsNamed(String name, int most) { throw null; }
  public long[] documentsNamed(byte[] name, int most) { throw null; }
  public long count(String pattern) { throw null; }
  public long count(byte[] pattern) { throw null; }
  public long[] countAll(List<byte[]> patterns, Resources resources) { throw null; }
  public long count(String pattern, LocateOptions options) { throw null; }
  public long count(byte[] pattern, LocateOptions options) { throw null; }
  public long[] countAll(List<byte[]> patterns, LocateOptions options, Resources resources) { throw null; }
  public Stream<Hit> locate(String pattern) { throw null; }
  public Stream<Hit> locate(byte[] pattern) { throw null; }
  public Stream<Hit> locate(String pattern, LocateOptions options) { throw null; }
  public Stream<Hit> locate(byte[] pattern, LocateOptions options) { throw null; }
  public Stream<Hit> locateAll(List<byte[]> patterns, LocateOptions options, Resources resources) { throw null; }
  public Stream<DocumentCount> listDocuments(String pattern) { throw null; }
  public Stream<DocumentCount> listDocuments(byte[] pattern) { throw null; }
  public Stream<DocumentCount> listDocuments(String pattern, LocateOptions options, Resources resources) { throw null; }
  public Stream<DocumentCount> listDocuments(byte[] pattern, LocateOptions options, Resources resources) { throw null; }
  public LongStream documentsWith(String pattern) { throw null; }
  public LongStream documentsWith(byte[] pattern) { throw null; }
  public long countDocuments(String pattern) { throw null; }
  public long countDocuments(byte[] pattern) { throw null; }
  public long countDocuments(String pattern, long from, long to) { throw null; }
  public long countDocuments(byte[] pattern, long from, long to) { throw null; }
  public Stream<DocumentCount> topDocuments(String pattern, long k) { throw null; }
  public Stream<DocumentCount> topDocuments(byte[] pattern, long k) { throw null; }
  public Stream<DocumentCount> topDocuments(String pattern, long k, LocateOptions options, Resources resources) { throw null; }
  public Stream<DocumentCount> topDocuments(byte[] pattern, long k, LocateOptions options, Resources resources) { throw null; }
  public Stream<Match> match(String query, MatchOptions options) { throw null; }
  public Stream<Match> match(byte[] query, MatchOptions options) { throw null; }
  public Stream<Match> match(Segment query, MatchOptions options, Resources resources) { throw null; }
  public Stream<Match> matchAll(List<byte[]> list, MatchOptions options, Resources resources) { throw null; }
  public Stream<DocumentScore> search(Query query) { throw null; }
  public List<Snippet> snippets(Query query, long document, int context) { throw null; }
  public byte[] extract(long document) { throw null; }
  public byte[] extract(long document, long start, long end) { throw null; }
  public void extract(long document, long start, long end, OutputStream out) { throw null; }
  public byte[] extractRegion(String region) { throw null; }
  public void extractReverseComplement(long document, long start, long end, OutputStream out) { throw null; }
  public Stream<Repeat> repeats(RepeatOptions options) { throw null; }
  public Stream<Repeat> repeats(RepeatOptions options, Resources resources) { throw null; }
  public SuffixTree suffixTree() { throw null; }
  public SuffixTree suffixTree(Resources resources) { throw null; }
  public void verify() { throw null; }
  public void verify(Resources resources) { throw null; }
  public void export(IndexArray array, OutputStream out) { throw null; }
  public void export(IndexArray array, ExportFormat format, OutputStream out, Resources resources) { throw null; }
  public CompactBuilder compact() { throw null; }
  public void close() { throw null; }
}
