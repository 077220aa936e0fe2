package dev.sinew.web.wire;

import java.util.function.Consumer;

/** One connection to a browser. No method blocks. */
public interface Socket {
  /** The client is to connect again, and resume. */
  int TRY_AGAIN = 4002;

  /** The tab is no more, and the client is to load the page afresh. */
  int GONE = 4001;

  /**
   * This server cannot take the tab over. The client is to try again, and then to load the page
   * afresh.
   */
  int NOT_HERE = 4003;

  /** Sent by the client: its page has closed. */
  int LEFT = 4000;

  /** Starts to send, and later says whether that worked. It is not called again until then. */
  void send(String message, Consumer<Boolean> done);

  void close(int code);
}
