// Written by .ci/RenewApi.java.
package dev.suffolk;

public interface ProgressListener {
  default void phase(String name) { throw null; }
  default void progress(double fraction) { throw null; }
  default void note(String message) { throw null; }
  default void warning(String message) { throw null; }
}
