package dev.suffolk.cli.internal.command.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.Index;
import dev.suffolk.IndexInfo;
import dev.suffolk.cli.internal.command.QueryCommand;
import dev.suffolk.cli.internal.console.Console;
import dev.suffolk.cli.internal.console.Rows;
import dev.suffolk.cli.internal.options.JsonOption;
import dev.suffolk.server.internal.definition.Member;
import dev.suffolk.server.internal.definition.Signature;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code suffolk info}. */
@Command(description = {"Show what an index holds, and its sizes.", "Prints: key, value."})
public final class InfoCommand extends QueryCommand {
  @Mixin JsonOption json;

  @Override
  public Signature signature() {
    return Signature.taking()
        .giving(
            Member.text("kind", "The kind of index."),
            Member.integer("documents", "How many documents it has."),
            Member.integer("symbols", "The length of its text."),
            Member.integer("total_bytes", "The size of its files."))
        .andOthers();
  }

  @Override
  public void run(Index index, Console console) {
    Rows rows = json.rows(console);
    for (Map.Entry<String, Object> fact : facts(index.info()).entrySet()) {
      if (!json.chosen) {
        rows.literal("key", fact.getKey());
      }
      if (fact.getValue() instanceof String word) {
        rows.text(fact.getKey(), word.getBytes(UTF_8));
      } else {
        rows.literal(fact.getKey(), fact.getValue().toString());
      }
      if (!json.chosen) {
        rows.end();
      }
    }
    if (json.chosen) {
      rows.end();
    }
  }

  private static Map<String, Object> facts(IndexInfo info) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("kind", info.kind());
    info.shards().ifPresent(count -> facts.put("shards", count));
    facts.putAll(info.settings());
    facts.put("format_version", info.formatVersion());
    facts.put("documents", info.documents());
    facts.put("symbols", info.symbols());
    info.sparsePositions().ifPresent(count -> facts.put("positions", count));
    info.runs().ifPresent(count -> facts.put("runs", count));
    facts.put("distinct_bytes", info.distinctBytes());
    facts.put("case", info.foldsCase() ? "folded" : "kept");
    info.widths().forEach((array, bits) -> facts.put(array + "_width", bits));
    info.partBytes().forEach((part, bytes) -> facts.put(part + "_bytes", bytes));
    facts.put("total_bytes", info.totalBytes());
    info.smallerKind()
        .ifPresent(
            kind ->
                facts.put(
                    "advice",
                    "--kind " + kind.name().toLowerCase(Locale.ROOT) + " would be far smaller"));
    return facts;
  }
}
