package dev.suffolk.io.internal.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The files that the user's globs choose. A glob that matches a folder matches all below it, and an
 * exclusion outranks an inclusion. Paths are below the input folder, with slashes.
 *
 * @param hidden whether hidden files and folders are read too
 */
public record FileChoice(List<Glob> included, List<Glob> excluded, boolean hidden)
    implements Serializable {
  static final FileChoice ALL = new FileChoice(List.of(), List.of(), false);

  FileChoice including(String glob) {
    return new FileChoice(plus(included, glob), excluded, hidden);
  }

  FileChoice excluding(String glob) {
    return new FileChoice(included, plus(excluded, glob), hidden);
  }

  public boolean choosesAll() {
    return included.isEmpty() && excluded.isEmpty();
  }

  /** Tells whether a file is chosen. */
  public boolean admitsFile(String path) {
    return !matches(excluded, path) && (included.isEmpty() || matches(included, path));
  }

  /** Tells whether a folder may hold chosen files. */
  public boolean admitsFolder(String path) {
    return !matches(excluded, path + "/");
  }

  /** Tells whether a file that was given as an input stays. Only an exclusion can drop it. */
  public boolean admitsGivenFile(String path) {
    for (Glob glob : excluded) {
      if (glob.matchesWhole(path) || glob.matchesWhole(path.substring(path.lastIndexOf('/') + 1))) {
        return false;
      }
    }
    return true;
  }

  private static boolean matches(List<Glob> globs, String path) {
    for (Glob glob : globs) {
      if (glob.matchesOrHolds(path)) {
        return true;
      }
    }
    return false;
  }

  private static List<Glob> plus(List<Glob> globs, String glob) {
    List<Glob> more = new ArrayList<>(globs);
    more.add(new Glob(glob));
    return List.copyOf(more);
  }
}
