package dev.suffolk.engine.internal.job;

import dev.suffolk.ProgressListener;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;

/**
 * Tells an index out of bounds in the caller's own code from one in Suffolk's, which means damage.
 */
public final class Callbacks {
  private static final Set<Throwable> THROWN =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  private Callbacks() {}

  /** Tells whether a watched stream or listener threw this. */
  public static boolean threw(Throwable failure) {
    return THROWN.contains(failure);
  }

  public static OutputStream watch(OutputStream stream) {
    return new FilterOutputStream(stream) {
      @Override
      public void write(int value) throws IOException {
        run(() -> out.write(value));
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        run(() -> out.write(bytes, offset, length));
      }

      @Override
      public void flush() throws IOException {
        run(out::flush);
      }
    };
  }

  static ProgressListener watch(ProgressListener listener) {
    return new ProgressListener() {
      @Override
      public void phase(String name) {
        run(() -> listener.phase(name));
      }

      @Override
      public void progress(double fraction) {
        // Called too often to make a lambda each time: the garbage would count as workspace.
        try {
          listener.progress(fraction);
        } catch (IndexOutOfBoundsException thrown) {
          THROWN.add(thrown);
          throw thrown;
        }
      }

      @Override
      public void note(String message) {
        run(() -> listener.note(message));
      }

      @Override
      public void warning(String message) {
        run(() -> listener.warning(message));
      }
    };
  }

  private interface Call<E extends Exception> {
    void run() throws E;
  }

  private static <E extends Exception> void run(Call<E> call) throws E {
    try {
      call.run();
    } catch (IndexOutOfBoundsException failure) {
      THROWN.add(failure);
      throw failure;
    }
  }
}
