package dev.suffolk.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Writes the release archive's man page and shell completion, from the commands' own options. */
public final class SharedFiles {
  private SharedFiles() {}

  /** Takes the archive's {@code share} folder, and the release's number. */
  public static void main(String[] args) throws IOException {
    CommandSpec root = CommandSpec.create().name("suffolk").mixinStandardHelpOptions(true);
    for (Commands command : Commands.values()) {
      root.addSubcommand(command.word(), new CommandLine(command.type).setSeparator(" "));
    }
    write(Path.of(args[0], "man/man1/suffolk.1"), ManPage.of(root, args[1]));
    write(
        Path.of(args[0], "bash-completion/completions/suffolk"),
        AutoComplete.bash(root.name(), new CommandLine(root)));
  }

  private static void write(Path file, String content) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, content);
  }
}
