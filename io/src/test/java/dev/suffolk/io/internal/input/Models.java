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
  private static final String BLANK = "[ \t\f\r\u000B]";
  private static final Pattern BLANKS = Pattern.compile(BLANK + "+");
  private static final Pattern INDENT = Pattern.compile("^" + BLANK + "+");
  private static final JsonFactory JSON = new JsonFactory();

  private Models() {}

  /**
   * Leaves out what mends damaged files: joined headers, numbers and characters that don't show.
   */
  static boolean covers(InputFormat format, String text) {
    String mended =
        switch (format) {
          case FASTA -> "(?md)^[^>\n][^\n]*[>\\d]|^\\d|^>[^\n]*\r[^\r\n]";

          default -> "(?!)";
        };
    return format == InputFormat.LINES
        || !Pattern.compile(mended + "|[\240\032]").matcher(String.join("\n", lines(text))).find();
  }

  private static boolean isBinary(String head) {
    return head.contains("\0")
        && head.chars().filter(next -> next == 0).count() * 1024 >= head.length();
  }

  private static boolean isFromOldMac(String text) {
    String head = text.substring(0, Math.min(text.length(), 16 << 10));
    return !head.contains("\n") && head.contains("\r");
  }

  private static List<String> lines(String text) {
    if (isFromOldMac(text)) {
      return text.lines().toList();
    }
    List<String> lines = new ArrayList<>(List.of(text.split("\r*+\n|\r++\\z", -1)));
    lines
        .subList(text.matches("(?s)(.*\n)?\r+") ? lines.size() - 1 : lines.size(), lines.size())
        .clear();
    if (lines.get(lines.size() - 1).isEmpty()) {
      lines.remove(lines.size() - 1);
    }
    return lines;
  }

  static Optional<List<String>> read(InputFormat format, String text) {
    if ((isFromOldMac(text) && Pattern.compile("(?s)(?<!\r)\n.").matcher(text).find())
        || (format != InputFormat.LINES
            && isBinary(text.substring(0, Math.min(text.length(), 16 << 10))))) {
      return Optional.empty();
    }
    List<String> lines = lines(text);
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
        String line = lines.pop();
        int taken = 0;
        for (;
            taken < line.length() && (qualities != bases.length() || line.charAt(taken) != '@');
            taken++) {
          qualities += line.charAt(taken) > ' ' ? 1 : 0;
        }
        if (taken < line.length()) {
          lines.push(line.substring(taken));
        }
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
    boolean anyField = false;
    for (int i = 0; i < lines.size(); i++) {
      String line = INDENT.matcher(lines.get(i)).replaceFirst("");
      if (!line.isEmpty()) {
        Optional<List<String>> text = textField(line);
        if (text.isEmpty()) {
          return false;
        }
        anyField |= !text.get().isEmpty();
        documents.add(i + 1 + "=" + utf8(String.join("", text.get())));
      }
    }
    return anyField;
  }

  /** Takes ASCII only, so that all else in the result comes from escapes. */
  private static Optional<List<String>> textField(String line) {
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
      return valid && parser.nextToken() == null && values.size() <= 1
          ? Optional.of(values)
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
