package dev.suffolk.inputs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.harness.InFolder;
import dev.suffolk.io.internal.output.OutputFile;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A test of what a quiet build warns of. */
abstract class InputsInFolder extends InFolder {
  /** Builds the index with --quiet, and returns all that it still says. */
  List<String> warningsOf(Object... args) {
    Object[] quiet = Stream.concat(Stream.of(args), Stream.of("--quiet")).toArray();
    List<String> lines = build(quiet).succeeded().err().lines().toList();
    assertThat(lines).allMatch(line -> line.startsWith("suffolk: warning: "));
    return lines;
  }

  /** Does the same where there must be one warning. */
  /** Returns the one note of what a build has left out, which {@code --quiet} drops. */
  String leftOutOf(Object... args) {
    assertThat(warningsOf(args)).isEmpty();
    List<String> notes =
        build(args).succeeded().err().lines().filter(line -> line.contains("left out")).toList();
    assertThat(notes).hasSize(1);
    return notes.get(0);
  }

  /** Writes a file, compressed as its name says. */
  Path packed(String name, String content) {
    Path file = file(name, "");
    OutputFile.write(file, true, List.of(), out -> out.write(content.getBytes(UTF_8)));
    return file;
  }
}
