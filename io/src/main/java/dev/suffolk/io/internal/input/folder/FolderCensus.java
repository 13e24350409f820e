package dev.suffolk.io.internal.input.folder;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.Doubts;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.input.codec.Lookahead;
import dev.suffolk.io.internal.input.codec.Unwrapping;
import dev.suffolk.io.internal.input.folder.FolderWalk.Entry;
import dev.suffolk.io.internal.input.folder.FolderWalk.Kind;
import dev.suffolk.io.internal.input.format.FileName;
import dev.suffolk.io.internal.input.format.ForeignFormats;
import dev.suffolk.io.internal.input.format.FormatGuess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a folder's rules by the names of its files, side files aside. Links have a say only where
 * there is no other file, and then only those that are named as records.
 */
final class FolderCensus implements FolderWalk.Visitor {
  private final EntryFilter filter;
  private final boolean followsLinks;
  private final Set<FolderRules> claimed = EnumSet.noneOf(FolderRules.class);
  private @Nullable Entry firstJson;
  private boolean anyJsonLines;
  private boolean anyLink;

  private FolderCensus(EntryFilter filter, boolean followsLinks) {
    this.filter = filter;
    this.followsLinks = followsLinks;
  }

  static FolderRules rulesOf(Path root, InputOptions options, Predicate<Path> output) {
    EntryFilter filter =
        new EntryFilter(root, options.choice(), output, FolderRules.RECORDS, new Doubts());
    FolderCensus census = new FolderCensus(filter, false);
    new FolderWalk(census).inAnyOrder(root);
    if (census.claimed.isEmpty() && census.anyLink) {
      census = new FolderCensus(filter, true);
      new FolderWalk(census).inAnyOrder(root);
    }
    boolean plainJson =
        census.firstJson != null
            && !census.isDone()
            && !census.holdsLines(census.firstJson, options);
    return census.claimed.size() != 1 || plainJson
        ? FolderRules.RAW_FILES
        : census.claimed.iterator().next();
  }

  @Override
  public boolean visit(Entry entry) {
    if (!filter.isWanted(entry)) {
      return false;
    }
    anyLink |= entry.isLink;
    if (entry.kind == Kind.FOLDER) {
      return !entry.isLink || (followsLinks && !filter.repeats(entry));
    }
    FolderRules claim = FolderRules.claimedBy(entry.name());
    if (entry.isLinked() ? followsLinks && claim.readsRecords() : entry.kind == Kind.FILE) {
      claimed.add(claim);
      if (claim == FolderRules.JSON_LINES) {
        noteJson(entry);
      }
    }
    return false;
  }

  @Override
  public boolean isDone() {
    return claimed.size() > 1 || claimed.contains(FolderRules.RAW_FILES);
  }

  private void noteJson(Entry file) {
    if (!FileName.of(file.name()).isJson()) {
      anyJsonLines = true;
    } else if (firstJson == null || precedes(file, firstJson)) {
      firstJson = file;
    }
  }

  /** An empty file shows nothing, so it comes last. */
  private static boolean precedes(Entry one, Entry other) {
    return (one.size == 0) == (other.size == 0)
        ? Arrays.compareUnsigned(one.below(), other.below()) < 0
        : other.size == 0;
  }

  /**
   * Tells whether a file named .json is a shard of JSON Lines. One object alone may well be a
   * document, unless it is compressed or lies among JSON Lines.
   */
  private boolean holdsLines(Entry file, InputOptions options) {
    FileName name = FileName.of(file.name());
    try (Unwrapping unwrapping =
        new Unwrapping("", Files.newInputStream(file.path), new Doubts())) {
      Lookahead head = unwrapping.text(options.encoding());
      if (head.headLength() == 0 || ForeignFormats.isLargeFilePointer(head)) {
        return name.compressed() || anyJsonLines;
      }
      boolean hasField = head.head(Integer.MAX_VALUE).contains('"' + options.field() + '"');
      return FormatGuess.hasTwoObjects(head)
          || (FormatGuess.hasObjectLine(head) && (name.compressed() || (anyJsonLines && hasField)));
    } catch (IOException | BadInputException unreadable) {
      return false;
    }
  }
}
