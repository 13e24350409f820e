package dev.suffolk.memory.internal;

import dev.suffolk.error.SuffolkException;
import java.io.File;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds a folder for the native code of jffi and zstd-jni, which each unpack theirs from the jar on
 * first use. Left alone they try the JVM's temporary folder, which on a cluster may be read-only or
 * mounted {@code noexec}, and jffi then tries the working folder.
 */
public final class NativeLibraries {
  /** What to tell a user for whom no folder would do. */
  public static final String ADVICE =
      "set TMPDIR to a folder in which programs can be written and run";

  private static boolean prepared;

  private NativeLibraries() {}

  /** Must come before the first use of either library, or of Chronicle. */
  public static synchronized void prepare() {
    if (prepared) {
      return;
    }
    prepared = true;
    // Chronicle would load a file of this name from the working folder, or its parent, into the
    // JVM.
    System.getProperties().putIfAbsent("system.properties", "/dev/null");
    String usual = System.getProperty("java.io.tmpdir");
    String given = temporaryFolder();
    String folder =
        runsPrograms(given)
            ? given
            : runsPrograms(usual) ? usual : Objects.requireNonNullElse(cacheFolder(), usual);

    System.getProperties().putIfAbsent("jffi.extract.dir", folder);
    System.getProperties().putIfAbsent("ZstdTempFolder", folder);
    // Without this, Chronicle makes ./tmp as it loads.
    System.getProperties().putIfAbsent("project.build.directory", folder);
  }

  /** Returns the folder that TMPDIR names, as other programs take it, or else the JVM's. */
  public static String temporaryFolder() {
    String given = System.getenv("TMPDIR");
    return given != null && new File(given).isDirectory()
        ? given
        : System.getProperty("java.io.tmpdir");
  }

  /** Returns the exception for a library that couldn't be loaded. */
  public static SuffolkException failure(String library, LinkageError cause) {
    return new SuffolkException("can't load the native code of " + library + "; " + ADVICE, cause);
  }

  private static @Nullable String cacheFolder() {
    String caches = Objects.toString(System.getenv("XDG_CACHE_HOME"), "");
    String home = Objects.toString(System.getenv("HOME"), System.getProperty("user.home"));
    File cache =
        new File(caches.isEmpty() ? new File(home, ".cache") : new File(caches), "suffolk");
    // A user without a home has "?" for one, which would be made in the working folder.
    boolean exists = cache.isAbsolute() && (cache.mkdirs() || cache.isDirectory());
    return exists && runsPrograms(cache.getPath()) ? cache.getPath() : null;
  }

  /** The system says that a file can't be run if its mount forbids it, whatever its mode. */
  private static boolean runsPrograms(String folder) {
    File probe = new File(folder, ".suffolk-probe." + Long.toHexString(System.nanoTime()));
    try {
      return probe.createNewFile() && probe.setExecutable(true) && probe.canExecute();
    } catch (IOException unwritable) {
      return false;
    } finally {
      probe.delete();
    }
  }
}
