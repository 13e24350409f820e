package dev.suffolk.io.internal.input.format;

import dev.suffolk.io.internal.input.Doubt;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.input.Limits;
import dev.suffolk.io.internal.input.text.TextScanner;
import java.io.ByteArrayOutputStream;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Reads one string field of each line's JSON object. No line is ever held on the heap. */
public final class JsonLinesReader {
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
  private final @Nullable String nameField;
  private final boolean skipEmpty;
  private final Documents documents;
  private final TextScanner text;
  private final Reader line;
  private final JsonText content;
  private final List<String> otherFields = new ArrayList<>();
  private final EarlyText early = new EarlyText();
  private boolean hasField;
  private boolean hasText;
  private boolean named;

  public JsonLinesReader(TextScanner text, InputOptions options, Documents documents) {
    this.text = text;
    this.line = JsonText.lineReader(text);
    this.content = new JsonText(this::append);
    this.field = options.field();
    this.nameField = options.naming().field();
    this.skipEmpty = options.skipEmpty();
    this.documents = documents;
  }

  public void read(byte[] prefix) {
    try (early) {
      int next;
      while ((next = text.skipIndent()) != TextScanner.END) {
        if (next != '\n') {
          documents.beginLine(prefix, text.beginRecord());
          parse();
          if (documents.end()) {
            text.madeUse();
          }
        }
        text.skipLine();
        text.takeShortcuts();
      }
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
      readMembers(parser);
      if (parser.nextToken() != null) {
        throw text.refusal("more follows the JSON object; put each object on a line of its own");
      }
      requireFields();
    } catch (StreamConstraintsException e) {
      throw text.refusal(
          "the JSON is past a limit: " + e.getOriginalMessage().split(", from", 2)[0] + ")");
    } catch (JacksonException e) {
      throw text.refusal(
          "the line isn't JSON (%s); mend it, or pass --format lines"
              .formatted(e.getOriginalMessage().split(":| \\(", 2)[0]));
    }
  }

  private void readMembers(JsonParser parser) {
    hasField = false;
    hasText = false;
    named = nameField == null;
    otherFields.clear();
    while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
      String name = JsonText.decode(parser.currentName());
      JsonToken value = parser.nextToken();
      if (name.equals(nameField) && value != JsonToken.VALUE_NULL) {
        readName(parser, value);
      } else if (name.equals(field)) {
        readText(parser, value);
      } else {
        parser.skipChildren();
        if (otherFields.size() < SHOWN_FIELDS && !name.equals(nameField)) {
          otherFields.add(name);
        }
      }
    }
  }

  private void readText(JsonParser parser, JsonToken value) {
    if (hasField) {
      throw text.refusal("the field '" + field + "' occurs twice; mend the line");
    }
    hasField = true;
    hasText = value == JsonToken.VALUE_STRING;
    if (hasText) {
      parser.readString(content);
      content.close();
    } else if (value != JsonToken.VALUE_NULL) {
      throw text.refusal("the field '" + field + "' isn't a string; mend the line");
    }
  }

  private void readName(JsonParser parser, JsonToken value) {
    if (named || value.isStructStart()) {
      String fault = named ? "occurs twice" : "is neither a string nor a number";
      throw text.refusal("the field '" + nameField + "' " + fault + "; mend the line");
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonText writer = new JsonText((part, length) -> addToName(bytes, part, length))) {
      parser.readString(writer);
    }
    byte[] name = bytes.toByteArray();
    documents.begin(name, name.length, text.line());
    named = true;
    early.moveTo(this::append);
    if (field.equals(nameField)) {
      hasText = true;
      append(name.clone(), name.length);
    }
  }

  private void addToName(ByteArrayOutputStream name, byte[] part, int length) {
    if (length > Limits.NAME_BYTES - name.size()) {
      throw text.refusal("the name is longer than the limit of 64 KiB; shorten it");
    }
    name.write(part, 0, length);
  }

  private void requireFields() {
    if (!hasText) {
      String fault =
          hasField
              ? "the field '" + field + "' isn't a string but null"
              : "the object lacks the field '" + field + "' (it has " + otherFields + ")";
      if (!skipEmpty) {
        throw text.refusal(
            fault + "; choose one with --field, or leave such lines out with --skip-empty");
      }
      text.warn(Doubt.NO_TEXT_FIELD, fault + ", so the line is skipped");
    }
    if (!named && !(skipEmpty && early.isEmpty())) {
      throw text.refusal(
          "the object has no name in the field '%s' (it has %s); choose one with --name-field"
              .formatted(nameField, otherFields));
    }
  }

  private void append(byte[] bytes, int length) {
    if (!named) {
      early.add(bytes, length);
    } else if (length > 0) {
      documents.append(bytes, 0, length);
      text.madeUse();
    }
  }
}
