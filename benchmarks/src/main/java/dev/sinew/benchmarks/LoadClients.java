package dev.sinew.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.regex.Pattern;

/**
 * The WebSocket clients of {@link WebLoad}, all on the calling thread. The JDK's client takes
 * longer to receive a message than a server does to send it, which would hide any difference
 * between two servers. These know only short text frames.
 */
public final class LoadClients {
  /** Each text that is written starts with this. */
  static final String MARK = "@";

  private static final String HANDSHAKE =
      """
      GET /?z-socket=0 HTTP/1.1\r
      Host: %1$s\r
      Origin: http://%1$s\r
      Connection: Upgrade\r
      Upgrade: websocket\r
      Sec-WebSocket-Version: 13\r
      Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r
      Sec-WebSocket-Protocol: sinew, %2$s\r
      \r
      """;
  private static final Pattern TOKEN = Pattern.compile("data-token=\"([^\"]+)\"");
  private static final int QUIET_MILLIS = 50;
  private static final byte WHOLE_TEXT = (byte) 0x81;
  private static final int MASKED = 0x80;
  private static final int LONGEST_SHORT_FRAME = 125;
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final Selector selector;

  /** The message that the last write came in. */
  private String lastWrite = "";

  private int receipts;

  private LoadClients() throws IOException {
    selector = Selector.open();
  }

  /**
   * Starts the server of the first argument, connects as many clients as the second says, and
   * prints a line. A text to write is then answered by its milliseconds and its message, on a line
   * each, and {@link LoadJvm#HEAP} by the bytes for each client.
   */
  public static void main(String[] args) throws IOException {
    int count = Integer.parseInt(args[1]);
    LoadClients clients = new LoadClients();
    try (LoadJvm server = new LoadJvm("-Xms1500m", "-Xmx1500m", args[0])) {
      URI page = URI.create(server.hear());
      long heapBefore = 0;
      for (int i = 0; i < count; i++) {
        clients.connect(page, args[0].equals(LoadServer.class.getName()) ? openTab(page) : "none");
        if (i == 0) {
          // What all clients share is in it by now.
          heapBefore = Long.parseLong(server.ask(LoadJvm.HEAP));
        }
      }
      System.out.println("Connected.");
      BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, US_ASCII));
      for (String command; (command = commands.readLine()) != null; ) {
        if (command.equals(LoadJvm.HEAP)) {
          System.out.println((Long.parseLong(server.ask(command)) - heapBefore) / (count - 1));
        } else {
          long start = System.nanoTime();
          server.tell(command);
          clients.awaitWrite();
          double millis = (System.nanoTime() - start) / 1e6;
          clients.awaitQuiet();
          System.out.println(millis + "\n" + clients.lastWrite);
        }
      }
    }
  }

  /** Returns the new tab's token. */
  private static String openTab(URI page) throws IOException {
    try (InputStream html = page.toURL().openStream()) {
      return TOKEN
          .matcher(new String(html.readAllBytes(), US_ASCII))
          .results()
          .findFirst()
          .orElseThrow()
          .group(1);
    }
  }

  private void connect(URI page, String token) throws IOException {
    SocketChannel channel =
        SocketChannel.open(new InetSocketAddress(page.getHost(), page.getPort()));
    channel.setOption(StandardSocketOptions.SO_LINGER, 0); // The next run needs the ports.
    channel.write(US_ASCII.encode(HANDSHAKE.formatted(page.getAuthority(), token)));
    Client client = new Client(channel);
    client.readHandshake();
    channel.configureBlocking(false).register(selector, SelectionKey.OP_READ, client);
    selector.selectNow();
    receive();
  }

  /** Answers the server's probes, which would otherwise fall into the other server's turn. */
  private void awaitQuiet() throws IOException {
    for (int i = 0; i < QUIET_MILLIS; i++) {
      selector.select(1);
      receive();
    }
  }

  /** Returns when each client has one more write. */
  private void awaitWrite() throws IOException {
    int count = selector.keys().size();
    for (long start = System.nanoTime(); receipts < count; ) {
      if (System.nanoTime() - start > PATIENCE.toNanos()) {
        throw new IllegalStateException((count - receipts) + " clients did not get a write.");
      }
      selector.select(PATIENCE.toMillis());
      receive();
    }
    receipts -= count;
  }

  private void receive() throws IOException {
    for (SelectionKey key : selector.selectedKeys()) {
      Client client = (Client) key.attachment();
      client.fill();
      client.takeFrames();
    }
    selector.selectedKeys().clear();
  }

  private final class Client {
    private final SocketChannel channel;
    private final ByteBuffer input = ByteBuffer.allocate(512);
    private long received;

    Client(SocketChannel channel) {
      this.channel = channel;
    }

    void readHandshake() throws IOException {
      String head = "";
      while (!head.contains("\r\n\r\n")) {
        fill();
        head = new String(input.array(), 0, input.position(), US_ASCII);
      }
      if (!head.startsWith("HTTP/1.1 101")) {
        throw new IOException("The server refused a socket: " + head);
      }
      input.flip().position(head.indexOf("\r\n\r\n") + 4).compact();
      takeFrames();
    }

    void fill() throws IOException {
      if (!input.hasRemaining() || channel.read(input) < 0) {
        throw new EOFException("The server has closed a socket, or sent too much at once.");
      }
    }

    void takeFrames() throws IOException {
      while (input.position() >= 2) {
        int length = input.get(1);
        if (input.get(0) != WHOLE_TEXT || length > LONGEST_SHORT_FRAME) {
          throw new IOException("The server has sent a frame that is not a short text.");
        } else if (input.position() < 2 + length) {
          return;
        }
        take(new String(input.array(), 2, length, US_ASCII));
        input.flip().position(2 + length).compact();
      }
    }

    private void take(String message) throws IOException {
      if (message.equals("[]")) {
        byte[] answer = ("[" + received + "]").getBytes(US_ASCII);
        ByteBuffer frame = ByteBuffer.allocate(6 + answer.length);
        // A mask of zeros leaves the text as it is.
        frame.put(WHOLE_TEXT).put((byte) (MASKED | answer.length)).putInt(0).put(answer);
        channel.write(frame.flip());
        return;
      }
      received++;
      if (message.contains(MARK)) {
        lastWrite = message;
        receipts++;
      }
    }
  }
}
