package dev.suffolk.cli.internal.command.serve;

import dev.suffolk.memory.internal.Pages;
import dev.suffolk.server.internal.Admission;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import jnr.ffi.LibraryLoader;
import jnr.ffi.annotations.In;
import jnr.ffi.annotations.Out;
import jnr.ffi.types.size_t;
import jnr.ffi.types.ssize_t;

/**
 * Asks Linux which account owns the other end of a loopback connection, as sock_diag(7) describes.
 * /proc/net/tcp tells that too, but takes ten milliseconds and more for each connection.
 */
public final class SocketOwners implements Admission.Peers {
  private static final int AF_INET = 2;
  private static final int AF_INET6 = 10;
  private static final int AF_NETLINK = 16;
  private static final int SOCK_DGRAM = 2;
  private static final int NETLINK_SOCK_DIAG = 4;
  private static final int IPPROTO_TCP = 6;
  private static final int MSG_DONTWAIT = 0x40;
  private static final short SOCK_DIAG_BY_FAMILY = 20;
  private static final short NLM_F_REQUEST = 1;
  private static final int REQUEST_BYTES = 72;
  private static final int ADDRESS_BYTES = 16;
  private static final int TCP_LISTEN = 10;

  // Offsets in the answer.
  private static final int TYPE = 4;
  private static final int STATE = 17;
  private static final int UID = 80;
  private static final int INODE = 84;

  /** The C library's calls, which the binding needs to be public. */
  public interface Calls {
    int geteuid();

    int socket(int domain, int type, int protocol);

    @ssize_t
    long send(int socket, @In byte[] bytes, @size_t long length, int flags);

    @ssize_t
    long recv(int socket, @Out byte[] bytes, @size_t long length, int flags);

    int close(int socket);
  }

  private final Calls system = LibraryLoader.create(Calls.class).load("c");

  private SocketOwners() {}

  /** Returns the test, if it knows a connection of this process for its own. */
  static Optional<Admission.Peers> find(InetAddress loopback) {
    if (!System.getProperty("os.name").equals("Linux") || !Pages.available()) {
      return Optional.empty();
    }
    try (ServerSocket server = new ServerSocket(0, 1, loopback);
        Socket client = new Socket(loopback, server.getLocalPort())) {
      SocketOwners owners = new SocketOwners();
      boolean works =
          owners.isOwn(
              (InetSocketAddress) client.getLocalSocketAddress(),
              (InetSocketAddress) client.getRemoteSocketAddress());
      return works ? Optional.of(owners) : Optional.empty();
    } catch (IOException | LinkageError unavailable) {
      return Optional.empty();
    }
  }

  @Override
  public boolean isOwn(InetSocketAddress client, InetSocketAddress server) {
    ByteBuffer answer = ByteBuffer.allocate(1 << 10).order(ByteOrder.nativeOrder());
    int socket = system.socket(AF_NETLINK, SOCK_DGRAM, NETLINK_SOCK_DIAG);
    boolean answered =
        system.send(socket, request(client, server), REQUEST_BYTES, 0) == REQUEST_BYTES
            && system.recv(socket, answer.array(), answer.capacity(), MSG_DONTWAIT) > INODE;
    system.close(socket);
    // A socket that its owner has closed has no inode, and seems to be root's.
    return answered
        && answer.getShort(TYPE) == SOCK_DIAG_BY_FAMILY
        && answer.get(STATE) != TCP_LISTEN
        && answer.getInt(INODE) != 0
        && answer.getInt(UID) == system.geteuid();
  }

  private static byte[] request(InetSocketAddress from, InetSocketAddress to) {
    ByteBuffer request = ByteBuffer.allocate(REQUEST_BYTES).order(ByteOrder.nativeOrder());
    request.putInt(REQUEST_BYTES).putShort(SOCK_DIAG_BY_FAMILY).putShort(NLM_F_REQUEST).putLong(0);
    byte[] source = from.getAddress().getAddress();
    request
        .put((byte) (source.length == ADDRESS_BYTES ? AF_INET6 : AF_INET))
        .put((byte) IPPROTO_TCP);
    // No extras, any state, and at the end any interface and no cookie.
    request.putShort((short) 0).putInt(-1).order(ByteOrder.BIG_ENDIAN);
    request.putShort((short) from.getPort()).putShort((short) to.getPort());
    request.put(Arrays.copyOf(source, ADDRESS_BYTES));
    request.put(Arrays.copyOf(to.getAddress().getAddress(), ADDRESS_BYTES));
    return request.putInt(0).putLong(-1).array();
  }
}
