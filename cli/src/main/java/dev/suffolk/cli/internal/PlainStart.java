package dev.suffolk.cli.internal;

import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.util.Map;

/** Stands in for the one JVM flag that {@code java -jar} lacks and a manifest can't give. */
final class PlainStart {
  private static final String UNSAFE_ACCESS = "sun.misc.unsafe.memory.access";
  private static final int FIRST_JAVA_TO_WARN = 24;

  private PlainStart() {}

  /**
   * Keeps Java from warning that our libraries use {@code sun.misc.Unsafe}. It reads the property
   * from a copy that it made at its start, and only when that class loads, so this must come first.
   */
  static void allowUnsafe() {
    if (System.getProperty(UNSAFE_ACCESS) != null
        || Runtime.version().feature() < FIRST_JAVA_TO_WARN) {
      return;
    }
    try {
      Field field = Class.forName("jdk.internal.misc.VM").getDeclaredField("savedProps");
      field.setAccessible(true);
      @SuppressWarnings("unchecked")
      Map<String, String> properties = (Map<String, String>) field.get(null);
      properties.put(UNSAFE_ACCESS, "allow");
    } catch (ReflectiveOperationException
        | InaccessibleObjectException
        | UnsupportedOperationException ignored) {
      // A Java that keeps its properties in another way prints its warning, and the command runs.
    }
  }
}
