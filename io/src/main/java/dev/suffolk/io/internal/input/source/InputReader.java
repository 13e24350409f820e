package dev.suffolk.io.internal.input.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.input.Doubts;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.InputListener;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.input.InputSummary;
import dev.suffolk.io.internal.input.Naming;
import dev.suffolk.io.internal.input.folder.Folder;
import dev.suffolk.io.internal.input.folder.FolderRules;
import dev.suffolk.io.internal.input.format.Documents;
import dev.suffolk.io.internal.input.format.SeenNames;
import dev.suffolk.io.internal.input.text.Reading;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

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

  private static final byte[] COLON = {':'};
  private static final int PIECE_BYTES = 256 << 10;

  private final List<Input> inputs = new ArrayList<>();
  private final InputOptions options;
  private final Map<Input, Folder> folders = new HashMap<>();
  private final boolean several;
  private long storedBytes;
  private long nameBytes;
  private ReadAhead.Tuning ahead = ReadAhead.Tuning.NONE;

  private InputReader(
      List<Input> given, InputOptions options, Predicate<Path> output, boolean foldersAsText) {
    this.options = options;
    for (Input input : given) {
      if (input instanceof Input.OfPath file) {
        Reading.requireReadable(file.path());
      }
    }
    for (Input input : given) {
      if (input instanceof Input.OfPath file && Files.isDirectory(file.path())) {
        folders.computeIfAbsent(
            input, key -> new Folder(file.path(), options, output, foldersAsText));
      } else if (input instanceof Input.OfPath && !options.choice().admitsGivenFile(input.name())) {
        continue;
      }
      inputs.add(input);
      long bytes = measure(input);
      storedBytes = bytes < 0 || storedBytes < 0 ? -1 : storedBytes + bytes;
    }
    this.several = inputs.size() > 1;
  }

  /** Checks that every path can be read, and reads none yet. */
  public static InputReader of(List<Input> inputs, InputOptions options) {
    return of(inputs, options, path -> false);
  }

  /** Does the same, but passes over the entries of folders that {@code output} accepts. */
  public static InputReader of(List<Input> inputs, InputOptions options, Predicate<Path> output) {
    return new InputReader(inputs, options, output, false);
  }

  /** Does the same, but reads each file of any folder by its content, never as raw bytes. */
  public static InputReader ofText(
      List<Input> inputs, InputOptions options, Predicate<Path> output) {
    return new InputReader(inputs, options, output, true);
  }

  /** Makes it warn of documents with equal names, which it finds in about so much memory. */
  public InputReader comparingNames(long bytes) {
    nameBytes = bytes;
    return this;
  }

  /**
   * Makes it parse long plain files on so many threads. The listener then sees only their start.
   */
  public InputReader onThreads(int threads) {
    return onThreads(threads, PIECE_BYTES);
  }

  /** Does the same in pieces of another size, for tests. */
  public InputReader onThreads(int threads, int pieceBytes) {
    ahead = new ReadAhead.Tuning(threads, pieceBytes);
    return this;
  }

  public boolean hasFolders() {
    return !folders.isEmpty();
  }

  /** Returns what progress will reach, or -1 if an input is a pipe or a stream. */
  public long storedBytes() {
    return storedBytes;
  }

  /** Reads every document. There must be at least one. */
  public InputSummary readInto(DocumentSink sink, InputListener listener) {
    InputSummary summary = readAsPiece(several, sink, listener);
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
   * @param amongOthers whether the collection has other inputs, so that the name of a line starts
   *     with that of its input
   */
  public InputSummary readAsPiece(boolean amongOthers, DocumentSink sink, InputListener listener) {
    Reading reading = new Reading(listener, new Doubts());
    try (@Nullable SeenNames seen = nameBytes == 0 ? null : new SeenNames(nameBytes)) {
      Documents documents = new Documents(sink, options, reading, seen);
      SourceReader source = new SourceReader(options, reading, documents, ahead);
      for (int i = 0; i < inputs.size(); i++) {
        Input input = inputs.get(i);
        Folder folder = folders.get(input);
        if (folder != null) {
          readFolder(input, folder, source, reading);
        } else {
          readFile(input, amongOthers, i < ANNOUNCED_INPUTS, source);
        }
      }
      reading.checkpoint();
      return documents.summary();
    } finally {
      reading.reportDoubts();
    }
  }

  private long measure(Input input) {
    if (!(input instanceof Input.OfPath file)) {
      return -1;
    }
    Folder folder = folders.get(input);
    if (folder != null) {
      return folder.bytes();
    }
    try {
      return Files.isRegularFile(file.path()) ? Files.size(file.path()) : -1;
    } catch (IOException e) {
      throw Reading.failure(input.name(), e);
    }
  }

  private void readFile(Input input, boolean amongOthers, boolean announce, SourceReader source) {
    byte[] name = input.name().getBytes(UTF_8);
    source.nameFile(name);
    if (options.format() == InputFormat.FILES) {
      source.readWhole(input, name, head -> {});
      return;
    }
    if (amongOthers && options.format() == InputFormat.AUTO) {
      source.checkGivenName(input);
    }
    byte[] prefix = amongOthers || options.naming().byFile() ? joined(name, COLON) : new byte[0];
    source.readText(input, null, options.format(), prefix, announce);
  }

  private void readFolder(Input input, Folder folder, SourceReader source, Reading reading) {
    InputFormat format =
        switch (folder.rules()) {
          case RAW_FILES -> InputFormat.FILES;
          case JSON_LINES -> InputFormat.JSONL;
          default -> options.format();
        };
    boolean byContent = format == InputFormat.AUTO && folder.rules() != FolderRules.SEQUENCES;
    reading.note(folder.describe(byContent ? "by content" : "as " + SourceReader.title(format)));
    byte[] top = options.naming().topOf(input.name()).getBytes(UTF_8);
    // Two folders may hold files of one name, which must not count as one.
    byte[] topOfFiles = several ? Naming.asPrefix(input.name()).getBytes(UTF_8) : top;
    RawFiles raw = folder.rules() == FolderRules.RAW_FILES ? new RawFiles(reading.doubts) : null;
    folder.forEachFile(
        reading.doubts,
        (file, below, size) -> {
          byte[] name = joined(top, below);
          source.nameFile(joined(topOfFiles, below));
          if (format != InputFormat.FILES) {
            source.readText(Input.of(file), folder.root(), format, joined(name, COLON), false);
          } else if (raw == null) {
            source.readWhole(Input.of(file), name, head -> {});
          } else {
            source.readWhole(
                Input.of(file), name, head -> raw.add(file, new String(below, UTF_8), size, head));
          }
        });
    if (raw != null) {
      raw.finish();
    }
  }

  private static byte[] joined(byte[] first, byte[] second) {
    byte[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  private BadInputException noDocuments() {
    return new BadInputException(
        (inputs.size() == 1 ? inputs.get(0).name() + ": " : "the inputs hold ")
            + "no documents"
            + (options.skipEmpty() ? " but empty ones" : "")
            + (options.choice().choosesAll() ? "" : " that --include and --exclude leave")
            + ", so there is nothing to index");
  }
}
