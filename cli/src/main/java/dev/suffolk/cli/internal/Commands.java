package dev.suffolk.cli.internal;

import dev.suffolk.cli.internal.command.Subcommand;
import dev.suffolk.cli.internal.command.query.CountCommand;
import dev.suffolk.cli.internal.command.query.DocsCommand;
import dev.suffolk.cli.internal.command.query.ExtractCommand;
import dev.suffolk.cli.internal.command.query.InfoCommand;
import dev.suffolk.cli.internal.command.query.LocateCommand;
import dev.suffolk.cli.internal.command.query.MatchCommand;
import dev.suffolk.cli.internal.command.query.RepeatsCommand;
import dev.suffolk.cli.internal.command.query.SearchCommand;
import dev.suffolk.cli.internal.command.query.VerifyCommand;
import dev.suffolk.cli.internal.command.serve.ServeCommand;
import dev.suffolk.cli.internal.command.write.BuildCommand;
import dev.suffolk.cli.internal.command.write.CompactCommand;
import dev.suffolk.cli.internal.command.write.DaCommand;
import dev.suffolk.cli.internal.command.write.DedupCommand;
import dev.suffolk.cli.internal.command.write.ExportCommand;
import dev.suffolk.cli.internal.command.write.MergeCommand;
import dev.suffolk.cli.internal.command.write.SparseCommand;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** The list of commands. Only the one that is called is modelled, which keeps start-up short. */
enum Commands {
  BUILD(BuildCommand.class),
  COMPACT(CompactCommand.class),
  SPARSE(SparseCommand.class),
  MERGE(MergeCommand.class),
  COUNT(CountCommand.class),
  LOCATE(LocateCommand.class),
  MATCH(MatchCommand.class),
  EXTRACT(ExtractCommand.class),
  DOCS(DocsCommand.class),
  SEARCH(SearchCommand.class),
  SERVE(ServeCommand.class),
  REPEATS(RepeatsCommand.class),
  DEDUP(DedupCommand.class),
  INFO(InfoCommand.class),
  VERIFY(VerifyCommand.class),
  EXPORT(ExportCommand.class),
  DA(DaCommand.class);

  final Class<? extends Subcommand> type;

  Commands(Class<? extends Subcommand> type) {
    this.type = type;
  }

  static @Nullable Commands named(String word) {
    for (Commands command : values()) {
      if (command.word().equals(word)) {
        return command;
      }
    }
    return null;
  }

  static String overview() {
    StringBuilder text = new StringBuilder("Usage: suffolk COMMAND [OPTIONS] ARGUMENT...\n");
    text.append("Indexes collections of strings, and finds substrings in them.\n\n");
    for (Commands command : values()) {
      String summary = command.type.getAnnotation(Command.class).description()[0];
      text.append("  %-9s %s\n".formatted(command.word(), summary));
    }
    return text + "\n'suffolk COMMAND --help' lists its options. --version shows the release.\n";
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
