package dev.suffolk.faults;

import dev.suffolk.Index;
import dev.suffolk.IndexBuilder;
import dev.suffolk.OptionalPart;
import dev.suffolk.ProgressListener;
import dev.suffolk.Resources;
import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.error.SuffolkException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/**
 * A build with every phase, which stops within one of them until its standard input closes, so that
 * a fault can strike exactly there. Its arguments are an input, a target and the phase.
 */
final class PausingBuild {
  static final List<String> PHASES =
      List.of("reading", "sorting", "da", "writing", "lcp", "writing lcp");

  private PausingBuild() {}

  public static void main(String[] args) {
    try {
      builder(Path.of(args[0]), args[2], PausingBuild::pause).build(Path.of(args[1])).close();
    } catch (SuffolkException failure) {
      System.out.println(failure);
      System.exit(1);
    }
  }

  /** Starts a build, and returns when it has paused. */
  static Child pausedIn(String phase, Path input, Path target) throws IOException {
    // A shell leaves SIGINT ignored in a job that it puts in the background.
    List<String> wrapper = List.of("env", "--default-signal=INT");
    Child child = Child.start(wrapper, PausingBuild.class, input, target, phase);
    child.awaitLine("paused");
    return child;
  }

  /** Returns a builder that runs an action once, when a phase has made some progress. */
  static IndexBuilder builder(Path input, String phase, Runnable action) {
    ProgressListener listener =
        new ProgressListener() {
          private boolean due;

          @Override
          public void phase(String name) {
            progress(1);
            due = name.equals(phase);
          }

          @Override
          public void progress(double fraction) {
            if (due && fraction > 0) {
              due = false;
              action.run();
            }
          }
        };
    return Index.builder()
        .add(input)
        .with(OptionalPart.LCP, OptionalPart.BWT)
        .documentArrayMethod(DocumentArrayMethod.LF)
        .resources(Resources.defaults().withListener(listener))
        .force(true);
  }

  private static void pause() {
    System.out.println("paused");
    try {
      System.in.readAllBytes();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
