package dev.suffolk.io.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Reads the documents of a list of inputs, in order and in one pass. docs/inputs.md gives the
 * rules.
 *
 * <p>Bad input raises {@link BadInputException}, and an interrupt {@link
 * java.util.concurrent.CancellationException}. What the sink or the listener throws passes through.
 */
public final class InputReader {
  /** A list from the shell's wildcards can be long, and its first few notes tell the story. */
  private static final int ANNOUNCED_INPUTS = 10;

  private final List<Input> inputs;
  private final InputOptions options;
  private final Predicate<Path> excluded;
  private final Map<Input, FolderSurvey> folders = new HashMap<>();
  private long storedBytes;

  private InputReader(List<Input> inputs, InputOptions options, Predicate<Path> excluded) {
    this.inputs = List.copyOf(inputs);
    this.options = options;
    this.excluded = excluded;
  }

  /** Checks that every path can be read, and reads none yet. */
  public static InputReader of(List<Input> inputs, InputOptions options) {
    return of(inputs, options, path -> false);
  }

  /** Does the same, but passes over the entries of folders that {@code excluded} accepts. */
  public static InputReader of(List<Input> inputs, InputOptions options, Predicate<Path> excluded) {
    InputReader reader = new InputReader(inputs, options, excluded);
    for (Input input : inputs) {
      if (input instanceof Input.OfPath file) {
        Reading.requireReadable(file.path());
      }
    }
    for (Input input : inputs) {
      long bytes = reader.measure(input);
      reader.storedBytes = bytes < 0 || reader.storedBytes < 0 ? -1 : reader.storedBytes + bytes;
    }
    return reader;
  }

  /** Returns what progress will reach, or -1 if an input is a pipe or a stream. */
  public long storedBytes() {
    return storedBytes;
  }

  /** Reads every document. There must be at least one. */
  public InputSummary readInto(DocumentSink sink, InputListener listener) {
    InputSummary summary = readAsPiece(inputs.size() > 1, sink, listener);
    if (summary.documents() == 0) {
      throw noDocuments();
    }
    if (inputs.size() > ANNOUNCED_INPUTS && options.format() == InputFormat.AUTO) {
      List<String> titles = summary.formats().stream().map(SourceReader::title).toList();
      listener.note(inputs.size() + " inputs in all: read as " + String.join(", ", titles));
    }
    return summary;
  }

  /**
   * Reads inputs that may be only a piece of a collection, and so may hold no document.
   *
   * @param prefixLines whether the name of a line starts with that of its input
   */
  public InputSummary readAsPiece(boolean prefixLines, DocumentSink sink, InputListener listener) {
    Reading reading = new Reading(listener);
    Documents documents = new Documents(sink, options, reading);
    SourceReader source = new SourceReader(options, reading, documents);
    for (int i = 0; i < inputs.size(); i++) {
      Input input = inputs.get(i);
      FolderSurvey survey = folders.get(input);
      if (survey != null) {
        readFolder(((Input.OfPath) input).path(), survey, source, reading);
      } else if (options.format() == InputFormat.FILES) {
        source.readWhole(input, input.name().getBytes(UTF_8));
      } else {
        byte[] prefix = prefixLines ? prefix(input.name().getBytes(UTF_8)) : new byte[0];
        source.readText(input, prefix, i < ANNOUNCED_INPUTS);
      }
    }
    reading.checkpoint();
    return documents.summary();
  }

  private long measure(Input input) {
    if (!(input instanceof Input.OfPath file)) {
      return -1;
    }
    if (Files.isDirectory(file.path())) {
      return folders.computeIfAbsent(input, key -> new FolderSurvey(file.path(), excluded)).bytes();
    }
    try {
      return Files.isRegularFile(file.path()) ? Files.size(file.path()) : -1;
    } catch (IOException e) {
      throw Reading.failure(input.name(), e);
    }
  }

  private void readFolder(Path folder, FolderSurvey survey, SourceReader source, Reading reading) {
    InputFormat format = options.format();
    boolean guessedWhole = format == InputFormat.AUTO && !survey.holdsOnlySequences();
    boolean whole = guessedWhole || format == InputFormat.FILES;
    String title = SourceReader.title(whole ? InputFormat.FILES : format);
    reading.note(survey.describe("read as " + title + (guessedWhole ? survey.nearMiss() : "")));
    FolderWalk.Visitor visitor =
        whole
            ? (file, name, size) -> source.readWhole(Input.of(file), name)
            : (file, name, size) -> source.readText(Input.of(file), prefix(name), false);
    new FolderWalk(excluded, visitor).walk(folder);
  }

  private static byte[] prefix(byte[] name) {
    byte[] prefix = Arrays.copyOf(name, name.length + 1);
    prefix[name.length] = ':';
    return prefix;
  }

  private BadInputException noDocuments() {
    return new BadInputException(
        (inputs.size() == 1 ? inputs.get(0).name() + ": " : "the inputs hold ")
            + "no documents"
            + (options.skipEmpty() ? " but empty ones" : "")
            + ", so there is nothing to index");
  }
}
