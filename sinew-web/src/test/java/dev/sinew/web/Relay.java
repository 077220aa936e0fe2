package dev.sinew.web;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** A bad network on loopback: it can delay, lose what the server sends, and be cut. */
final class Relay implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final List<Socket> open = new CopyOnWriteArrayList<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();

  volatile int port;
  volatile int millisEachWay;
  volatile boolean losesReplies;
  private volatile boolean isCut;

  Relay(int port) throws IOException {
    this.port = port;
    threads.execute(this::accept);
  }

  URI uri() {
    return URI.create("http://127.0.0.1:" + listener.getLocalPort() + "/");
  }

  void cut() {
    isCut = true;
    open.forEach(Relay::close);
  }

  void mend() {
    losesReplies = false;
    isCut = false;
  }

  private void accept() {
    while (!listener.isClosed()) {
      Socket client = null;
      try {
        client = listener.accept();
        if (isCut) {
          client.close();
          continue;
        }
        Socket from = client;
        Socket server = new Socket(InetAddress.getLoopbackAddress(), port);
        open.addAll(List.of(from, server));
        threads.execute(() -> copy(from, server, false));
        threads.execute(() -> copy(server, from, true));
      } catch (IOException refused) {
        close(client);
      }
    }
  }

  private void copy(Socket from, Socket to, boolean isReply) {
    ScheduledExecutorService line = Executors.newSingleThreadScheduledExecutor();
    try {
      to.setTcpNoDelay(true);
      byte[] buffer = new byte[65536];
      for (int count; (count = from.getInputStream().read(buffer)) > 0; ) {
        byte[] chunk = Arrays.copyOf(buffer, isReply && losesReplies ? 0 : count);
        var unused =
            line.schedule(
                () -> {
                  to.getOutputStream().write(chunk);
                  return null;
                },
                millisEachWay,
                TimeUnit.MILLISECONDS);
      }
    } catch (IOException cut) {
      close(from);
    }
    var unused = line.schedule(() -> close(to), millisEachWay, TimeUnit.MILLISECONDS);
    line.shutdown();
  }

  private static void close(Socket socket) {
    try {
      if (socket != null) {
        socket.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    cut();
    threads.shutdown();
  }
}
