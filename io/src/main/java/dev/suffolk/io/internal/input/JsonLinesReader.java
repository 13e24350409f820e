package dev.suffolk.io.internal.input;

import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Reads one string field of each line's JSON object. No line or string is ever held whole. */
final class JsonLinesReader {
  private static final int SHOWN_FIELDS = 8;

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Limits.JSON_DEPTH)
                  .maxNameLength(Limits.NAME_BYTES)
                  .maxNumberLength(Limits.NAME_BYTES)
                  .maxStringLength(Integer.MAX_VALUE)
                  .build())
          // Python writes NaN and Infinity unless it is told not to.
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(JsonFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
          .build();
  private final String field;
  private final Documents documents;
  private final TextScanner text;
  private final Reader line;
  private final JsonText content;
  private final List<String> otherFields = new ArrayList<>();

  JsonLinesReader(TextScanner text, String field, Documents documents) {
    this.text = text;
    this.line = JsonText.lineReader(text);
    this.content = new JsonText(this::append);
    this.field = field;
    this.documents = documents;
  }

  void read(byte[] prefix) {
    int next;
    while ((next = text.skipIndent()) != TextScanner.END) {
      if (next != '\n') {
        documents.beginLine(prefix, text.line());
        parse();
        if (documents.end()) {
          text.madeUse();
        }
      }
      text.skipLine();
    }
  }

  private void parse() {
    if (text.peek() == '[') {
      throw text.refusal("this is a JSON array; put its objects on lines with jq -c '.[]'");
    }
    try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), line)) {
      if (text.peek() != '{' || parser.nextToken() != JsonToken.START_OBJECT) {
        throw text.refusal("the line isn't a JSON object; mend it, or pass --format lines");
      }
      boolean found = readMembers(parser);
      if (parser.nextToken() != null) {
        throw text.refusal("more follows the JSON object; put each object on a line of its own");
      }
      if (!found) {
        throw text.refusal(
            "the object lacks the field '%s' (it has %s); choose one with --field"
                .formatted(field, otherFields));
      }
    } catch (StreamConstraintsException e) {
      throw text.refusal(
          "the JSON is past a limit: " + e.getOriginalMessage().split(", from", 2)[0] + ")");
    } catch (JacksonException e) {
      throw text.refusal(
          "the line isn't JSON (%s); mend it, or pass --format lines"
              .formatted(e.getOriginalMessage().split(":| \\(", 2)[0]));
    }
  }

  private boolean readMembers(JsonParser parser) {
    boolean found = false;
    otherFields.clear();
    while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
      String name = JsonText.decode(parser.currentName());
      JsonToken value = parser.nextToken();
      if (!name.equals(field)) {
        parser.skipChildren();
        if (otherFields.size() < SHOWN_FIELDS) {
          otherFields.add(name);
        }
      } else if (found || value != JsonToken.VALUE_STRING) {
        String fault = found ? "occurs twice" : "isn't a string";
        throw text.refusal("the field '" + field + "' " + fault + "; mend the line");
      } else {
        found = true;
        parser.readString(content);
        content.close();
      }
    }
    return found;
  }

  private void append(byte[] bytes, int length) {
    if (length > 0) {
      documents.append(bytes, 0, length);
      text.madeUse();
    }
  }
}
