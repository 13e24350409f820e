package dev.suffolk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.index.Kinds;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.engine.internal.spi.Ranges;
import dev.suffolk.engine.internal.spi.SearchCursor;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract of {@link SearchCursor}, for every kind that has rows. */
class SearchCursorTest {
  private static final int MOST_STRINGS = 150;

  @TempDir Path folder;

  private interface Build extends BiFunction<IndexBuilder, Path, Index> {}

  static Stream<Named<Build>> kinds() {
    return Stream.concat(
        Stream.of(
            Named.<Build>of("full", IndexBuilder::build),
            Named.<Build>of("sparse", (from, to) -> from.buildSparse(to, SparseOptions.every(1)))),
        Arrays.stream(CompactOptions.Kind.values()).map(SearchCursorTest::compact));
  }

  private static Named<Build> compact(CompactOptions.Kind kind) {
    CompactOptions form = CompactOptions.defaults().withKind(kind).withSample(3);
    return Named.of(kind.name(), (from, to) -> from.compact(form).build(to));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void rangesHoldTheOccurrencesInRowOrder(Build kind) {
    Random random = new Random(14);
    for (int letters : new int[] {1, 2, 4, 256}) {
      List<byte[]> documents = new ArrayList<>();
      for (int length : new int[] {0, 1, 70, 0, letters == 256 ? 2000 : 200, 5}) {
        byte[] document = new byte[length];
        IntStream.range(0, length).forEach(i -> document[i] = (byte) random.nextInt(letters));
        documents.add(document);
      }
      documents.add(documents.get(2));
      Path path = folder.resolve("x" + letters);
      kind.apply(Indexes.of(documents), path).close();
      try (Arena arena = new Arena()) {
        new Walk(Kinds.open(StoredIndex.open(arena, path)), documents).check(random);
      }
    }
  }

  private static final class Walk {
    private final SearchCursor cursor;
    private final Alphabet alphabet;
    private final long[] sa;
    private final long[] text;
    private final List<long[]> strings = new ArrayList<>();

    Walk(OpenIndex index, List<byte[]> documents) {
      cursor = Objects.requireNonNull(index.kind().cursor());
      alphabet = index.catalog().alphabet();
      long[] all = new Model(documents).array(IndexArray.SA);
      // A sparse index has no rows for the separators and the terminator.
      sa = Arrays.copyOfRange(all, (int) (all.length - cursor.rows()), all.length);
      text = new long[all.length];
      int position = 0;
      for (byte[] document : documents) {
        for (byte next : document) {
          text[position++] = alphabet.code(next);
        }
        position++;
      }
    }

    void check(Random random) {
      Ranges level = new Ranges(1);
      strings.add(new long[0]);
      level.add(0, cursor.rows(), 0, 0, 0);
      for (int depth = 0; depth < 9; depth++) {
        Ranges grown = new Ranges(0);
        for (int i = 0; i < level.size; i++) {
          for (int code = Symbols.FIRST_LETTER; code < alphabet.size(); code++) {
            grown.add(level.froms[i], level.tos[i], level.states[i], code, level.tags[i]);
          }
        }
        cursor.extend(grown);
        List<String> expected = checked(grown);
        Ranges children = new Ranges(0);
        cursor.branch(level, children);
        assertThat(checked(children)).hasSize(children.size).isEqualTo(expected);
        // Some levels have one range, which a kind may treat apart.
        int most = depth == 7 ? 1 : Math.max(2, MOST_STRINGS / alphabet.size());
        level = sample(children, most, random);
      }
    }

    private Ranges sample(Ranges all, int most, Random random) {
      Ranges some = new Ranges(0);
      for (int taken = 0; taken < most && all.size > 0; taken++) {
        int i = random.nextInt(all.size);
        strings.add(string(all, i));
        some.add(all.froms[i], all.tos[i], all.states[i], 0, strings.size() - 1);
      }
      return some;
    }

    /** Checks each range, and returns the strings that occur, sorted. */
    private List<String> checked(Ranges ranges) {
      List<String> occurring = new ArrayList<>();
      for (int i = 0; i < ranges.size; i++) {
        long[] string = string(ranges, i);
        long[] expected = Arrays.stream(sa).filter(at -> startsWith((int) at, string)).toArray();
        assertThat(ranges.tos[i] - ranges.froms[i]).isEqualTo(expected.length);
        if (expected.length > 0) {
          Matches matches = cursor.matches(ranges.froms[i], ranges.tos[i], ranges.states[i]);
          long[] positions = new long[(int) matches.count()];
          int half = positions.length / 2;
          matches.positions(half, positions, half, positions.length);
          matches.positions(0, positions, 0, half);
          assertThat(positions).isEqualTo(expected);
          occurring.add(Arrays.toString(string));
        }
      }
      return occurring.stream().sorted().toList();
    }

    private boolean startsWith(int position, long[] string) {
      int end = Math.min(text.length, position + string.length);
      return Arrays.equals(text, position, end, string, 0, string.length);
    }

    private long[] string(Ranges ranges, int i) {
      long[] parent = strings.get((int) ranges.tags[i]);
      long[] string = new long[parent.length + 1];
      System.arraycopy(parent, 0, string, cursor.growsLeft() ? 1 : 0, parent.length);
      string[cursor.growsLeft() ? 0 : parent.length] = ranges.symbols[i];
      return string;
    }
  }
}
