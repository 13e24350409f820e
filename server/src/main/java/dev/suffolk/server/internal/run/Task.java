package dev.suffolk.server.internal.run;

/** A query with the client that waits for it. It is either answered or refused, exactly once. */
public interface Task {
  /** Computes the answer. This may be interrupted, and may then be called again. */
  Spool compute();

  /** Takes over the answer, and sends it without waiting for the client. */
  void answer(Spool answer);

  void refuse(Throwable cause);

  boolean hasClientLeft();
}
