package dev.sinew.web.tab;

import dev.sinew.internal.scheduling.Background;
import dev.sinew.web.view.Download;
import dev.sinew.web.view.View;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** The files that one tab is sending. Safe from any thread. */
public final class Downloads {
  /** Writes a file's bytes. */
  public interface Producer {
    void writeTo(OutputStream out) throws IOException;
  }

  private final View view;
  private final Executor tab;
  private final int most;
  private final Consumer<Throwable> onFailure;
  private final List<Download> running = new ArrayList<>(0);
  private long lastNumber;
  private boolean hasEnded;

  Downloads(View view, Executor tab, int most, Consumer<Throwable> onFailure) {
    this.view = view;
    this.tab = tab;
    this.most = most;
    this.onFailure = onFailure;
  }

  public synchronized void start(String name, Producer producer) {
    if (running.size() >= most) {
      throw new IllegalStateException(
          "This tab has "
              + most
              + " downloads under way. Wait for one to end, or raise Limits.files().");
    } else if (!hasEnded) {
      Download download = new Download(++lastNumber, view, tab);
      running.add(download);
      download.announce();
      Background.EXECUTOR.execute(() -> send(download, name, producer));
    }
  }

  private void send(Download download, String name, Producer producer) {
    try {
      producer.writeTo(download);
      download.finish(name);
    } catch (Throwable failure) {
      if (!download.isCancelled()) {
        onFailure.accept(failure);
        download.abort();
      }
    } finally {
      synchronized (this) {
        running.remove(download);
      }
    }
  }

  synchronized void cancelAll() {
    hasEnded = true;
    running.forEach(Download::cancel);
  }
}
