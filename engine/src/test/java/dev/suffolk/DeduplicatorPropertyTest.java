package dev.suffolk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.engine.internal.search.repeats.RepeatModel;
import dev.suffolk.engine.internal.search.repeats.Windows;
import dev.suffolk.io.InputFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Builds each record from characters whose spelling is known, so that the expected file follows
 * from a table of all windows, byte for byte. Strings here hold one byte a character.
 */
class DeduplicatorPropertyTest {
  /** Neighbours share their first or last bytes, so that a repeat often ends within a character. */
  private static final int[] LETTERS =
      "aé\u00e8\u0129€\u20ad\u30ac😀😁\uD801\uDE00b \"\\/\t".codePoints().toArray();

  /** Stands for a byte that is no UTF-8, as its escape does. */
  private static final int STRAY_BYTE = 0xDCFF;

  private static final List<String> BEFORE =
      List.of(
          "{\"text\":\"",
          " {\"id\": 7, \"text\" :\t\"",
          "{\"meta\":{\"text\":\"a\\\"}\",\"b\":[\"text\",{}]},\"tex\":\"text\",\"text\":\"",
          "{\"texts\":[1,\"text\"],\"t\\\"\":\"\\\\\",\"\":NaN,\"te\\u0078t\":\"");
  private static final List<String> AFTER =
      List.of("\"}", "\" , \"n\":1.50e1 } ", "\",\"u\":\"\\u00E9\"}");

  @TempDir Path folder;

  private record Letter(String bytes, String spelling) {}

  private record Line(String before, List<Letter> letters, String after) {
    byte[] document() {
      return letters.stream().map(Letter::bytes).collect(joining()).getBytes(ISO_8859_1);
    }

    /** Returns the line without the letters that are wholly covered. */
    Line without(BitSet covered) {
      List<Letter> kept = new ArrayList<>();
      int offset = 0;
      for (Letter letter : letters) {
        int end = offset + letter.bytes().length();
        if (covered.nextClearBit(offset) < end) {
          kept.add(letter);
        }
        offset = end;
      }
      return new Line(before, kept, after);
    }

    String spelling() {
      return before + letters.stream().map(Letter::spelling).collect(joining()) + after;
    }
  }

  static LongStream seeds() {
    return LongStream.range(0, 150);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theOutputLacksExactlyTheCoveredCharacters(long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    boolean json = seed % 3 != 0;
    List<Line> lines = randomLines(random, json);
    int references = random.nextInt(3) == 0 ? random.nextInt(lines.size()) : 0;
    int length = RepeatModel.randomLength(random);
    Deduplicator dedup =
        Deduplicator.minLength(length)
            .format(json ? InputFormat.JSONL : InputFormat.LINES)
            .resources(Resources.defaults().withThreads(1 + random.nextInt(4)));
    if (references > 0) {
      dedup.against(write(json ? "test.jsonl" : "test", lines.subList(0, references)));
    }
    Windows.Rule rule = references > 0 ? Windows.Rule.IN_REFERENCE : Windows.Rule.EARLIER;
    List<byte[]> documents = lines.stream().map(Line::document).toList();
    List<BitSet> covered = RepeatModel.covered(documents, length, rule, references);
    long tooShort = coverShortItems(documents, references, length, covered);
    List<Line> corpus = lines.subList(references, lines.size());
    int cut = random.nextInt(corpus.size() + 1);
    dedup
        .add(write("one", corpus.subList(0, cut)))
        .add(write("two", corpus.subList(cut, corpus.size())));

    DedupSummary summary = dedup.write(folder.resolve("out"));

    StringBuilder[] expected = {new StringBuilder(), new StringBuilder()};
    long bytes = 0;
    long removed = 0;
    long changed = 0;
    long dropped = 0;
    for (int i = 0; i < corpus.size(); i++) {
      Line left = corpus.get(i).without(covered.get(i));
      int lost = corpus.get(i).document().length - left.document().length;
      bytes += corpus.get(i).document().length;
      removed += lost;
      if (lost > 0 && new String(left.document(), UTF_8).isBlank()) {
        removed += left.document().length;
        dropped++;
      } else {
        changed += Math.min(1, lost);
        expected[i < cut ? 0 : 1].append(left.spelling());
      }
    }
    assertThat(Files.readString(folder.resolve("out/one"), ISO_8859_1))
        .isEqualTo(expected[0].toString());
    assertThat(Files.readString(folder.resolve("out/two"), ISO_8859_1))
        .isEqualTo(expected[1].toString());
    assertThat(List.of(summary.documentsRead(), summary.bytesRead(), summary.bytesRemoved()))
        .containsExactly((long) corpus.size(), bytes, removed);
    assertThat(List.of(summary.documentsChanged(), summary.documentsDropped()))
        .containsExactly(changed, dropped);
    assertThat(summary.againstTooShort()).isEqualTo(tooShort);
  }

  /** Returns how many are too short even for that. */
  private static long coverShortItems(
      List<byte[]> documents, int references, int length, List<BitSet> covered) {
    long tooShort = 0;
    for (byte[] item : documents.subList(0, references)) {
      tooShort += item.length > 0 && item.length < Math.min(16, length) ? 1 : 0;
      for (int i = references;
          i < documents.size() && item.length >= 16 && item.length < length;
          i++) {
        coverOccurrences(item, documents.get(i), covered.get(i - references));
      }
    }
    return tooShort;
  }

  private static void coverOccurrences(byte[] item, byte[] document, BitSet covered) {
    for (int start = 0; start + item.length <= document.length; start++) {
      if (Arrays.equals(item, 0, item.length, document, start, start + item.length)) {
        covered.set(start, start + item.length);
      }
    }
  }

  private Path write(String name, List<Line> lines) throws IOException {
    String content = lines.stream().map(Line::spelling).collect(joining());
    return Files.writeString(folder.resolve(name), content, ISO_8859_1);
  }

  private static List<Line> randomLines(SplittableRandom random, boolean json) {
    int letters = 2 + random.nextInt(LETTERS.length);
    String lineEnd = List.of("\n", "\n", "\r\n", "\r").get(random.nextInt(4));
    List<Line> lines = new ArrayList<>();
    for (List<Integer> text : RepeatModel.random(random, () -> random.nextInt(letters))) {
      List<Letter> spelt = new ArrayList<>();
      for (int letter : text) {
        spelt.add(spell(letter < LETTERS.length ? LETTERS[letter] : STRAY_BYTE, json, random));
      }
      String before = json ? BEFORE.get(random.nextInt(BEFORE.size())) : "";
      String after = json ? AFTER.get(random.nextInt(AFTER.size())) : "";
      lines.add(new Line(before, spelt, after + lineEnd));
    }
    return lines;
  }

  private static Letter spell(int letter, boolean json, SplittableRandom random) {
    String text = Character.toString(letter);
    String bytes = letter == STRAY_BYTE ? "\377" : new String(text.getBytes(UTF_8), ISO_8859_1);
    if (json && (random.nextInt(3) == 0 || letter == STRAY_BYTE)) {
      String form = random.nextBoolean() ? "\\u%04x" : "\\u%04X";
      return new Letter(bytes, text.chars().mapToObj(form::formatted).collect(joining()));
    }
    int special = json ? "\"\\/\t".indexOf(letter) : -1;
    return new Letter(bytes, special < 0 ? bytes : "\\" + "\"\\/t".charAt(special));
  }
}
