package dev.suffolk.server.internal;

import dev.suffolk.error.BadInputException;
import java.net.InetAddress;
import java.net.UnknownHostException;

/** Where a server listens: its host as a URL has it, that host's address, and a port or 0. */
public record Address(String host, InetAddress resolved, int port) {
  /** Looks a host up once, so that the address that is checked is the one that is bound. */
  public static Address of(String host, int port) {
    try {
      boolean bareIpv6 = host.contains(":") && !host.startsWith("[");
      return new Address(bareIpv6 ? "[" + host + "]" : host, InetAddress.getByName(host), port);
    } catch (UnknownHostException e) {
      throw new BadInputException("'" + host + "' is neither an address nor a known host", e);
    }
  }

  public boolean isLoopback() {
    return resolved.isLoopbackAddress();
  }
}
