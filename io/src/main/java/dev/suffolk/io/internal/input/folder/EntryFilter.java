package dev.suffolk.io.internal.input.folder;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.FileChoice;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.LeftOut;
import dev.suffolk.io.internal.input.folder.FolderWalk.Entry;
import dev.suffolk.io.internal.input.folder.FolderWalk.Kind;
import dev.suffolk.io.internal.input.text.Reading;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.io.internal.store.WorkFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decides which entries of a local folder count at all, in every format. */
final class EntryFilter {
  private final Input.OfPath root;
  private final FileChoice choice;
  private final Predicate<Path> output;
  private final LeftOut leftOut;

  EntryFilter(Input.OfPath root, FileChoice choice, Predicate<Path> output, LeftOut leftOut) {
    this.root = root;
    this.choice = choice;
    this.output = output;
    this.leftOut = leftOut;
  }

  /** Tells whether a file counts, or a folder is entered, as an archive is if {@code asFolder}. */
  boolean admits(Entry entry, boolean asFolder) {
    String name = entry.name();
    if (output.test(entry.path)
        || WorkFolder.isWorkName(name)
        || !isChosen(entry.below(), asFolder)) {
      return false;
    }
    String reason = reasonToSkip(entry, name);
    if (reason != null) {
      leftOut.add(entry.nameIn(root), reason);
    }
    return reason == null;
  }

  private @Nullable String reasonToSkip(Entry entry, String name) {
    if (isHidden(name)) {
      return "hidden; see --hidden";
    }
    if (FileRoles.isMarker(name)) {
      return "a marker";
    }
    if (entry.kind == Kind.MISSING && FileRoles.isDataName(name)) {
      throw new BadInputException(
          entry.path + ": this link leads to no file; mend it, or leave it out with --exclude");
    }
    if (entry.kind == Kind.SPECIAL || entry.kind == Kind.MISSING) {
      return entry.kind == Kind.SPECIAL ? "a pipe, socket or device" : "a broken link";
    }
    if (entry.kind == Kind.FOLDER && StoredIndex.hasManifest(entry.path)) {
      return "an index";
    }
    return entry.isLink && repeats(entry) ? "a link back into the folder" : null;
  }

  private boolean isHidden(String name) {
    return !choice.hidden() && FileRoles.isHidden(name);
  }

  private boolean isChosen(String below, boolean folder) {
    return folder ? choice.admitsFolder(below) : choice.admitsFile(below);
  }

  /** Tells whether a link leads to what is read anyway, or round in a circle. */
  private boolean repeats(Entry link) {
    try {
      Path target = link.path.toRealPath();
      Path top = root.path().toRealPath();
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
    for (Path step : below) {
      if (isHidden(step.toString())) {
        return false;
      }
    }
    return isChosen(below.toString(), folder);
  }
}
