package dev.suffolk.engine.internal.shard;

import dev.suffolk.IndexArray;
import dev.suffolk.io.internal.store.TapeReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The tapes of one shard. Their names hold its bounds and a digest of the text up to its end, which
 * is all that their contents depend on.
 */
record ShardFiles(Shard shard, Path folder, String digest) {
  /** The number at the front changes with the tapes' layout. */
  private static final Pattern NAME = Pattern.compile("1-(\\d{1,15})-(\\d{1,15})-.*");

  /** Returns where the shard of a file ends, if it is one that starts at a position. */
  static OptionalLong endOf(String file, long start) {
    Matcher name = NAME.matcher(file);
    return name.matches() && Long.parseLong(name.group(1)) == start
        ? OptionalLong.of(Long.parseLong(name.group(2)))
        : OptionalLong.empty();
  }

  String prefix() {
    return "1-" + shard.start() + "-" + shard.end() + "-" + digest + ".";
  }

  /** Returns the tape of the shard's own array, with the terminator's row. */
  Path tape(IndexArray array) {
    return folder.resolve(prefix() + array.name().toLowerCase(Locale.ROOT));
  }

  /** Returns the tape of its {@link Gaps}, which the first shard lacks. */
  Path gaps() {
    return folder.resolve(prefix() + "gaps");
  }

  boolean areWhole(List<IndexArray> arrays) {
    return (shard.start() == 0 || TapeReader.isWhole(gaps()))
        && arrays.stream().map(this::tape).allMatch(TapeReader::isWhole);
  }
}
