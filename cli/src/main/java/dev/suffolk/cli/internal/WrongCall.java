package dev.suffolk.cli.internal;

/** Arguments that make no sense together, whatever the files hold. The exit status is 2. */
final class WrongCall extends RuntimeException {
  private static final long serialVersionUID = 1;

  WrongCall(String message) {
    super(message);
  }
}
