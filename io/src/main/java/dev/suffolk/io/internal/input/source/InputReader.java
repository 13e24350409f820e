package dev.suffolk.io.internal.input.source;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.CaseChoice;
import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.InputListener;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.input.InputSummary;
import dev.suffolk.io.internal.input.LeftOut;
import dev.suffolk.io.internal.input.Naming;
import dev.suffolk.io.internal.input.codec.Lookahead;
import dev.suffolk.io.internal.input.folder.Archives;
import dev.suffolk.io.internal.input.folder.FileRoles;
import dev.suffolk.io.internal.input.folder.Folder;
import dev.suffolk.io.internal.input.folder.FolderRule;
import dev.suffolk.io.internal.input.format.Documents;
import dev.suffolk.io.internal.input.format.FormatGuess;
import dev.suffolk.io.internal.input.text.Reading;
import dev.suffolk.io.internal.input.text.Utf8;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Reads the documents of a list of inputs, in order and in one pass. docs/inputs.md gives the
 * rules. Closing it deletes the archives that it has unpacked.
 *
 * <p>Bad input raises {@link BadInputException}, and an interrupt {@link
 * java.util.concurrent.CancellationException}. What the sink or the listener throws passes through.
 */
public final class InputReader implements AutoCloseable {
  /** A list from the shell's wildcards can be long, and its first few notes tell the story. */
  private static final int ANNOUNCED_INPUTS = 10;

  private static final byte[] COLON = {':'};
  private static final int PIECE_BYTES = 256 << 10;

  private final List<Input> inputs = new ArrayList<>();
  private final InputOptions options;
  private final InputListener listener;
  private final Folder.Setting setting;
  private final Map<Input, Folder> folders = new HashMap<>();
  private final LeftOut leftOut = new LeftOut();
  private long storedBytes;
  private ReadAhead.Tuning ahead = ReadAhead.Tuning.NONE;

  /**
   * What a reader needs to know of its job.
   *
   * @param output accepts the entries of folders that are the job's own output, and never input
   * @param tmp the folder in which archives are unpacked
   * @param rewrites whether the job writes its input again, and so reads every file as text
   */
  public record Context(Predicate<Path> output, Path tmp, boolean rewrites) {
    public static Context in(Path tmp) {
      return new Context(path -> false, tmp, false);
    }
  }

  /** Checks every path, and looks through the folders and archives. */
  public InputReader(List<Input> given, InputOptions options, Context job, InputListener listener) {
    this.options = options;
    this.listener = listener;
    this.setting =
        new Folder.Setting(
            options, job.output(), job.rewrites(), new Archives(job.tmp(), listener));
    if (options.format() == InputFormat.FILES && options.encoding() != null) {
      throw new BadInputException(
          "--format files takes bytes as they are, so it has no --encoding");
    }
    requireReadable(given);
    Set<String> names = given.stream().map(Input::name).collect(Collectors.toSet());
    try {
      given.forEach(input -> add(input, names));
    } catch (RuntimeException | Error failure) {
      close();
      throw failure;
    }
  }

  /** Checks that every path can be read, and reads none. */
  public static void requireReadable(List<Input> inputs) {
    for (Input input : inputs) {
      if (input instanceof Input.OfPath file) {
        Reading.requireReadable(file.path());
      }
    }
  }

  /** Tells whether an input is read as a folder. A stream can't tell before it is read. */
  public static boolean isFolder(Input input, InputOptions options) {
    return input instanceof Input.OfPath file
        && (Files.isDirectory(file.path())
            || (options.format() != InputFormat.FILES && Archives.isArchive(file.path())));
  }

