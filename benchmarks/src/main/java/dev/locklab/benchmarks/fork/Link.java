package dev.locklab.benchmarks.fork;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

/**
 * Carries records between two JVMs of one run. A JVM that waits for one uses no CPU. It uses Java
 * serialization because loading a JSON library would cost each fork a third of a second.
 */
public final class Link implements Closeable {
  private static final ObjectInputFilter OURS =
      ObjectInputFilter.Config.createFilter("dev.locklab.benchmarks.**;java.lang.*;java.util.*;!*");

  private final Socket socket;
  private final ObjectOutputStream out;
  private final ObjectInputStream in;

  private Link(Socket socket) throws IOException {
    this.socket = socket;
    socket.setTcpNoDelay(true);
    out = new ObjectOutputStream(new BufferedOutputStream(socket.getOutputStream()));
    out.flush();
    in = new ObjectInputStream(new BufferedInputStream(socket.getInputStream()));
    in.setObjectInputFilter(OURS);
  }

  /** Opens a free port that only this machine can reach. */
  public static ServerSocket listen() throws IOException {
    return new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
  }

  /** Returns the text by which another JVM can {@link #connect} to a port. */
  public static String addressOf(ServerSocket port) {
    return port.getInetAddress().getHostAddress() + "/" + port.getLocalPort();
  }

  /** Waits for the other JVM, and then closes the port. */
  public static Link accept(ServerSocket port, int limitMillis) throws IOException {
    try (port) {
      port.setSoTimeout(limitMillis);
      return new Link(port.accept());
    }
  }

  /** Connects to the JVM that listens at an address. */
  public static Link connect(String address) throws IOException {
    int slash = address.indexOf('/');
    return new Link(
        new Socket(address.substring(0, slash), Integer.parseInt(address.substring(slash + 1))));
  }

  /** Sends a record. */
  public void send(Serializable message) throws IOException {
    out.writeObject(message);
    out.flush();
  }

  /** Waits for a record, however long that takes. */
  public <T> T receive(Class<T> type) throws IOException {
    return receive(type, 0);
  }

  /** Waits for a record, and throws {@code SocketTimeoutException} if none comes in time. */
  public <T> T receive(Class<T> type, long limitMillis) throws IOException {
    socket.setSoTimeout((int) Math.min(Integer.MAX_VALUE, limitMillis));
    try {
      return type.cast(in.readObject());
    } catch (ClassNotFoundException e) {
      throw new IOException("the other JVM runs another LockLab", e);
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
