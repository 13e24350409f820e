package dev.suffolk.io.internal.input.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.Doubt;
import dev.suffolk.io.internal.input.Doubts;
import dev.suffolk.io.internal.input.FileChoice;
import dev.suffolk.io.internal.input.folder.FolderWalk.Entry;
import dev.suffolk.io.internal.input.folder.FolderWalk.Kind;
import dev.suffolk.io.internal.input.text.Reading;
import dev.suffolk.io.internal.part.PartHeader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;

/** Decides which entries of a local folder are read, and raises a doubt about the others. */
final class EntryFilter {
  /** Starts the names of a build's unfinished work, which come and go while they are listed. */
  private static final String WORK_PREFIX = ".suffolk-";

  private final Path root;
  private final FileChoice choice;
  private final Predicate<Path> output;
  private final FolderRules rules;
  private final Doubts doubts;

  EntryFilter(
      Path root, FileChoice choice, Predicate<Path> output, FolderRules rules, Doubts doubts) {
    this.root = root;
    this.choice = choice;
    this.output = output;
    this.rules = rules;
    this.doubts = doubts;
  }

  /** Tells whether a file is read, or a folder entered. */
  boolean admits(Entry entry) {
    if (!isWanted(entry) || (entry.isLinked() && !admitsLinked(entry))) {
      return false;
    }
    if (entry.kind == Kind.SPECIAL) {
      raise(Doubt.SPECIAL_FILE_LEFT_OUT, entry, "skipped: a pipe, socket or device in a folder");
      return false;
    }
    return true;
  }

  /** Tells whether an entry is chosen by the user, and is no side file that the rules skip. */
  boolean isWanted(Entry entry) {
    String name = entry.name();
    if (output.test(entry.path) || isWork(name) || !isChosen(entry)) {
      return false;
    }
    boolean folder = entry.kind == Kind.FOLDER;
    if ((rules.readsRecords() && SideFiles.isSide(name, folder))
        || (rules != FolderRules.VERBATIM && folder && isIndex(entry.path))) {
      FolderRules.leaveOut(entry.path.toString(), doubts);
      return false;
    }
    return true;
  }

  static boolean isIndex(Path folder) {
    Path manifest = folder.resolve("manifest");
    try {
      return Files.isRegularFile(manifest) && PartHeader.hasMagic(manifest);
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static boolean isWork(String name) {
    return name.startsWith(WORK_PREFIX) && name.matches("\\.suffolk-[a-z]+\\.[0-9a-f]+.*");
  }

  private boolean isChosen(Entry entry) {
    if (choice.choosesAll()) {
      return true;
    }
    String path = new String(entry.below(), UTF_8);
    return entry.kind == Kind.FOLDER
        ? choice.admitsFolder(path.substring(0, path.length() - 1))
        : choice.admitsFile(path);
  }

  private boolean admitsLinked(Entry entry) {
    if (!rules.readsRecords()) {
      raise(
          Doubt.LINK_NOT_FOLLOWED,
          entry,
          "this link is skipped; name it as an input to read it, or pass --exclude");
      return false;
    }
    if (entry.kind != Kind.FOLDER
        && rules != FolderRules.RECORDS
        && FolderRules.claimedBy(entry.name()) != rules) {
      raise(
          Doubt.LINK_LEFT_OUT, entry, "this link is skipped: it isn't named like the other files");
      return false;
    }
    if (entry.kind == Kind.MISSING) {
      throw new BadInputException(
          entry.path + ": this link leads to no file; mend it, or leave it out with --exclude");
    }
    if (entry.isLink && entry.kind != Kind.SPECIAL && repeats(entry)) {
      raise(Doubt.LINK_LEFT_OUT, entry, "this link is skipped: it leads back into the folder");
      return false;
    }
    return true;
  }

  /** Tells whether a link leads to what is read anyway, or round in a circle. */
  boolean repeats(Entry link) {
    try {
      Path target = link.path.toRealPath();
      Path top = root.toRealPath();
      boolean folder = link.kind == Kind.FOLDER;
      for (Entry above = link.parent; folder && above != null; above = above.parent) {
        if (above.path.toRealPath().startsWith(target)) {
          return true;
        }
      }
      return top.startsWith(target)
          || (target.startsWith(top) && isRead(top.relativize(target), folder));
    } catch (IOException e) {
      throw Reading.failure(link.path.toString(), e);
    }
  }

  /** A link may lead to a hidden store within the folder, as git-annex's do. */
  private boolean isRead(Path below, boolean folder) {
    int last = below.getNameCount() - 1;
    for (int i = 0; i <= last; i++) {
      if (SideFiles.isSide(below.getName(i).toString(), folder || i < last)) {
        return false;
      }
    }
    return folder ? choice.admitsFolder(below.toString()) : choice.admitsFile(below.toString());
  }

  private void raise(Doubt doubt, Entry entry, String cause) {
    doubts.raise(doubt, () -> entry.path + ": " + cause);
  }
}
