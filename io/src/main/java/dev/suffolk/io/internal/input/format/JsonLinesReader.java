package dev.suffolk.io.internal.input.format;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.input.Limits;
import dev.suffolk.io.internal.input.TextFields.Joining;
import dev.suffolk.io.internal.input.text.TextScanner;
import dev.suffolk.io.internal.input.text.Utf8;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Reads the text fields of each line's JSON object. No line is ever held on the heap. */
public final class JsonLinesReader {
  private static final int SHOWN_FIELDS = 8;

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Limits.JSON_DEPTH)
                  .maxNameLength(Limits.NAME_BYTES)
                  .maxNumberLength(Limits.NAME_BYTES)
                  .build())
          // Python writes NaN and Infinity unless it is told not to.
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(JsonFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
          .build();
  private final List<String> fields;
  private final Joining joining;
  private final @Nullable String nameField;
  private final boolean skipEmpty;
  private final Documents documents;
  private final TextScanner text;
  private final JsonLine line;

  /** The first few of the text's other fields, for a message. */
  private final Set<String> otherFields = new LinkedHashSet<>();

  // Of the current line. A value waits if the name, or the value of an earlier field, is to come.
  private final EarlyText[] waiting;
  private final BitSet present = new BitSet();
  private final BitSet delayed = new BitSet();
  private byte[] prefix = {};
  private int valuesPassed;
  private boolean named;

  public JsonLinesReader(TextScanner text, InputOptions options, Documents documents) {
    this.text = text;
    this.line = new JsonLine(text);
    this.fields = options.fields().names();
    this.joining = options.fields().joining();
    this.nameField = options.naming().field();
    this.skipEmpty = options.skipEmpty();
    this.documents = documents;
    this.waiting = Stream.generate(EarlyText::new).limit(fields.size()).toArray(EarlyText[]::new);
  }

  public void read(byte[] linePrefix) {
    prefix = linePrefix;
    try {
      int next;
      while ((next = text.skipIndent()) != TextScanner.END) {
        if (next != '\n') {
          documents.beginLine(prefix, text.beginRecord());
          parse();
          endDocument();
        }
        text.skipLine();
        text.takeShortcuts();
      }
    } finally {
      Arrays.stream(waiting).forEach(EarlyText::close);
    }
  }

  /** Returns the refusal of a text whose records all lack the fields. */
  public BadInputException lackOfFields(String name) {
    return new BadInputException(
        "%s: no record has the field '%s' (they have %s); choose one with --field"
            .formatted(name, String.join("' or '", fields), otherFields));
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
      finishFields();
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
    present.clear();
    delayed.clear();
    valuesPassed = 0;
    named = nameField == null;
    while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
      String name = parser.currentName();
      JsonToken value = parser.nextToken();
      int field = fields.indexOf(name);
      if (name.equals(nameField) && value != JsonToken.VALUE_NULL) {
        readName(parser, value, field);
      } else if (field >= 0) {
        readText(value, field, line::takeString);
      } else {
        parser.skipChildren();
        if (otherFields.size() < SHOWN_FIELDS && !name.equals(nameField)) {
          otherFields.add(name);
        }
      }
    }
  }

  private void readText(JsonToken value, int field, Consumer<ObjIntConsumer<byte[]>> bytes) {
    if (present.get(field)) {
      throw text.refusal("the field '" + fields.get(field) + "' occurs twice; mend the line");
    }
    present.set(field);
    documents.sawField(field);
    if (value == JsonToken.VALUE_NULL) {
      return;
    }
    if (value != JsonToken.VALUE_STRING) {
      throw text.refusal("the field '" + fields.get(field) + "' isn't a string; mend the line");
    }
    if (named && (joining != Joining.AS_GIVEN || field == valuesPassed)) {
      beginValue();
      bytes.accept(this::append);
    } else {
      delayed.set(field);
      bytes.accept(waiting[field]::add);
    }
  }

  private void readName(JsonParser parser, JsonToken value, int field) {
    if (named || value.isStructStart()) {
      String fault = named ? "occurs twice" : "is neither a string nor a number";
      throw text.refusal("the field '" + nameField + "' " + fault + "; mend the line");
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    if (value == JsonToken.VALUE_STRING) {
      line.takeString((part, length) -> addToName(bytes, part, length));
    } else {
      bytes.writeBytes(Utf8.bytes(parser.getString()));
    }
    byte[] name = bytes.toByteArray();
    documents.begin(name, name.length, text.line());
    named = true;
    if (field >= 0) {
      readText(JsonToken.VALUE_STRING, field, target -> target.accept(name.clone(), name.length));
    }
  }

  private void addToName(ByteArrayOutputStream name, byte[] part, int length) {
    if (length > Limits.NAME_BYTES - name.size()) {
      throw text.refusal("the name is longer than the limit of 64 KiB; shorten it");
    }
    name.write(part, 0, length);
  }

  private void finishFields() {
    if (!named && !(skipEmpty && Arrays.stream(waiting).allMatch(EarlyText::isEmpty))) {
      throw text.refusal(
          "the object has no name in the field '%s' (it has %s); choose one with --name-field"
              .formatted(nameField, otherFields));
    }
    for (int field = delayed.nextSetBit(0);
        named && field >= 0;
        field = delayed.nextSetBit(field + 1)) {
      beginValue();
      waiting[field].moveTo(this::append);
    }
  }

  private void beginValue() {
    if (valuesPassed++ == 0) {
      return;
    }
    if (joining == Joining.APART) {
      endDocument();
      documents.beginLine(prefix, text.recordLine());
    } else {
      append(new byte[] {'\n'}, 1);
    }
  }

  private void endDocument() {
    if (documents.end()) {
      text.madeUse();
    }
  }

  private void append(byte[] bytes, int length) {
    if (length > 0) {
      documents.append(bytes, 0, length);
      text.madeUse();
    }
  }
}
