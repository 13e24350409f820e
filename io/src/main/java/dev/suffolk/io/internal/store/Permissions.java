package dev.suffolk.io.internal.store;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Who besides its owner may use an output: no one who couldn't use all that it was made from, and
 * what it replaces. It only ever takes permissions away from those that the umask gave.
 */
public final class Permissions {
  private static final int READ_WRITE = 06;
  private static final int READ = 04;
  private static final int ENTER = 01;
  private static final int GROUP_SHIFT = 3;
  private static final int OWN_BITS = 07700;
  private static final int TYPE_BITS = 0170000;
  private static final int FOLDER = 0040000;
  private static final int FILE = 0100000;
  private static final int NO_GROUP = -1;
  private static final int SEVERAL_GROUPS = -2;

  private int everyone = READ_WRITE;
  private int group = READ_WRITE;

  /** The group that {@link #group} is for, where that may do more than everyone. */
  private int groupId = NO_GROUP;

  /** Returns the attributes of a new file or folder that only its owner may use. */
  public static FileAttribute<?>[] ownerOnly(Path path, boolean folder) {
    return hasModes(path)
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(
              PosixFilePermissions.fromString(folder ? "rwx------" : "rw-------"))
        }
        : new FileAttribute<?>[0];
  }

  /** Takes away what a file or a folder doesn't allow. A pipe or a device has no say. */
  synchronized void narrowTo(Path path) throws IOException {
    if (!hasModes(path) || !Files.exists(path)) {
      return;
    }
    Map<String, Object> attributes = Files.readAttributes(path, "unix:mode,gid");
    int mode = (Integer) Objects.requireNonNull(attributes.get("mode"));
    if ((mode & TYPE_BITS) != FILE && (mode & TYPE_BITS) != FOLDER) {
      return;
    }
    int ofGroup = rights(mode, GROUP_SHIFT);
    int ofEveryone = ofGroup & rights(mode, 0);
    if (ofGroup != ofEveryone) {
      int id = (Integer) Objects.requireNonNull(attributes.get("gid"));
      groupId = groupId == NO_GROUP || groupId == id ? id : SEVERAL_GROUPS;
    }
    group &= ofGroup;
    everyone &= ofEveryone;
  }

  /** Narrows the permissions of a file, or of a folder and all in it. */
  synchronized void applyToAll(Path output) throws IOException {
    try (Stream<Path> entries = Files.walk(output)) {
      for (Path entry : (Iterable<Path>) entries::iterator) {
        applyTo(entry);
      }
    }
  }

  synchronized void applyTo(Path entry) throws IOException {
    if (!hasModes(entry)) {
      return;
    }
    int mode = (Integer) Files.getAttribute(entry, "unix:mode");
    boolean gains = (mode >> GROUP_SHIFT & group & ~everyone) != 0;
    int allowed =
        withEntry(gains && joinsGroup(entry) ? group : everyone) << GROUP_SHIFT
            | withEntry(everyone);
    int narrowed = mode & (OWN_BITS | allowed);
    try {
      Files.setAttribute(entry, "unix:mode", narrowed);
    } catch (FileSystemException fixed) {
      // Some file systems have one mode for all their files, and an old index's folder may be
      // another's.
    }
  }

  private boolean joinsGroup(Path entry) {
    try {
      if (groupId >= 0) {
        Files.setAttribute(entry, "unix:gid", groupId);
      }
      return groupId >= 0;
    } catch (IOException noMember) {
      return false;
    }
  }

  private static int rights(int mode, int shift) {
    boolean closed = (mode & TYPE_BITS) == FOLDER && (mode >> shift & ENTER) == 0;
    return closed ? 0 : mode >> shift & READ_WRITE;
  }

  private static int withEntry(int rights) {
    return (rights & READ) == 0 ? 0 : rights | ENTER;
  }

  private static boolean hasModes(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("unix");
  }
}
