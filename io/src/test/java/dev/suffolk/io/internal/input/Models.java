package dev.suffolk.io.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.io.InputFormat;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/** Slow and plain readers of whole strings, one character a byte. Empty means refused. */
final class Models {
  private static final String BLANK = "[ \t\f\u000B]";
  private static final Pattern BLANKS = Pattern.compile(BLANK + "+");
  private static final Pattern INDENT = Pattern.compile("^" + BLANK + "+");
  private static final JsonFactory JSON = new JsonFactory();

  private Models() {}

  static Optional<List<String>> read(InputFormat format, String text) {
    List<String> lines = text.lines().toList();
    List<String> documents = new ArrayList<>();
    boolean valid =
        switch (format) {
          case FASTA -> fasta(new ArrayDeque<>(lines), documents);
          case FASTQ -> fastq(new ArrayDeque<>(lines), documents);
          case JSONL -> jsonLines(lines, documents);
          default -> lines(lines, documents);
        };
    return valid && !documents.isEmpty() ? Optional.of(documents) : Optional.empty();
  }

  private static boolean lines(List<String> lines, List<String> documents) {
    lines.forEach(line -> documents.add(documents.size() + 1 + "=" + line));
    return true;
  }

  private static boolean fasta(Deque<String> lines, List<String> documents) {
    lines.removeIf(line -> INDENT.matcher(line).replaceFirst("").startsWith("#"));
    while (nextIs(lines, ">")) {
      documents.add(name(lines.pop()) + "=" + bases(lines, ">"));
    }
    return lines.isEmpty();
  }

  private static boolean fastq(Deque<String> lines, List<String> documents) {
    while (nextIs(lines, "#")) {
      lines.pop();
    }
    while (nextIs(lines, "@")) {
      String name = name(lines.pop());
      String bases = bases(lines, "+@");
      if (!nextIs(lines, "+")) {
        return false;
      }
      lines.pop();
      long qualities = 0;
      while (qualities < bases.length() && !lines.isEmpty()) {
        qualities += lines.pop().chars().filter(quality -> quality > ' ').count();
      }
      if (qualities != bases.length()) {
        return false;
      }
      documents.add(name + "=" + bases);
    }
    return lines.isEmpty();
  }

  private static boolean nextIs(Deque<String> lines, String marks) {
    while (!lines.isEmpty()) {
      String line = INDENT.matcher(lines.pop()).replaceFirst("");
      if (!line.isEmpty() && !line.startsWith(";")) {
        lines.push(line);
        return marks.indexOf(line.charAt(0)) >= 0;
      }
    }
    return false;
  }

  private static String name(String header) {
    return BLANKS.split(INDENT.matcher(header.substring(1)).replaceFirst(""), -1)[0];
  }

  private static String bases(Deque<String> lines, String endMarks) {
    StringBuilder bases = new StringBuilder();
    while (!nextIs(lines, endMarks) && !lines.isEmpty()) {
      for (char base : BLANKS.matcher(lines.pop()).replaceAll("").toCharArray()) {
        bases.append(base >= 'a' && base <= 'z' ? Character.toUpperCase(base) : base);
      }
    }
    return bases.toString();
  }

  private static boolean jsonLines(List<String> lines, List<String> documents) {
    for (int i = 0; i < lines.size(); i++) {
      String line = INDENT.matcher(lines.get(i)).replaceFirst("");
      if (!line.isEmpty()) {
        Optional<String> text = textField(line);
        if (text.isEmpty()) {
          return false;
        }
        documents.add(i + 1 + "=" + text.get());
      }
    }
    return true;
  }

  /** Takes ASCII only, so that all else in the result comes from escapes. */
  private static Optional<String> textField(String line) {
    List<String> values = new ArrayList<>();
    try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), line)) {
      boolean valid = parser.nextToken() == JsonToken.START_OBJECT;
      while (valid && parser.nextToken() == JsonToken.PROPERTY_NAME) {
        boolean wanted = parser.currentName().equals("text");
        valid = parser.nextToken() == JsonToken.VALUE_STRING || !wanted;
        if (wanted) {
          values.add(parser.getString());
        }
        parser.skipChildren();
      }
      return valid && parser.nextToken() == null && values.size() == 1
          ? Optional.of(utf8(values.get(0)))
          : Optional.empty();
    } catch (JacksonException e) {
      return Optional.empty();
    }
  }

  private static String utf8(String value) {
    StringBuilder bytes = new StringBuilder();
    for (int point : value.codePoints().toArray()) {
      if (point >= 0xDC80 && point <= 0xDCFF) {
        bytes.append((char) (point & 0xFF));
      } else {
        boolean lone = Character.getType(point) == Character.SURROGATE;
        bytes.append(
            new String(Character.toString(lone ? 0xFFFD : point).getBytes(UTF_8), ISO_8859_1));
      }
    }
    return bytes.toString();
  }
}
