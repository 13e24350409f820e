package dev.suffolk.io.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.source.InputReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** Each reader gives what its model gives, or refuses what its model refuses. */
@PropertyDefaults(tries = 400, shrinking = ShrinkingMode.OFF)
class ReaderMutationTest {
  private static final String[] LINE_ENDS = {"\n", "\r\n", "\r"};
  private static final String[] JSON_PIECES = {
    "word ", "\\n", "\\\"", "\\\\", "\\u00e9", "\\u4e2d", "\\ud83d\\udc80", "\\ud83d", "\\u0000"
  };

  @Property(seed = "1")
  void fasta(@ForAll long seed) {
    check(InputFormat.FASTA, new Random(seed));
  }

  @Property(seed = "2")
  void fastq(@ForAll long seed) {
    check(InputFormat.FASTQ, new Random(seed));
  }

  @Property(seed = "3")
  void lines(@ForAll long seed) {
    check(InputFormat.LINES, new Random(seed));
  }

  @Property(seed = "4")
  void jsonLines(@ForAll long seed) {
    check(InputFormat.JSONL, new Random(seed));
  }

  @Property(seed = "5")
  void linesAreRefusedIfAndOnlyIfTheyAreNotUtf8(@ForAll long seed) {
    Random random = new Random(seed);
    String text =
        "a\u00e9\u0800\ud7ff\u4e2d\ud83d\udc80\udbff\udfff\n".repeat(1 + random.nextInt(4));
    byte[] bytes = ("x".repeat(16_370) + text).getBytes(UTF_8);
    bytes[16_370 + random.nextInt(bytes.length - 16_370)] ^= (byte) (1 << random.nextInt(9));
    bytes = Arrays.copyOf(bytes, bytes.length - random.nextInt(3));
    boolean valid = Arrays.equals(new String(bytes, UTF_8).getBytes(UTF_8), bytes);

    Input input = Input.of("in", Collected.inPieces(bytes, random));
    if (valid) {
      assertThat(Collected.read(input, InputOptions.DEFAULT).documents).isNotEmpty();
    } else {
      assertThatThrownBy(() -> Collected.read(input, InputOptions.DEFAULT))
          .hasMessageContaining("--encoding");
    }
  }

  @Property(seed = "8")
  void sequencesAsPeopleJoinAndPasteThemGiveTheCleanRecords(@ForAll long seed) {
    Random random = new Random(seed);
    String[] spaces = {" ", "\u00a0", "\t", "  "};
    StringBuilder text = new StringBuilder();
    List<String> expected = new ArrayList<>();
    for (int record = 0, records = 1 + random.nextInt(400); record < records; record++) {
      text.append(record > 0 && random.nextBoolean() ? "\ufeff" : "")
          .append(">r")
          .append(record)
          .append(" x");
      StringBuilder bases = new StringBuilder();
      String end = LINE_ENDS[random.nextInt(2)];
      for (int lines = 1 + random.nextInt(5); lines > 0; lines--) {
        String space = spaces[random.nextInt(spaces.length)];
        String block = wrapped("acgtn", 1 + random.nextInt(70), 100, "", random);
        int numbering = random.nextInt(3);
        text.append(end).append(numbering == 0 ? space + (bases.length() + 1) + space : "");
        text.append(block.replaceAll(".{10}(?=.)", "$0" + space));
        bases.append(block.toUpperCase(Locale.ROOT));
        text.append(numbering == 1 && lines > 1 ? space + bases.length() : "");
      }
      text.append(random.nextBoolean() ? end : "");
      expected.add("r" + record + "=" + bases);
    }
    Input input = Input.of("in", Collected.inPieces(text.toString().getBytes(UTF_8), random));

    assertThat(Collected.read(input, InputOptions.DEFAULT).documents).isEqualTo(expected);
  }

  @Property(seed = "6", tries = 40)
  void markedEncodingsGiveUtf8(@ForAll long seed) {
    Random random = new Random(seed);
    String text = "a\u00e9\u4e2d\ud83d\udc80".repeat(1 + random.nextInt(20_000));
    String[] encodings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
    byte[] bytes = ("\ufeff" + text).getBytes(Charset.forName(encodings[random.nextInt(5)]));

    Input input = Input.of("in", Collected.inPieces(bytes, random));
    assertThat(Collected.read(input, InputOptions.DEFAULT).documents)
        .containsExactly("1=" + new String(text.getBytes(UTF_8), ISO_8859_1));
  }

  @Property(seed = "7")
  void threadsGiveTheDocumentsAndMessagesOfOne(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    InputFormat[] formats = {
      InputFormat.FASTA, InputFormat.FASTQ, InputFormat.LINES, InputFormat.JSONL
    };
    InputFormat format = formats[random.nextInt(formats.length)];
    StringBuilder text = new StringBuilder();
    for (int records = 0; records < 300; records++) {
      text.append(mostlyClean(format, random));
    }
    for (int i = random.nextInt(3); i > 0; i--) {
      mutate(text, random, 0x100);
    }
    InputOptions options =
        InputOptions.DEFAULT
            .withFormat(random.nextBoolean() ? format : InputFormat.AUTO)
            .withSkipEmpty(random.nextBoolean())
            .withNameByFile(random.nextBoolean());
    options =
        format == InputFormat.JSONL && random.nextBoolean() ? options.withNameField("id") : options;
    Path file = Files.createTempFile("pieces", null);
    try {
      Files.writeString(file, text, ISO_8859_1);
      assertThat(outcome(file, options, 2 + random.nextInt(20), 8 << random.nextInt(7)))
          .isEqualTo(outcome(file, options, 1, 1));
    } finally {
      Files.delete(file);
    }
  }

