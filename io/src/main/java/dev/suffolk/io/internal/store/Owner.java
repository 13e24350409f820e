package dev.suffolk.io.internal.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A process, as Linux tells it from all others on any host at any time. What a system doesn't say
 * is a hyphen.
 *
 * @param kernel the random number that a host draws when it boots, which its containers share
 * @param namespace that of process numbers, which a container has to itself
 * @param started the process's start in ticks since the boot, since its number may be used again
 */
record Owner(String kernel, String namespace, String process, String started) {
  private static final String UNKNOWN = "-";

  /** Of the fields that follow the command's name in a process's {@code stat}. */
  private static final int START_FIELD = 19;

  static final Owner SELF = self();

  /** Reads what {@link #line} wrote. Anything else gives an owner on an unknown host. */
  static Owner parse(String line) {
    String[] fields = line.strip().split(" ", -1);
    return fields.length == 4
        ? new Owner(fields[0], fields[1], fields[2], fields[3])
        : new Owner(line, UNKNOWN, UNKNOWN, UNKNOWN);
  }

  String line() {
    return String.join(" ", kernel, namespace, process, started).concat("\n");
  }

  boolean isOnThisHost() {
    return kernel.equals(SELF.kernel);
  }

  /** Tells whether {@link #isRunning} can know. */
  boolean isVisible() {
    return isOnThisHost() && namespace.equals(SELF.namespace) && !started.equals(UNKNOWN);
  }

  boolean isRunning() {
    return startOf(read("/proc/".concat(process).concat("/stat"))).equals(started);
  }

  private static Owner self() {
    String kernel = read("/proc/sys/kernel/random/boot_id");
    String stat = read("/proc/self/stat");
    try {
      String namespace = Files.readSymbolicLink(Path.of("/proc/self/ns/pid")).toString();
      return new Owner(kernel, namespace, stat.split(" ", 2)[0], startOf(stat));
    } catch (IOException | UnsupportedOperationException notLinux) {
      return new Owner(kernel, UNKNOWN, UNKNOWN, UNKNOWN);
    }
  }

  /** A zombie has ended, and only waits for its parent to notice. */
  private static String startOf(String stat) {
    String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", -1);
    return fields.length <= START_FIELD || fields[0].equals("Z") ? UNKNOWN : fields[START_FIELD];
  }

  private static String read(String file) {
    try (InputStream in = new FileInputStream(file)) {
      return new String(in.readAllBytes(), ISO_8859_1).strip();
    } catch (IOException absent) {
      return UNKNOWN;
    }
  }
}
