package dev.sinew.web.view;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * One file on its way to the browser, over the socket. The thread that writes waits until the tab
 * has room for each chunk, so the server never holds more than that of it.
 */
public final class Download extends OutputStream implements Update {
  private static final int CHUNK = 96 * 1024;

  private final long number;
  private final View view;
  private final Executor tab;
  private final byte[] buffer = new byte[CHUNK];
  private int buffered;

  /** The operation that waits to be sent. */
  private @Nullable List<?> waiting;

  private boolean isCancelled;

  public Download(long number, View view, Executor tab) {
    this.number = number;
    this.view = view;
    this.tab = tab;
  }

  /** Tells the browser that a file is coming, so that it does not leave the page without it. */
  public void announce() {
    tab.execute(() -> view.command(List.of("chunk", number, "")));
  }

  @Override
  public void write(int one) throws IOException {
    buffer[buffered++] = (byte) one;
    sendIfFull();
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    Objects.checkFromIndexSize(from, length, bytes.length);
    for (int done = 0; done < length; ) {
      int count = Math.min(length - done, CHUNK - buffered);
      System.arraycopy(bytes, from + done, buffer, buffered, count);
      buffered += count;
      done += count;
      sendIfFull();
    }
  }

  private void sendIfFull() throws IOException {
    if (buffered == CHUNK) {
      sendBuffer();
    }
  }

  private void sendBuffer() throws IOException {
    String data = Base64.getEncoder().encodeToString(Arrays.copyOf(buffer, buffered));
    buffered = 0;
    send(List.of("chunk", number, data));
  }

  /** Has the browser save it under that name. */
  public void finish(String name) throws IOException {
    sendBuffer();
    send(List.of("save", number, Html.clean(name)));
  }

  /** Has the browser forget what it was sent, since half a file looks like a whole one. */
  public void abort() {
    tab.execute(() -> view.command(Arrays.asList("save", number, null)));
  }

  /** The tab has ended, so the writer must stop. */
  public synchronized void cancel() {
    isCancelled = true;
    notifyAll();
  }

  public synchronized boolean isCancelled() {
    return isCancelled;
  }

  private void send(List<?> operation) throws IOException {
    synchronized (this) {
      try {
        while (waiting != null && !isCancelled) {
          wait();
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException();
      }
      if (isCancelled) {
        throw new IOException("The tab has ended.");
      }
      waiting = operation;
    }
    tab.execute(() -> view.add(this));
  }

  @Override
  public Phase phase() {
    return Phase.COMMANDS;
  }

  @Override
  public synchronized void describe(List<List<?>> operations) {
    operations.add(requireNonNull(waiting));
    waiting = null;
    notifyAll();
  }
}
