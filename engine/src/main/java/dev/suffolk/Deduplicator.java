package dev.suffolk;

import dev.suffolk.engine.internal.index.repeats.DedupPlan;
import dev.suffolk.engine.internal.index.repeats.Deduplication;
import dev.suffolk.engine.internal.search.repeats.Windows;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.CaseRule;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.input.TextFields;
import dev.suffolk.io.internal.input.TextFields.Joining;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Writes lines or JSON Lines again without their repeated text. It needs no index.
 *
 * <p>It removes the ranges that {@link Index#repeats} would find, each narrowed to whole UTF-8
 * characters, so the first copy of everything stays. A record of which only white space is left is
 * dropped. Order, other fields and untouched records stay byte for byte. A deduplicator is for one
 * thread.
 */
public final class Deduplicator {
  private final long minLength;
  private final List<Input> inputs = new ArrayList<>();
  private final List<Input> against = new ArrayList<>();
  private InputOptions options = InputOptions.DEFAULT.withCaseRule(CaseRule.KEEP);
  private TextFields againstFields = InputOptions.DEFAULT.fields();
  private Resources resources = Resources.defaults();
  private boolean force;

  private Deduplicator(long minLength) {
    this.minLength = minLength;
  }

  /**
   * Starts the description of a run that removes repeats of so many bytes or more.
   *
   * @throws IllegalArgumentException if the length is less than 1
   */
  public static Deduplicator minLength(long bytes) {
    return new Deduplicator(Windows.requireLength(bytes));
  }

  /** Adds a file, compressed or not, or a folder of such files. Earlier inputs keep their text. */
  public Deduplicator add(Path path) {
    inputs.add(Input.of(Objects.requireNonNull(path)));
    return this;
  }

  /** Adds a stream, which messages and an output folder call {@code label}. It is left open. */
  public Deduplicator add(String label, InputStream stream) {
    inputs.add(Input.of(Objects.requireNonNull(label), Objects.requireNonNull(stream)));
    return this;
  }

  /**
   * Adds a file or a folder, such as a test set. What is removed is then the text that occurs in
   * these, and not the inputs' own repeats. An item that is shorter than the least length is looked
   * for whole, if it has 16 bytes or more.
   */
  public Deduplicator against(Path path) {
    against.add(Input.of(Objects.requireNonNull(path)));
    return this;
  }

  /**
   * Adds a stream as {@link #against(Path)} adds a file. Messages call it {@code label}, and it is
   * left open.
   */
  public Deduplicator against(String label, InputStream stream) {
    against.add(Input.of(Objects.requireNonNull(label), Objects.requireNonNull(stream)));
    return this;
  }

  /**
   * Sets the inputs' format, which by default goes by their content. The inputs of {@code against}
   * do so always, unless this is {@code LINES}.
   *
   * @throws BadInputException unless it is {@code AUTO}, {@code LINES} or {@code JSONL}
   */
  public Deduplicator format(InputFormat format) {
    if (!List.of(InputFormat.AUTO, InputFormat.LINES, InputFormat.JSONL).contains(format)) {
      throw new BadInputException("only lines and JSON Lines can be written again, not " + format);
    }
    options = options.withFormat(format);
    return this;
  }

  /**
   * Names a field of each JSON line that holds its text, in place of "text". There may be several.
   */
  public Deduplicator field(String field) {
    options = options.withField(Objects.requireNonNull(field));
    return this;
  }

  /** Names such a field for the inputs of {@code against}. By default they are the same. */
  public Deduplicator againstField(String field) {
    againstFields = againstFields.and(Objects.requireNonNull(field));
    return this;
  }

  /** Sets the encoding of inputs that have no byte-order mark. They are written in it again. */
  public Deduplicator encoding(Charset encoding) {
    options = options.withEncoding(Objects.requireNonNull(encoding));
    return this;
  }

  /**
   * Sets whether the hidden files of folders are read and written. By default they are left out.
   */
  public Deduplicator hidden(boolean hidden) {
    options = options.withHidden(hidden);
    return this;
  }

  /** Sets whether a file in which no record has the field is copied as it is, and not refused. */
  public Deduplicator skipEmpty(boolean skipEmpty) {
    options = options.withSkipEmpty(skipEmpty);
    return this;
  }

  /**
   * Reads only those files of the input folders that match this glob, or another one given here.
   */
  public Deduplicator include(String glob) {
    options = options.including(glob);
    return this;
  }

  /** Leaves out the input files that match a glob. They aren't written either. */
  public Deduplicator exclude(String glob) {
    options = options.excluding(glob);
    return this;
  }

  /** Sets the threads, memory, temporary folder and listener. */
  public Deduplicator resources(Resources resources) {
    this.resources = Objects.requireNonNull(resources);
    return this;
  }

  /** Sets whether files at the output are replaced by those of their names. No other file is. */
  public Deduplicator force(boolean force) {
    this.force = force;
    return this;
  }

  /**
   * Writes the result, which appears whole or not at all. For one input file it is a file,
   * compressed as its name says. Otherwise it is a folder with the inputs' names and compression.
   *
   * @throws BadInputException if an input or the output can't be used, or an input changes
   *     meanwhile
   * @throws dev.suffolk.error.NoRoomException if memory or disk space is short
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public DedupSummary write(Path output) {
    return new DedupSummary(Deduplication.write(plan(), output, force, resources));
  }

  /**
   * Writes the result for one input file to a stream, which is left open. It fails as the other
   * {@code write} does, and with {@link java.io.UncheckedIOException} if the stream fails.
   */
  public DedupSummary write(OutputStream out) {
    return new DedupSummary(Deduplication.write(plan(), Objects.requireNonNull(out), resources));
  }

  private DedupPlan plan() {
    InputOptions againstOptions =
        InputOptions.DEFAULT
            .withCaseRule(CaseRule.KEEP)
            .withEncoding(options.encoding())
            .withSkipEmpty(options.skipEmpty())
            .withHidden(options.choice().hidden())
            .withFields(
                (againstFields.given().isEmpty() ? options.fields() : againstFields)
                    .joined(Joining.APART));
    if (options.format() == InputFormat.LINES && againstFields.given().isEmpty()) {
      againstOptions = againstOptions.withFormat(InputFormat.LINES);
    }
    return new DedupPlan(
        minLength,
        List.copyOf(inputs),
        options.withFields(options.fields().joined(Joining.AS_WRITTEN)),
        List.copyOf(against),
        againstOptions);
  }
}
