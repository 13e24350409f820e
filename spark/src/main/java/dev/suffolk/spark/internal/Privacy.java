package dev.suffolk.spark.internal;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsAction;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * Keeps a set from those who may not read all of its input files, and the index that it replaces.
 */
final class Privacy {
  private boolean everyone = true;
  private boolean theirGroups = true;
  private final Set<String> groups = new HashSet<>();

  void narrowTo(FileStatus input) {
    FsAction needed = input.isDirectory() ? FsAction.EXECUTE : FsAction.READ;
    boolean group = input.getPermission().getGroupAction().implies(needed);
    if (!group || !input.getPermission().getOtherAction().implies(needed)) {
      everyone = false;
      theirGroups &= group;
      groups.add(input.getGroup());
    }
  }

  /** Narrows the permissions of a file, or of a folder and all in it. */
  void applyTo(FileSystem system, Path path) throws IOException {
    if (everyone) {
      return;
    }
    FileStatus status = system.getFileStatus(path);
    FsPermission old = status.getPermission();
    boolean group = theirGroups && groups.equals(Set.of(status.getGroup()));
    system.setPermission(
        path,
        new FsPermission(
            old.getUserAction(), group ? old.getGroupAction() : FsAction.NONE, FsAction.NONE));
    for (FileStatus entry : status.isDirectory() ? system.listStatus(path) : new FileStatus[0]) {
      applyTo(system, entry.getPath());
    }
  }
}
