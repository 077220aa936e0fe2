package dev.sinew.jdbc;

import dev.sinew.jdbc.postgres.Postgres;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;

/** Stands between a store and the tests' PostgreSQL, to cut, stall and half-close connections. */
final class Proxy implements AutoCloseable {
  final class Link {
    final Socket client;
    final Socket server;
    volatile boolean isListener;
    volatile boolean isSilent;
    volatile boolean isAppending;

    Link(Socket client) throws IOException {
      this.client = client;
      server = new Socket(InetAddress.getLoopbackAddress(), target);
      client.setTcpNoDelay(true);
      server.setTcpNoDelay(true);
    }

    void cut() {
      try (client;
          server) {
        links.remove(this);
      } catch (IOException closed) {
        /* That is the aim. */
      }
    }
  }

  /** What happens to the next commit of an entry. */
  enum Fault {
    NONE,
    LOSE_THE_COMMIT,
    LOSE_THE_ANSWER,
    HALF_CLOSE,
    LOSE_THE_ANSWER_AND_GO_AWAY
  }

  final List<Link> links = new CopyOnWriteArrayList<>();
  final AtomicReference<Fault> fault = new AtomicReference<>(Fault.NONE);

  /** Gets a permit for each connection that starts to listen. */
  final Semaphore listeners = new Semaphore(0);

  volatile boolean dropsNotifications;
  volatile boolean isAway;

  private final ServerSocket socket = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final int target = Postgres.get().port;

  Proxy() throws IOException {
    background(
        () -> {
          while (true) {
            Socket client = socket.accept();
            try {
              if (isAway) {
                throw new IOException("away");
              }
              Link link = new Link(client);
              links.add(link);
              background(
                  () -> {
                    try {
                      up(link);
                    } finally {
                      link.cut();
                    }
                  });
              background(
                  () -> {
                    try {
                      down(link);
                    } finally {
                      link.cut();
                    }
                  });
            } catch (IOException refused) {
              client.close();
            }
          }
        });
  }

  private interface Job {
    void run() throws IOException;
  }

  private static void background(Job job) {
    Thread thread =
        new Thread(
            () -> {
              try {
                job.run();
              } catch (IOException closed) {
                /* Each job ends so. */
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  String route(String url) {
    return url.replace(":" + target + "/", ":" + socket.getLocalPort() + "/")
        + "&prepareThreshold=0";
  }

  private void up(Link link) throws IOException {
    byte[] buffer = new byte[1 << 16];
    for (int length; (length = link.client.getInputStream().read(buffer)) > 0; ) {
      String text = new String(buffer, 0, length, StandardCharsets.ISO_8859_1);
      if (text.contains("LISTEN sinew") && !link.isListener) {
        link.isListener = true;
        listeners.release();
      }
      // The commit comes with the entry, or straight after it.
      boolean hasEntry = text.contains("INSERT INTO sinew_entry");
      boolean hasCommit = hasEntry ? text.contains("COMMIT") : link.isAppending;
      if (hasCommit && fault.compareAndSet(Fault.LOSE_THE_COMMIT, Fault.NONE)) {
        return;
      }
      link.isAppending = hasEntry && !hasCommit;
      if (!link.isSilent) {
        link.server.getOutputStream().write(buffer, 0, length);
      }
    }
  }

  private void down(Link link) throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(link.server.getInputStream()));
    var out = new BufferedOutputStream(link.client.getOutputStream());
    while (true) {
      byte kind = in.readByte();
      int length = in.readInt();
      byte[] body = in.readNBytes(length - 4);
      Fault now =
          kind == 'C' && new String(body, StandardCharsets.ISO_8859_1).startsWith("COMMIT")
              ? fault.getAndSet(Fault.NONE)
              : Fault.NONE;
      if (now == Fault.HALF_CLOSE) {
        link.isSilent = true;
        link.client.shutdownOutput();
      } else if (now != Fault.NONE) {
        if (now == Fault.LOSE_THE_ANSWER_AND_GO_AWAY) {
          goAway();
        }
        return;
      }
      if (!link.isSilent && !(kind == 'A' && dropsNotifications)) {
        out.write(ByteBuffer.allocate(length + 1).put(kind).putInt(length).put(body).array());
      }
      if (!link.isSilent && in.available() == 0) {
        out.flush();
      }
    }
  }

  void cutAll() {
    links.forEach(Link::cut);
  }

  void goAway() {
    isAway = true;
    cutAll();
  }

  @Override
  public void close() throws IOException {
    socket.close();
    cutAll();
  }
}
