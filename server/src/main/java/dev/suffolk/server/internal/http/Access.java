package dev.suffolk.server.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.server.internal.Admission;
import dev.suffolk.server.internal.run.Refusal;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.util.regex.Pattern;
import org.eclipse.jetty.server.ConnectionMetaData;
import org.jspecify.annotations.Nullable;

/**
 * Decides who may ask: by the name that a request calls the server, and by its token or its
 * account.
 */
public final class Access {
  private static final String BEARER = "Bearer ";
  private static final String OWN_CONNECTION = "suffolk.own";
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(localhost\\.?|127(\\.\\d{1,3}){3}|\\[::1])(:\\d*)?");

  private final @Nullable Pattern ownName;
  private final byte @Nullable [] token;
  private final Admission.@Nullable Peers peers;

  /**
   * Takes the rules.
   *
   * @param loopbackHost the host as the server's URL has it, or null if that isn't on loopback
   */
  public Access(@Nullable String loopbackHost, Admission admission) {
    String token = admission.token();
    this.peers = admission.peers();
    this.ownName =
        loopbackHost == null
            ? null
            : Pattern.compile("(?i)" + Pattern.quote(loopbackHost) + "(:\\d*)?");
    this.token = token == null ? null : token.getBytes(UTF_8);
  }

  /**
   * A foreign site can point its own name at 127.0.0.1, and its pages could then read a local
   * server. Their requests carry that name. Any port is allowed, since a tunnel may change it.
   */
  void checkHost(@Nullable String host) {
    if (ownName != null
        && host != null
        && !ownName.matcher(host).matches()
        && !LOOPBACK.matcher(host).matches()) {
      throw Refusal.wrongCall(
          "this server is local, and refuses the Host '" + host + "'; call it localhost");
    }
  }

  /** Every account of a machine reaches its loopback, whatever the index's permissions. */
  void checkAccount(ConnectionMetaData connection) {
    if (peers == null || connection.getAttribute(OWN_CONNECTION) != null) {
      return;
    }
    if (!(connection.getRemoteSocketAddress() instanceof InetSocketAddress client
        && connection.getLocalSocketAddress() instanceof InetSocketAddress server
        && peers.isOwn(client, server))) {
      throw new Refusal(
          403,
          "this server answers only the account that started it, unless it has --token-file or --public");
    }
    connection.setAttribute(OWN_CONNECTION, true);
  }

  void checkToken(@Nullable String authorization) {
    if (token == null) {
      return;
    }
    if (authorization == null
        || !authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
      throw new Refusal(401, "this server needs the header 'Authorization: Bearer TOKEN'");
    }
    byte[] given = authorization.substring(BEARER.length()).strip().getBytes(UTF_8);
    if (!MessageDigest.isEqual(given, token)) {
      throw new Refusal(401, "the token is wrong");
    }
  }
}
