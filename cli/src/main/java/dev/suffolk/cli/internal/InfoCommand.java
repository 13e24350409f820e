package dev.suffolk.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.Index;
import dev.suffolk.IndexInfo;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code suffolk info}. */
@Command(description = {"Show what an index holds, and its sizes.", "Prints: key, value."})
final class InfoCommand extends IndexCommand {
  @Mixin JsonOption json;

  @Override
  void run(Index index, Console console) {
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
    facts.put("distinct_bytes", info.distinctBytes());
    facts.put("case", info.foldsCase() ? "folded" : "kept");
    info.widths().forEach((array, bits) -> facts.put(array + "_width", bits));
    info.partBytes().forEach((part, bytes) -> facts.put(part + "_bytes", bytes));
    facts.put("total_bytes", info.totalBytes());
    return facts;
  }
}
