package dev.suffolk.release;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.harness.InFolder;
import dev.suffolk.harness.Outcome;
import dev.suffolk.harness.Suffolk;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual's commands print what it shows, and its Java compiles. */
class ManualTest extends InFolder {
  /** The fields are the variables that a page's examples may use without declaring them. */
  private static final String PROGRAM =
      """
      import static java.util.Comparator.*;
      import dev.suffolk.*;
      import dev.suffolk.arrays.*;
      import dev.suffolk.memory.*;
      import dev.suffolk.sparse.*;
      import dev.suffolk.succinct.*;
      import dev.suffolk.tree.*;
      import java.nio.file.*;
      import java.util.*;
      import java.util.stream.*;

      class Example {
        static Index index, full;
        static Path path, file, fasta, target, other, old, added;
        static IntArray lefts, rights, positions;
        static List<byte[]> primers;

        public static void main(String[] args) throws Exception {
      %s
        }
      }
      """;

  @BeforeEach
  void copyTheExamples() {
    shell("cp -R \"$ROOT/examples\" .").succeeded();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "README.md",
        "docs/commands.md",
        "docs/dedup.md",
        "docs/inexact.md",
        "docs/gsufsort.md"
      })
  void commandsPrintWhatIsShown(String page) throws IOException {
    runCommands(page);
  }

  @Test
  void theRecipesGiveWhatIsShown() throws IOException {
    Suffolk.assumeInstalled("curl");
    runCommands("docs/recipes.md");

    assertThat(runJava("docs/recipes.md")).isEmpty();
    assertThat(folder.resolve("words.da")).hasSameBinaryContentAs(folder.resolve("words-too.da"));
    shell("suffolk export words.idx sa | cmp - words.sa").succeeded();
  }

  /** A page's commands run in one shell, which stops any server that a failure leaves running. */
  private void runCommands(String page) throws IOException {
    Path launcher = file("suffolk", "#!/bin/sh\nexec " + Suffolk.quotedCommand() + " \"$@\"\n");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    List<String> lines = String.join("", blocks(page, "console")).lines().toList();
    String script =
        lines.stream()
            .filter(line -> line.startsWith("$ "))
            .map(line -> line.substring(2))
            .collect(joining("\n", "trap 'kill $(jobs -p) 2>/dev/null || true' EXIT\n", "\n"));

    assertThat(shell(script).lines())
        .isNotEmpty()
        .isEqualTo(lines.stream().filter(line -> !line.startsWith("$ ")).toList());
  }

  @Test
  void theReadmesJavaRuns() throws IOException {
    assertThat(runJava("README.md")).containsExactly("strain1 70", "strain2 70", "strain2 150");
  }

  private List<String> runJava(String page) throws IOException {
    compile(page);

    Outcome ran =
        shell(
            "'%s/bin/java' \"@$ROOT/config/jvm.options\" -cp '.:%s' Example"
                .formatted(System.getProperty("java.home"), System.getProperty("java.class.path")));

    assertThat(ran.err()).isEmpty();
    return ran.lines();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "library",
        "arrays",
        "compact",
        "dedup",
        "inexact",
        "large",
        "retrieval",
        "sparse",
        "succinct"
      })
  void javaCompiles(String page) throws IOException {
    compile("docs/" + page + ".md");
  }

  private void compile(String page) throws IOException {
    String body =
        blocks(page, "java").stream()
            .map(block -> block.replace("{ ... }", "{}"))
            .map(block -> (block.startsWith("void ") ? "new Object() {\n" : "{\n") + block + "};\n")
            .collect(joining());
    Path source = file("Example.java", PROGRAM.formatted(body));
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    String[] arguments = {
      "-proc:none",
      "-encoding",
      "UTF-8",
      "-cp",
      System.getProperty("java.class.path"),
      source.toString()
    };

    int status = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments);

    assertThat(status).as("%s: %s", page, messages).isZero();
  }

  private static List<String> blocks(String page, String language) throws IOException {
    List<String> blocks =
        Pattern.compile("(?s)```" + language + "\n(.*?)```")
            .matcher(Files.readString(Suffolk.ROOT.resolve(page)))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(blocks).as("the %s blocks of %s", language, page).isNotEmpty();
    return blocks;
  }
}
