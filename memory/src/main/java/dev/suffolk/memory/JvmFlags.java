package dev.suffolk.memory;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.error.SuffolkException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Turns missing JVM flags into one message, before Chronicle or Agrona trips over them. */
final class JvmFlags {
  private static final List<String> OPENED =
      List.of("jdk.internal.misc", "java.lang.reflect", "sun.nio.ch");
  private static final String EXPORTED = "jdk.internal.ref";
  private static final boolean PRESENT = present();

  static {
    // Chronicle would log a banner when its first class loads.
    System.getProperties().putIfAbsent("chronicle.announcer.disable", "true");
  }

  private JvmFlags() {}

  static void require() {
    if (!PRESENT) {
      throw new SuffolkException(
          "Suffolk must be on the class path, and needs these JVM flags: " + all());
    }
  }

  /** The build copies config/jvm.options here, which also has the flags that spare warnings. */
  private static String all() {
    try (InputStream in = JvmFlags.class.getResourceAsStream("jvm.options")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8)
          .lines()
          .filter(line -> line.startsWith("-"))
          .collect(Collectors.joining(" "));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean present() {
    Module base = Object.class.getModule();
    Module own = JvmFlags.class.getModule();
    boolean present = base.isExported(EXPORTED, own);
    for (String name : OPENED) {
      present &= base.isOpen(name, own);
    }
    return present;
  }
}
