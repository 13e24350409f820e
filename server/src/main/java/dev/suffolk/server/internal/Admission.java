package dev.suffolk.server.internal;

import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * Whom a server answers. With neither rule it is anyone.
 *
 * @param token what requests must present
 * @param peers knows the connections of the account that started the server
 */
public record Admission(@Nullable String token, @Nullable Peers peers) {
  public static final Admission ANYONE = new Admission(null, null);

  /** Tells whether the client of a connection belongs to this process's account. It never waits. */
  @FunctionalInterface
  public interface Peers {
    boolean isOwn(InetSocketAddress client, InetSocketAddress server);
  }
}
