package dev.suffolk.engine.internal.index.repeats;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.codec.Lookahead;
import dev.suffolk.io.internal.input.format.ForeignFormats;
import dev.suffolk.io.internal.input.source.InputReader;
import dev.suffolk.io.internal.rewrite.RereadInput;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Follows the first reading of a corpus, and notes what the second needs of each file. */
final class CorpusFiles implements AutoCloseable {
  /** Encodings whose bytes mean something else after an escape, which a cut might take along. */
  private static final String SHIFTING = ".*(2022|50220|50221|ISCII|AutoDetect|IBM93\\d|IBM1364).*";

  /**
   * One file or stream.
   *
   * @param name that of its copy in an output folder
   * @param from where its records start
   */
  record File(RereadInput input, Path name, InputFormat format, Records.Mark from) {}

  private final List<File> files = new ArrayList<>();
  private final Map<Path, Path> companions = new LinkedHashMap<>();
  private final Set<Path> names = new HashSet<>();
  private final Path tmp;
  private final DedupPlan plan;

  /** Refuses inputs whose copies would have one name, or that can't be cut. */
  CorpusFiles(Path tmp, DedupPlan plan) {
    this.tmp = tmp;
    this.plan = plan;
    Map<Path, Input> given = new HashMap<>();
    for (Input input : plan.inputs()) {
      Input other = given.putIfAbsent(InputReader.placeOf(input), input);
      if (other != null) {
        throw new BadInputException(
            "%s and %s would both be written as %s; rename one, or give the folder above both"
                .formatted(other.name(), input.name(), InputReader.placeOf(input)));
      }
    }
    Charset encoding = plan.options().encoding();
    if (encoding != null && encoding.name().matches(SHIFTING)) {
      throw new BadInputException(
          "text in " + encoding + " can't be cut; convert it to UTF-8 first");
    }
  }

  List<File> list() {
    return files;
  }

  /** Returns the files that are copied as they are, by the names of their copies. */
  Map<Path, Path> companions() {
    return companions;
  }

  boolean writes(Path name) {
    return names.contains(name);
  }

  /** Notes a file, and returns the stream to read in place of its stored bytes. */
  InputStream open(Input input, Path place, InputStream stored, Records.Mark from) {
    RereadInput twice = new RereadInput(input, tmp);
    files.add(new File(twice, nameOf(place), InputFormat.LINES, from));
    return twice.first(stored);
  }

  void addCompanion(Path file, Path place) {
    companions.put(nameOf(place), file);
  }

  /** Notes the format of the last file. */
  void settle(Input input, InputFormat format, Lookahead head) {
    if (format != InputFormat.LINES && format != InputFormat.JSONL) {
      throw new BadInputException(
          "%s reads as %s, and only lines and JSON Lines can be written again; if it is lines, pass --format lines"
              .formatted(input.name(), format));
    }
    if (format == InputFormat.LINES && plan.options().format() == InputFormat.AUTO) {
      ForeignFormats.refuseToCut(input.name(), head);
    }
    File last = files.remove(files.size() - 1);
    files.add(new File(last.input(), last.name(), format, last.from()));
  }

  @Override
  public void close() {
    files.forEach(file -> file.input().close());
  }

  /** Among several inputs a folder keeps its own name too, as with {@code cp -r}. */
  private Path nameOf(Path place) {
    int steps = place.getNameCount();
    Path name = plan.inputs().size() == 1 && steps > 1 ? place.subpath(1, steps) : place;
    names.add(name);
    return name;
  }
}
