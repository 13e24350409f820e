package dev.suffolk.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;

/** How a command ended, and what it printed. */
public record Outcome(int status, byte[] bytes, String err) {
  /** Returns standard output, having checked that the command succeeded. */
  public String out() {
    return new String(succeeded().bytes, UTF_8);
  }

  /** Returns the lines of {@link #out}. */
  public List<String> lines() {
    return out().lines().toList();
  }

  /** Checks that the status is 0. */
  public Outcome succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** Checks for status 1, and that the last line of standard error holds each of these parts. */
  public void failedWith(String... parts) {
    endedWith(1, parts);
  }

  /** Does the same for status 2. */
  public void wasWrongCall(String... parts) {
    endedWith(2, parts);
  }

  private void endedWith(int expected, String... parts) {
    assertThat(status).as(err).isEqualTo(expected);
    List<String> messages = err.lines().toList();
    assertThat(messages).isNotEmpty().allMatch(line -> line.startsWith("suffolk: "));
    assertThat(messages.get(messages.size() - 1)).contains(parts).doesNotContain("unexpected");
  }
}
