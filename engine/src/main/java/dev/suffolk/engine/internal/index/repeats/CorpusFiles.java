package dev.suffolk.engine.internal.index.repeats;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.rewrite.RereadInput;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Follows the first reading of a corpus, and notes what the second needs of each file. */
final class CorpusFiles implements AutoCloseable {
  /**
   * One file or stream.
   *
   * @param name that of its copy in an output folder
   * @param from where its records start
   */
  record File(RereadInput input, Path name, InputFormat format, Records.Mark from) {}

  private final List<File> files = new ArrayList<>();
  private final Map<Path, String> named = new HashMap<>();
  private final Path tmp;
  private final boolean severalInputs;

  CorpusFiles(Path tmp, boolean severalInputs) {
    this.tmp = tmp;
    this.severalInputs = severalInputs;
  }

  List<File> list() {
    return files;
  }

  /** Notes a file, and returns the stream to read in place of its stored bytes. */
  InputStream open(Input input, @Nullable Path folder, InputStream stored, Records.Mark from) {
    Path name = nameOf(input, folder);
    String other = named.putIfAbsent(name, input.name());
    if (other != null) {
      throw new BadInputException(
          "%s and %s would both be written as %s; rename one, or give the folder above both"
              .formatted(other, input.name(), name));
    }
    RereadInput twice = new RereadInput(input, tmp);
    files.add(new File(twice, name, InputFormat.LINES, from));
    return twice.first(stored);
  }

  /** Notes the format of the last file. */
  void settle(Input input, InputFormat format) {
    if (format != InputFormat.LINES && format != InputFormat.JSONL) {
      throw new BadInputException(
          "%s reads as %s, and only lines and JSON Lines can be written again; if it is lines, pass --format lines"
              .formatted(input.name(), format));
    }
    File last = files.remove(files.size() - 1);
    files.add(new File(last.input(), last.name(), format, last.from()));
  }

  @Override
  public void close() {
    files.forEach(file -> file.input().close());
  }

  /** Among several inputs a folder keeps its own name too, as with {@code cp -r}. */
  private Path nameOf(Input input, @Nullable Path folder) {
    if (!(input instanceof Input.OfPath file)) {
      return Path.of(input.name().replace('/', '_').replaceFirst("^\\.{0,2}$", "_"));
    }
    if (folder == null) {
      return Objects.requireNonNull(file.path().getFileName());
    }
    Path below = folder.relativize(file.path());
    Path top = folder.toAbsolutePath().normalize().getFileName();
    return severalInputs && top != null ? top.resolve(below) : below;
  }
}