  /** Returns an input's own name, which starts the places of its files. */
  public static Path placeOf(Input input) {
    Path name =
        input instanceof Input.OfPath file
            ? file.path().toAbsolutePath().normalize().getFileName()
            : null;
    return name != null
        ? name
        : Path.of(input.name().replaceAll("[^\\w.-]", "_").replaceFirst("^\\.{0,2}$", "_"));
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

  /** Returns what progress will reach, or -1 if an input is a pipe or a stream. */
  public long storedBytes() {
    return storedBytes;
  }

  /** Reads every document. There must be at least one. */
  public InputSummary readInto(DocumentSink sink) {
    return readInto(sink, new CaseChoice(options.caseRule()));
  }

  /** Does the same for a collection that has other sources too. */
  public InputSummary readInto(DocumentSink sink, CaseChoice caseChoice) {
    InputSummary summary = read(new Documents(sink, options, caseChoice), this::readInputs);
    if (summary.documents() == 0) {
      throw noDocuments();
    }
    options.fields().requireAllIn(summary);
    if (inputs.size() > ANNOUNCED_INPUTS && options.format() == InputFormat.AUTO) {
      List<String> titles = summary.formats().stream().map(FormatGuess::title).toList();
      listener.note(inputs.size() + " inputs in all: read as " + String.join(", ", titles));
    }
    return summary;
  }

  /**
   * Reads one file of a collection that someone else has listed, and which may hold no document.
   *
   * @param path what tells it from the other files
   * @param format what {@link FolderRule} made of its folder, or else that of the options
   * @param amongOthers whether there are other files, so that a line's name starts with this one's
   */
  public InputSummary readAsPiece(
      String path,
      InputFormat format,
      boolean amongOthers,
      DocumentSink sink,
      CaseChoice caseChoice) {
    return read(
        new Documents(sink, options, caseChoice),
        source -> {
          source.nameFile(Utf8.bytes(path));
          readFile(inputs.get(0), format, amongOthers, false, source);
        });
  }

  @Override
  public void close() {
    setting.archives().close();
  }

  private void add(Input input, Set<String> names) {
    if (input instanceof Input.OfPath file) {
      if (!Files.isDirectory(file.path()) && !options.choice().admitsGivenFile(input.name())) {
        return;
      }
      if (!options.isVerbatim() && FileRoles.isSideFileAmong(input.name(), names)) {
        leftOut.add(input.name(), "a side file");
        return;
      }
      if (!folders.containsKey(input) && isFolder(input, options)) {
        Path root =
            Files.isDirectory(file.path()) ? file.path() : setting.archives().folderOf(file);
        folders.put(input, new Folder(new Input.OfPath(root, input.name()), setting));
      }
    }
    inputs.add(input);
    long bytes = measure(input);
    storedBytes = bytes < 0 || storedBytes < 0 ? -1 : storedBytes + bytes;
  }

  private long measure(Input input) {
    Folder folder = folders.get(input);
    if (folder != null) {
      return folder.rule().bytes();
    }
    try {
      return input instanceof Input.OfPath file && Files.isRegularFile(file.path())
          ? Files.size(file.path())
          : -1;
    } catch (IOException e) {
      throw Reading.failure(input.name(), e);
    }
  }

  private InputSummary read(Documents documents, Consumer<SourceReader> all) {
    Reading reading = new Reading(listener);
    all.accept(new SourceReader(options, reading, documents, ahead));
    reading.checkpoint();
    leftOut.report(listener::note);
    return documents.summary();
  }

  private void readInputs(SourceReader source) {
    for (int i = 0; i < inputs.size(); i++) {
      Input input = inputs.get(i);
      Path origin = input.origin();
      if (origin != null) {
        listener.reads(origin);
      }
      Folder folder = folders.get(input);
      if (folder != null) {
        readFolder(input, folder, inputs.size() > 1, source);
      } else {
        source.nameFile(Utf8.bytes(input.name()));
        readFile(input, options.format(), inputs.size() > 1, i < ANNOUNCED_INPUTS, source);
      }
    }
  }

  private void readFile(
      Input input, InputFormat format, boolean amongOthers, boolean announce, SourceReader source) {
    byte[] name = Utf8.bytes(input.name());

    if (format == InputFormat.FILES) {
      source.readWhole(input, name);
      return;
    }
    Consumer<Lookahead> archives =
        content -> {
          Path root = setting.archives().unpack(input.name(), content, null);
          readFolder(
              input,
              new Folder(new Input.OfPath(root, input.name()), setting),
              amongOthers,
              source);
        };
    byte[] prefix =
        amongOthers || options.naming().byFile() ? Naming.joined(name, COLON) : new byte[0];
    SourceReader.Text text = new SourceReader.Text(input, placeOf(input), prefix, announce);
    if (!source.readText(text, format, setting.treesAsText() ? null : archives) && amongOthers) {
      leftOut.add(input.name(), "empty");
    }
  }

  private void readFolder(Input input, Folder folder, boolean amongOthers, SourceReader source) {
    InputFormat format = folder.rule().format();
    listener.note(folder.rule().describe(input.name()));
    byte[] top = Utf8.bytes(options.naming().topOf(input.name()));
    // Two folders may hold files of one name, which must not count as one.
    byte[] topOfFiles = amongOthers ? Utf8.bytes(Naming.asPrefix(input.name())) : top;
    Path own = placeOf(input);
    folder.forEachFile(
        leftOut,
        listener::reads,
        (file, below, path, use) -> {
          if (use != FolderRule.Use.READ) {
            if (use == FolderRule.Use.SIDE_FILE
                || !listener.keepsCompanion(file, own.resolve(below))) {
              leftOut.add(
                  file.name(), use == FolderRule.Use.SIDE_FILE ? "a side file" : "a companion");
            }
            return;
          }
          listener.reads(file.path());
          byte[] name = Naming.joined(top, path);
          source.nameFile(Naming.joined(topOfFiles, path));
          if (format == InputFormat.FILES) {
            source.readWhole(file, name);
          } else if (!source.readText(
              new SourceReader.Text(file, own.resolve(below), Naming.joined(name, COLON), false),
              format,
              null)) {
            leftOut.add(file.name(), "empty");
          }
        });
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
