package dev.suffolk.memory;

import dev.suffolk.error.SuffolkException;
import java.util.List;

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
    if (PRESENT) {
      return;
    }
    StringBuilder message = new StringBuilder("Suffolk needs these JVM flags:");
    for (String name : OPENED) {
      message.append(" --add-opens=java.base/").append(name).append("=ALL-UNNAMED");
    }
    message.append(" --add-exports=java.base/" + EXPORTED + "=ALL-UNNAMED");
    throw new SuffolkException(message.toString());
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