  private static String mostlyClean(InputFormat format, Random random) {
    String end = LINE_ENDS[random.nextInt(400) == 0 ? 2 : random.nextInt(2)];
    int length = random.nextInt(8) == 0 ? 0 : random.nextInt(60);
    int width = random.nextInt(8) == 0 ? 20 : 100;
    String bases = wrapped(random.nextInt(300) == 0 ? "A-" : "ACgt", length, width, end, random);
    int name = random.nextInt(50_000);
    return switch (format) {
      case FASTA -> ">" + name + end + bases + (random.nextInt(300) == 0 ? "--\n" : "");
      case FASTQ ->
          "@" + name + end + bases + "+" + end + wrapped("I@+", length, width, end, random);
      case JSONL -> "{\"text\": \"%s\", \"id\": %d}%s".formatted("\\n".repeat(length), name, end);
      default -> bases;
    };
  }

  private static List<Object> outcome(
      Path file, InputOptions options, int threads, int pieceBytes) {
    Collected collected = new Collected();
    Object result;
    try {
      result =
          new InputReader(List.of(Input.of(file)), options, Collected.CONTEXT, collected)
              .onThreads(threads, pieceBytes)
              .readInto(collected);
    } catch (BadInputException refusal) {

      return List.of(refusal.getMessage(), collected.documents);
    }
    return List.of(result, collected.documents);
  }

  private static void check(InputFormat format, Random random) {
    StringBuilder text = sample(format, random);
    for (int i = random.nextInt(4); i > 0; i--) {
      mutate(text, random, format == InputFormat.JSONL ? 0x80 : 0x100);
    }
    Assume.that(Models.covers(format, text.toString()));
    Optional<List<String>> expected = Models.read(format, text.toString());
    Input input = Input.of("in", Collected.inPieces(text.toString().getBytes(ISO_8859_1), random));
    InputOptions options = InputOptions.DEFAULT.withFormat(format);

    if (expected.isPresent()) {
      assertThat(Collected.read(input, options).documents).isEqualTo(expected.get());
    } else {
      assertThatThrownBy(() -> Collected.read(input, options))
          .isInstanceOf(BadInputException.class)
          .hasMessageMatching(
              "(?s)in(, line [1-9]\\d*: |: no documents|: no record has|: this is a binary).*");
    }
  }

  /**
   * Some samples are long, in records or in lines, so that every construct meets a buffer's end.
   */
  private static StringBuilder sample(InputFormat format, Random random) {
    int shape = random.nextInt(10);
    int longest = shape == 0 ? 150_000 : 40;
    String end = LINE_ENDS[random.nextInt(LINE_ENDS.length)];
    StringBuilder text = new StringBuilder();
    for (int i = 1 + random.nextInt(shape == 1 ? 2000 : 3); i > 0; i--) {
      int length = random.nextInt(longest);
      int width = 1 + random.nextInt(longest);
      String bases = wrapped("ACGTNacgtn-`z", length, width, end, random);
      String qualities = wrapped("I#@+;>", length, width, end, random);
      text.append(
          switch (format) {
            case FASTA -> ">seq" + i + " more" + end + bases;
            case FASTQ -> "@read" + i + end + bases + "+" + end + qualities;
            case JSONL -> json(length / 4, random) + end;
            default -> bases;
          });
    }
    return text;
  }

  private static String wrapped(String letters, int length, int width, String end, Random random) {
    StringBuilder text = new StringBuilder();
    for (int i = 1; i <= length; i++) {
      text.append(letters.charAt(random.nextInt(letters.length())))
          .append(i % width == 0 ? end : "");
    }
    return text.append(end).toString();
  }

  private static String json(int pieces, Random random) {
    StringBuilder text = new StringBuilder("{\"id\": [1, {\"text\": null}], \"text\": \"");
    for (int i = 0; i < pieces; i++) {
      text.append(JSON_PIECES[random.nextInt(JSON_PIECES.length)]);
    }
    return text.append("\"}").toString();
  }

  private static void mutate(StringBuilder text, Random random, int byteValues) {
    int at = random.nextInt(text.length() + 1);
    String syntax = "\n\r \t>@+;#{}\"\\";
    char letter =
        random.nextBoolean()
            ? syntax.charAt(random.nextInt(syntax.length()))
            : (char) random.nextInt(byteValues);
    switch (random.nextInt(4)) {
      case 0 -> text.insert(at, letter);
      case 1 -> text.replace(at, at + 1, String.valueOf(letter));
      case 2 -> text.delete(at, at + 1 + random.nextInt(8));
      default -> text.setLength(at);
    }
  }
}
