package dev.suffolk.engine.internal.search.inexact;

import dev.suffolk.Hit;
import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.search.exact.ReverseComplement;
import dev.suffolk.engine.internal.search.exact.Shard;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Adds to each hit the bytes that it covers and their alignment, reading many at once. */
public final class AlignedHits extends Spliterators.AbstractSpliterator<Hit> {
  private static final int MOST_HITS = 512;
  private static final int MOST_BYTES = 1 << 16;

  /** Copies a hit, with its text on the pattern's strand and its CIGAR on the document's. */
  @FunctionalInterface
  public interface Maker {
    Hit make(Hit hit, byte[] text, String cigar);
  }

  private final Request request;
  private final Spliterator<Hit> hits;
  private final Maker maker;
  private final Letters letters;
  private final long[] firstDocuments;
  private final ReverseComplement complement;
  private final List<Hit> batch = new ArrayList<>();
  private int next;

  private AlignedHits(Request request, Stream<Hit> hits, Maker maker) {
    super(Long.MAX_VALUE, ORDERED | NONNULL | IMMUTABLE);
    this.request = request;
    this.hits = hits.spliterator();
    this.maker = maker;
    this.letters = Letters.of(request.options());
    this.firstDocuments = request.shards().stream().mapToLong(Shard::firstDocument).toArray();
    BitSet inUse = new BitSet();
    request.shards().forEach(shard -> inUse.or(shard.index().catalog().alphabet().bytesInUse()));
    this.complement = new ReverseComplement(new Alphabet(inUse, false));
  }

  public static Stream<Hit> stream(Request request, Stream<Hit> hits, Maker maker) {
    return StreamSupport.stream(new AlignedHits(request, hits, maker), false).onClose(hits::close);
  }

  @Override
  public boolean tryAdvance(Consumer<? super Hit> action) {
    if (next == batch.size()) {
      refill();
    }
    if (next == batch.size()) {
      return false;
    }
    action.accept(batch.get(next++));
    return true;
  }

  private void refill() {
    batch.clear();
    next = 0;
    long bytes = 0;
    while (batch.size() < MOST_HITS && bytes < MOST_BYTES && hits.tryAdvance(batch::add)) {
      Hit last = batch.get(batch.size() - 1);
      bytes += last.end() - last.start();
    }
    Map<Integer, List<Integer>> byShard =
        IntStream.range(0, batch.size()).boxed().collect(Collectors.groupingBy(this::shardOf));
    request
        .guard()
        .run(() -> byShard.forEach((shard, places) -> align(request.shards().get(shard), places)));
  }

  private int shardOf(int place) {
    int found = Arrays.binarySearch(firstDocuments, batch.get(place).document());
    return found >= 0 ? found : -found - 2;
  }

  private void align(Shard shard, List<Integer> places) {
    Catalog catalog = shard.index().catalog();
    long[] positions = new long[places.size()];
    byte[][] texts = new byte[places.size()][];
    for (int i = 0; i < texts.length; i++) {
      Hit hit = batch.get(places.get(i));
      positions[i] =
          catalog.boundaries().start(hit.document() - shard.firstDocument()) + hit.start();
      texts[i] = new byte[(int) (hit.end() - hit.start())];
    }
    shard.index().kind().extractAll(positions, texts);
    for (int i = 0; i < texts.length; i++) {
      Hit hit = batch.get(places.get(i));
      byte[] text = hit.isReverse() ? complement.apply(texts[i]) : texts[i];
      batch.set(places.get(i), maker.make(hit, text, cigar(hit, texts[i], catalog.alphabet())));
    }
  }

  private String cigar(Hit hit, byte[] text, Alphabet alphabet) {
    if (request.options().edits() == 0 || hit.errors() == 0) {
      return text.length + "M";
    }
    byte[] given = request.patterns().get(hit.pattern());
    byte[] folded = alphabet.foldsCase() ? Alphabet.upperCase(given) : given;
    byte[] strand = hit.isReverse() ? complement.apply(folded) : folded;
    return Alignment.cigar(letters, strand, text, hit.errors());
  }
}
