package dev.suffolk.cli.internal;

import java.util.Comparator;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The man page in roff. picocli's own generator stops at AsciiDoc, and the rest takes Ruby. */
final class ManPage {
  private static final String HEAD =
      """
      .TH SUFFOLK 1 "" "suffolk %s" "User Commands"
      .nh
      .ad l
      .SH NAME
      suffolk \\- index collections of strings, and find substrings in them
      .SH SYNOPSIS
      \\fBsuffolk\\fR COMMAND [OPTIONS] ARGUMENT...
      .SH DESCRIPTION
      Results go to standard output as tab-separated lines, and messages to standard error.
      .SH COMMANDS
      """;

  private static final String TAIL =
      """
      .SH ENVIRONMENT
      .TP
      .B JAVA_HOME
      The JDK, 17 or later. Default: that of java on the PATH.
      .TP
      .B SUFFOLK_JAVA_OPTS
      More JVM flags, which outrank the launcher's.
      .TP
      .B XDG_CACHE_HOME
      Its folder suffolk holds what makes start-up short, and may be deleted. Default: \\(ti/.cache.
      .SH EXIT STATUS
      0 for success, also with no hits; 1 for a failure; 2 for a wrong call.
      .SH SEE ALSO
      The manual, in share/doc/suffolk of the installation.
      """;

  private final StringBuilder roff = new StringBuilder();

  private ManPage() {}

  static String of(CommandSpec root, String version) {
    ManPage page = new ManPage();
    root.subcommands().values().forEach(page::addCommand);
    return HEAD.formatted(version) + page.roff + TAIL;
  }

  private void addCommand(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    roff.append(".SS ").append(spec.name()).append('\n');
    String synopsis =
        new CommandLine.Help(spec, CommandLine.Help.defaultColorScheme(Ansi.OFF)).synopsis(0);
    for (String form : synopsis.strip().split("\\s+(?=suffolk )", -1)) {
      addText(form.replaceAll("\\s+", " "));
      roff.append(".br\n");
    }
    roff.append(".PP\n");
    addText(String.join(" ", spec.usageMessage().description()));
    spec.positionalParameters().forEach(parameter -> addEntry(parameter.paramLabel(), parameter));
    spec.options().stream()
        .sorted(Comparator.comparingInt(OptionSpec::order))
        .forEach(option -> addEntry(label(option), option));
  }

  private static String label(OptionSpec option) {
    String names = String.join(", ", option.names());
    if (option.arity().max() == 0) {
      return names;
    }
    return names + " " + option.paramLabel() + (option.splitRegex().isEmpty() ? "" : ",...");
  }

  private void addEntry(String label, ArgSpec argument) {
    roff.append(".TP\n.B\n");
    addText(label);
    addText(String.join(" ", argument.description()));
  }

  /** The zero-width mark keeps a line that starts with a dot from being taken for a request. */
  private void addText(String text) {
    roff.append("\\&").append(text.replace("\\", "\\e").replace("-", "\\-")).append('\n');
  }
}
