package dev.suffolk.cli.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void aTerminalGetsOneChangingLineWithTheTimeLeft() {
    assertThat(shown(true, false).split("\r\033\\[K"))
        .containsExactly(
            "sorting", "sorting 25%, 1 min 30 s left", "suffolk: warning: odd?name\nwriting");
  }

  @Test
  void aLogGetsALineAPhase() {
    assertThat(shown(false, false).lines())
        .containsExactly(
            "suffolk: sorting (at 0.0 s)",
            "suffolk: warning: odd?name",
            "suffolk: writing (at 30.0 s)");
  }

  @Test
  void quietKeepsOnlyWarnings() {
    assertThat(shown(true, true)).isEqualTo("suffolk: warning: odd?name\n");
  }

  private static String shown(boolean terminal, boolean quiet) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, terminal);
    AtomicLong clock = new AtomicLong();
    Progress progress = new Progress(console, quiet, clock::get);
    progress.phase("sorting");
    clock.set(30_000_000_000L);
    progress.progress(0.25);
    progress.progress(0.26);
    progress.warning("odd\nname");
    progress.phase("writing");
    return err.toString(UTF_8);
  }
}
