package dev.suffolk.server.internal.run;

/** A request that gets an error for its answer, with the HTTP status and the message. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;

  public Refusal(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  public static Refusal wrongCall(String message) {
    return new Refusal(400, message);
  }

  public static Refusal notFound(String message) {
    return new Refusal(404, message);
  }

  public static Refusal tooLarge(String message) {
    return new Refusal(413, message);
  }

  public static Refusal failed(String message) {
    return new Refusal(500, message);
  }

  public static Refusal unavailable(String message) {
    return new Refusal(503, message);
  }

  public int status() {
    return status;
  }
}
