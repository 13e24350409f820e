package dev.suffolk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.suffolk.engine.internal.index.Kinds;
import dev.suffolk.engine.internal.index.shardset.IndexFolder;
import dev.suffolk.engine.internal.job.CloseGuard;
import dev.suffolk.engine.internal.search.exact.HitMaker;
import dev.suffolk.engine.internal.search.exact.Shard;
import dev.suffolk.engine.internal.search.matches.MatchSpliterator;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A seeded collection with repeats, runs and palindromes, as an index of one of several forms. */
public final class SearchSample implements AutoCloseable {
  private static final String ALL_BYTES =
      IntStream.range(0, 256).mapToObj(Character::toString).collect(Collectors.joining());

  /** DNA, with N, RNA, both at once, with codes, in both cases, binary, and every byte. */
  private static final List<String> ALPHABETS =
      List.of("ACGT", "AACCGGTTN", "ACGU", "ACGTU", "AACCGGTTRYN", "ACGTacgu", "\0\1", ALL_BYTES);

  private static final int FORMS = 6;

  public final Random random;
  public final SearchModel model;
  public final Index index;

  private final String letters;
  private final List<String> documents = new ArrayList<>();
  private final Arena arena = new Arena();
  private final Path path;

  public SearchSample(int seed, Path folder) {
    random = new Random(seed);
    letters = ALPHABETS.get(seed % ALPHABETS.size());
    String base = letters + text(300);
    documents.addAll(List.of(base, "", text(1), mutated(base, 6), base.substring(40, 200)));
    String half = text(9);
    documents.add(half + SearchModel.reverseComplement(half) + text(1).repeat(90) + text(20));
    documents.add(text(2).repeat(40) + SearchModel.reverseComplement(mutated(base, 9)));
    model = new SearchModel(documents);
    path = folder.resolve("x" + seed);
    IndexBuilder builder = Indexes.of(documents.stream().map(SearchSample::bytes).toList());
    index = inForm(builder, seed / ALPHABETS.size()).build(path);
  }

  /** Returns a seed for each pair of an alphabet and a form. */
  public static IntStream seeds() {
    return IntStream.range(0, ALPHABETS.size() * FORMS);
  }

  public static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }

  /** Returns the internal maker of hits. */
  public static HitMaker hitMaker() {
    return Hit::new;
  }

  public static MatchSpliterator.Maker matchMaker() {
    return Match::new;
  }

  public String document(long number) {
    return documents.get((int) number);
  }

  public CloseGuard guard() {
    return new CloseGuard(arena, path);
  }

  public List<Shard> shards() {
    return Shard.allOf(IndexFolder.open(arena, path, Kinds::open).members(), arena);
  }

  /** Returns a piece of a document, often from one of its ends, with some edits. */
  public String pattern(int length, int edits) {
    String document = documents.get(random.nextInt(documents.size()));
    int room = document.length() - length;
    if (room < 0) {
      return text(length);
    }
    int start = random.nextInt(3) == 0 ? room * random.nextInt(2) : random.nextInt(room + 1);
    String piece = mutated(document.substring(start, start + length), edits);
    return random.nextInt(4) == 0 ? SearchModel.reverseComplement(piece) : piece;
  }

  /** Puts ambiguity codes, and bytes that the text may lack, in some places. */
  public String blurred(String pattern) {
    StringBuilder blurred = new StringBuilder(pattern);
    for (int i = random.nextInt(1 + pattern.length() / 3); i > 0; i--) {
      blurred.setCharAt(random.nextInt(pattern.length()), pick("NNNNRYSWKMBDHVUTnr!"));
    }
    return blurred.toString();
  }

  @Override
  public void close() {
    index.close();
    arena.close();
  }

  private IndexBuilder inForm(IndexBuilder builder, int form) {
    CompactOptions compact = CompactOptions.defaults().withSample(1 + random.nextInt(7));
    CompactOptions.Kind[] kinds = CompactOptions.Kind.values();
    return switch (form) {
      case 0 -> builder.width(random.nextBoolean() ? Width.BITS_64 : Width.BITS_32);
      case 1 -> builder.shardSize(400);
      case 2 -> builder.compact(compact);
      case 3 -> builder.compact(compact.withKind(kinds[1 + random.nextInt(2)]));
      case 4 -> builder.compact(compact.withKind(kinds[kinds.length - 1]));
      default -> builder.shardSize(400).compact(compact.withShape(CompactOptions.Shape.BALANCED));
    };
  }

  private String mutated(String original, int edits) {
    StringBuilder text = new StringBuilder(original);
    for (int i = 0; i < edits && text.length() > 1; i++) {
      int at = random.nextInt(text.length());
      switch (random.nextInt(5)) {
        case 0 -> text.deleteCharAt(at);
        case 1 -> text.insert(at, pick(letters));
        default -> text.setCharAt(at, pick(letters));
      }
    }
    return text.toString();
  }

  private String text(int length) {
    StringBuilder text = new StringBuilder();
    while (text.length() < length) {
      text.append(pick(letters));
    }
    return text.toString();
  }

  private char pick(String from) {
    return from.charAt(random.nextInt(from.length()));
  }
}
